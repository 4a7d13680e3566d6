macro_rules! maker { ($d:tt $name:ident, $by:expr, $arg:ident) => {
    macro_rules! $name { ($d x:expr, $d $arg:expr) => { $by * $d x - $d $arg + $crate::macro_writes_macro::ZERO }; }
}; }
pub const ZERO: i32 = 0;
maker!($ triple, 1 + 2, x);
pub fn main() { println!("{}", triple!(2 + 3, 1 + 1)); }
