macro_rules! each { ($e:expr) => { for i in 0..2 { if let Some(k) = Some(i) { while let Some(j) = None::<u8> { print!("{j}"); } print!("{} ", i + k + $e); } } }; }
pub fn main() { let (i, k) = (10, 100); each!(i + k); println!(); }
