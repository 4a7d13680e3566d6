macro_rules! one { () => { { 1 } }; }
macro_rules! less { ($e:expr) => { $e - 1 }; }
fn tail() -> i32 { less!(if true { 5 } else { 6 }) }
pub fn main() { println!("{} {}", match 0 { 0 => one!() - 1, _ => less!(match 1 { n => n }) }, tail()); }
