use std::fmt::Debug;
macro_rules! show { ($t:ty, $e:expr) => {{ let r: &$t = &$e; println!("{r:?} {}", size_of::<*const $t>() / size_of::<usize>()); }}; }
macro_rules! new { ($p:path) => {{ let v: $p = <$p>::default(); v }}; }
macro_rules! value { ($p:path) => { $p }; }
pub fn main() { show!(dyn Debug + Send, 5); println!("{:?} {:?}", new!(Vec<u8>), value!(None<u8>)); }
