macro_rules! wide { ($e:expr) => { $e as usize }; }
pub fn main() { println!("{} {} {}", wide!(200u8 / 3) < 70, wide!(1u8) << 9, wide!(3u8).pow(2)); }
