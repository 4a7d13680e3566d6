//! A local that a macro declares belongs to that expansion. Pass the name in.

macro_rules! start_counter {
    () => {
        let count = 0;
        println!("counting from {count}");
    };
}

pub fn run() {
    start_counter!();
    println!("next comes {}", count + 1);
}
