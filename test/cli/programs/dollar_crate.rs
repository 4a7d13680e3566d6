pub fn helper() -> u8 { 1 }
#[macro_export]
macro_rules! exported_helper { () => { $crate::dollar_crate::helper() }; }
macro_rules! import { () => { use $crate::dollar_crate::{helper as renamed}; }; }
mod inner { import!(); pub fn run() -> u8 { renamed() + exported_helper!() } }
pub fn main() { println!("{}", inner::run() + crate::exported_helper!()); }
