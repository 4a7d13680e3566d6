macro_rules! or_zero { ($e:expr) => { 'done: { let v = $e; if v < 0 { break 'done 0; } v } }; }
pub fn main() { println!("{}", 'done: { or_zero!({ if true { break 'done 5; } -1 }) + 100 }); }
