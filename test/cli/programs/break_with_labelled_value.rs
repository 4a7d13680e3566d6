macro_rules! four { () => { 'a: loop { break 'a 4 } }; }
pub fn main() { println!("{}", loop { break four!() + 1 }); }
