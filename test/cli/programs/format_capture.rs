macro_rules! show { ($format:literal) => {{ let v = "macro"; let w = 8; println!($format); println!("{v:>w$}|{{v}}\t\"{v}\""); }}; }
pub fn main() { let (v, w) = ("user", 6); show!("{v:<w$}|"); }
