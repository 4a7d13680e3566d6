#[derive(Debug)]
struct Point { x: i32, y: i32 }
macro_rules! point { ($e:expr) => {{ let x = 1; let y = $e; Point { x, y } }}; }
macro_rules! sum { ($p:expr, $e:expr) => {{ let Point { x, ref y } = $p; x + y + $e }}; }
pub fn main() { let (x, y) = (20, 300); println!("{:?} {}", point!(x), sum!(Point { x, y }, x + y)); }
