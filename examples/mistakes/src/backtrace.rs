//! A misspelt name two macros deep. Hover on a squiggle, then take the quick fix.

macro_rules! square {
    ($side:expr) => {{
        let length = $side;
        length * lenght
    }};
}

macro_rules! area {
    (rectangle $width:expr, $height:expr) => {
        $width * $height
    };
    (square $side:expr) => {
        square!($side)
    };
}

pub fn run() {
    let total = area!(rectangle 2, 3) + area!(square 4);
    println!("{total}");
}
