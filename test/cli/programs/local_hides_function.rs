fn scale() -> u8 { 7 }
macro_rules! scaled { ($e:expr) => { scale() * $e }; }
pub fn main() { let scale = 3; println!("{} {scale}", scaled!(scale)); }
