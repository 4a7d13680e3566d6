//! No rule matches. The error says how far each rule got: the second one wants `=>` where the call has `:`.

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
