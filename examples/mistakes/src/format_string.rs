//! A format string captures names. The error points inside it, past the escapes.

pub fn run() {
    let guest = "Ferris";
    println!("\u{1F980}\tHello, {guest}! Goodbye, {geust}!");
}
