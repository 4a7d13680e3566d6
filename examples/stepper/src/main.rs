macro_rules! square {
    ($value:expr) => {{
        let x = $value;
        x * x
    }};
}

macro_rules! norm {
    ($only:expr) => { square!($only) };
    ($first:expr, $($rest:expr),+) => {{
        let x = norm!($($rest),+);
        square!($first) + x
    }};
}

fn main() {
    let (x, y, z) = (1, 2, 3);
    let length = norm!(x + 1, y, z);
    println!("{length}");
}
