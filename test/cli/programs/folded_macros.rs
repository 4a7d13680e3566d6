macro_rules! double { ($e:expr) => { $e * 2 }; }
macro_rules! small { () => { 1 | 2 }; }
macro_rules! all { ($e:expr) => {{
    let v = 1;
    assert_eq!($e * v, double!($e) / 2, "{v}");
    assert!(matches!($e - v, n @ small!() if n > v));
    (vec![$e * 2; double!(v)], vec![double!($e), v], format!("{}", $e % 2))
}}; }
pub fn main() { let v = 2; println!("{:?}", all!(v + 1)); }
