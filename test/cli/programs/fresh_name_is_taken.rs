macro_rules! mix { ($e:expr) => {{ let x = 1; x + $e }}; }
pub fn main() { let (x, x_1) = (10, 100); println!("{}", mix!(x + x_1)); }
