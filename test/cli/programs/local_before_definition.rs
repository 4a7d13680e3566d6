pub fn main() {
    let x = "first";
    macro_rules! get { () => { x }; }
    let x = "second";
    println!("{} {x}", get!());
}
