//! No rule matches, and the error says how far each got. `:` should be `=>`.

macro_rules! table {
    () => {
        Vec::new()
    };
    ($($key:literal => $value:expr),+) => {
        vec![$(($key, $value)),+]
    };
}

pub fn run() {
    let ports = table!("http" => 80, "https": 443);
    println!("{ports:?}");
}
