macro_rules! named { ($e:expr) => {{ let x = 1; println!("{} = {}", stringify!($e * x), $e * x); }}; }
macro_rules! raw { ($($t:tt)*) => { stringify!($($t)*) }; }
pub fn main() { let x = 3; named!(x + 2); println!("{}", raw!(a+b, named!(x) [1, 2] { c; d::e })); }
