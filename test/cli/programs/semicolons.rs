macro_rules! steps { ($($s:stmt);*) => { $($s)* }; }
macro_rules! value { () => { print!("a"); 5 }; }
macro_rules! unit { () => { print!("b") }; }
fn five() -> i32 { value! {} }
#[allow(unused_must_use)]
fn nothing() { value!(); }
pub fn main() { steps!(let a = 1; let b = a + five(); print!("{b}")); unit! {} unit! {} nothing(); println!(); }
