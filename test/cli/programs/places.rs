macro_rules! here { () => { (line!(), column!(), module_path!(), file!()) }; }
pub fn main() { println!("{:?} {} {}", here!(), concat!("line ", line!()), include_str!("places.rs").len() + include_bytes!("places.rs").len()); }
