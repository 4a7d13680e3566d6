#[derive(PartialEq)]
struct S { a: u8 }
macro_rules! check { ($e:expr) => { if $e == $e { match $e.a { n => for _ in 0..$e.a { print!("{n}") } } } }; }
pub fn main() { check!(S { a: 2 }); println!(); }
