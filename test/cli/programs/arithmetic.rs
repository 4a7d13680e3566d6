macro_rules! mul { ($a:expr, $b:expr) => { $a * $b }; }
macro_rules! sub { ($a:expr, $b:expr) => { $a - $b }; }
pub fn main() { println!("{} {} {}", mul!(1 + 2, 3 + 4), sub!(10, sub!(4, 3)), 100 / mul!(5, 2)); }
