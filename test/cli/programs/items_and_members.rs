macro_rules! getters { ($($name:ident: $t:ty = $e:expr),*) => { $(pub fn $name(&self) -> $t { let base = self.0 as $t; base * $e })* }; }
macro_rules! newtype { ($(#[$m:meta])* $v:vis $name:ident) => { $(#[$m])* #[doc = concat!("A ", stringify!($name))] $v struct $name(u8); }; }
newtype!(/// Wraps a byte.
    #[derive(Clone, Copy, Debug, Default)] pub(crate) Byte);
impl Byte { getters!(twice: u32 = 1 + 1, half: f32 = 1. - 0.5); }
pub fn main() { println!("{} {} {:?}", Byte(3).twice(), Byte(3).half(), Byte::default()); }
