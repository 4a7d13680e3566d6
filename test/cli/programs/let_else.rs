macro_rules! choice { () => { if true { Some(1) } else { None } }; }
macro_rules! small { () => { 1 | 2 }; }
macro_rules! both { ($a:expr, $b:expr) => { $a && $b }; }
pub fn main() {
    let Some(n) = choice!() else { return };
    let small!() = n else { return };
    let true = both!(n > 0, n < 2) else { return };
    println!("{n}");
}
