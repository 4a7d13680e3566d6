macro_rules! add_ten { ($e:expr) => {{ let x = 10; x + $e }}; }
pub fn main() { let x = 1; println!("{}", add_ten!(x * 2)); }
