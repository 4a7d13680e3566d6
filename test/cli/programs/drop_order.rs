struct Noisy(u8);
impl Drop for Noisy { fn drop(&mut self) { print!("{} ", self.0); } }
macro_rules! guard { ($n:expr) => { let g = Noisy($n); let _ = &g; }; }
pub fn main() { { let g = Noisy(1); guard!(g.0 + 1); guard!(g.0 + 2); drop(g); } println!(); }
