verbatim = { $text }
list-or = { $rest } or { $last }
list-and = { $rest } and { $last }

feature-gate = { $what } is not available in stable Rust
    .help = a nightly compiler accepts it with `#![feature({ $feature })]` in the crate root
