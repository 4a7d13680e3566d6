macro_rules! binary { ($name:ident => $body:expr) => { |x: i32, $name: i32| x * $body }; }
pub fn main() { println!("{}", binary!(x => x + 1)(10, 2)); }
