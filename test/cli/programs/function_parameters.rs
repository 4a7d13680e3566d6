macro_rules! define { ($f:ident($a:ident)) => { fn $f(a: i32, $a: i32) -> i32 { a - $a } }; }
define!(minus(a));
pub fn main() { println!("{}", minus(9, 4)); }
