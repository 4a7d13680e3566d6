macro_rules! declare { () => { let n = 1; print!("{n} "); }; }
pub fn main() { let n = 2; declare!(); declare!(); println!("{n}"); }
