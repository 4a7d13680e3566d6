macro_rules! same { ($left:expr, $right:expr) => { $left == $right }; }
macro_rules! and { ($a:expr, $b:expr) => { $a && $b }; }
pub fn main() { println!("{} {} {}", same!(true && false, false || true), and!(true || false, false), !same!(1, 2)); }
