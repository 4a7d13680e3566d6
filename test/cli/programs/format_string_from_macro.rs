macro_rules! format_of { ($name:ident) => { concat!(stringify!($name), " = {}") }; }
macro_rules! show { ($name:ident) => { println!(format_of!($name), $name) }; }
pub fn main() { let answer = 42; show!(answer); println!("{}", concat!("<", format_of!(x), ">")); }
