struct S { f: fn() -> u8 }
impl S { fn f(&self) -> u8 { 2 } }
macro_rules! call { ($e:expr) => { $e() }; }
pub fn main() { let s = S { f: || 1 }; let t = (|| 3,); println!("{} {} {} {}", call!(s.f), s.f(), call!(t.0), call!(|| 4)); }
