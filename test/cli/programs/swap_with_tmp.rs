macro_rules! swap { ($a:ident, $b:ident) => { let tmp = $a; $a = $b; $b = tmp; }; }
pub fn main() { let (mut tmp, mut other) = (1, 2); swap!(tmp, other); println!("{tmp} {other}"); }
