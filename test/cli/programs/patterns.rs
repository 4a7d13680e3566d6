macro_rules! through { ($v:expr, $p:pat) => { match &$v { &$p => "yes", _ => "no" } }; }
macro_rules! bound { ($v:expr, $p:pat) => { match $v { n @ $p => n, _ => 0 } }; }
macro_rules! counter { ($p:pat => $e:expr) => {{ let &$p = &1; $e }}; }
pub fn main() { println!("{} {} {} {}", through!(3, 1..=5), through!(2, 1 | 2), bound!(2, 1 | 2), counter!(mut n => { n += 1; n })); }
