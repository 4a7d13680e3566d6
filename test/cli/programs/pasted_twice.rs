macro_rules! both { ($b:block) => {{ let a = 1; let first = $b; let a = a + 1; (first, $b, a) }}; }
macro_rules! inner { ($e:expr) => {{ let a = 5; a * $e }}; }
pub fn main() { let a = 7; println!("{:?}", both!({ inner!(a) })); }
