fn size<const N: usize>() -> usize { N }
macro_rules! four { () => { 2 + 2 }; }
macro_rules! of { ($e:expr, $n:expr) => { size::<{ $e }>() + size::<{ $n * 2 }>() + [0u8; $e * 2].len() }; }
pub fn main() { println!("{}", of!(1 + 2, four!())); }
