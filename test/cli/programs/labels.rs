macro_rules! twice { ($body:block) => { 'outer: for i in 0..9 { if i == 2 { break 'outer; } $body } }; }
pub fn main() {
    'outer: for i in 0..3 { twice!({ if i == 1 { continue 'outer; } print!("{i}"); }); print!("."); }
    println!();
}
