macro_rules! three { () => { 1 + 2 }; }
macro_rules! number { () => { u8 }; }
macro_rules! slot { ($name:ident = $e:expr) => { thread_local!(static $name: number!() = $e * three!()); }; }
slot!(A = 1 + 1);
pub fn main() { slot!(B = 2 + 2); A.with(|a| B.with(|b| println!("{a} {b}"))); }
