macro_rules! show { ($e:expr) => {{ let n = 2; println!(r#"{n} "{0}" {k:.n$} {e}"#, $e, k = 1.23456, e = $e); }}; }
pub fn main() { let n = 40; show!(n + 1); }
