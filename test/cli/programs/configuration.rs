macro_rules! list { ($($(#[$m:meta])* $e:literal),*) => { [$($(#[$m])* $e),*] }; }
#[cfg_attr(all(), derive(Debug))]
struct S { #[cfg(any())] a: u8, b: u8 }
fn last() -> u8 { #[cfg(all())] { 1 } #[cfg(any())] { 2 } }
macro_rules! gone { () => { #[cfg(any())] 25 }; }
fn unit() { gone!() }
pub fn main() { unit(); println!("{:?} {:?} {} {}", list!(1, #[cfg(any())] 2, 3), S { #[cfg(any())] a: 1, b: 2 }.b, last(), cfg!(any())); }
