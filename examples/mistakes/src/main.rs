//! Each module holds one mistake that is easy to make with macros.

mod backtrace;
mod format_string;
mod hygiene;
mod no_rule;

fn main() {
    backtrace::run();
    format_string::run();
    hygiene::run();
    no_rule::run();
}
