macro_rules! pick { ($v:expr, $p:pat => $e:expr) => { match $v { (n, $p) | (n, $p) if n > 0 => n * $e, _ => 0 } }; }
#[allow(unreachable_patterns)]
pub fn main() { println!("{}", pick!((3, 5), n => n + 1)); }
