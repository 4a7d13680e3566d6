macro_rules! collect {
    ([$($names:ident)*]) => { [$($names),*] };
    ([$($names:ident)*] $head:literal $($tail:literal)*) => {{ let t = $head; collect!([$($names)* t] $($tail)*) }};
}
pub fn main() { println!("{:?}", collect!([] 1 2 3 4)); }
