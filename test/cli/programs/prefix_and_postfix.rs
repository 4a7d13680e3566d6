macro_rules! neg { ($e:expr) => { -$e }; }
macro_rules! abs { ($e:expr) => { $e.abs() }; }
macro_rules! first { ($e:expr) => { $e[0] }; }
pub fn main() { let v = [[4, 5]]; println!("{} {} {} {}", abs!(-3i32), neg!(2i32).pow(2), neg!(1 - 3), first!(&v)[1]); }
