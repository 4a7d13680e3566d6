macro_rules! or { ($a:expr, $b:expr) => { $a || $b }; }
macro_rules! sum { ($r:expr) => { $r.sum::<i32>() }; }
#[allow(unreachable_code)]
fn early() -> bool { let _ = or!(return false, true); true }
pub fn main() { println!("{} {}", early(), sum!(1..=4)); }
