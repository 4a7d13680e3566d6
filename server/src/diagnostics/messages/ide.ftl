## Related information

ide-related-cause = the cause is here, inside the macro
ide-related-call = reached through this call of `{ $name }`
ide-related-note = note: { $text }
ide-related-help = help: { $text }

## Backtraces

ide-frame =
    .call = called at { $place }
    .definition = defined at { $place }
    .rule = rule { $number }
    .standard = standard library
ide-frames-standard =
    { $count ->
        [one] one call
       *[other] { $count } calls
    } inside the standard library
ide-frames-middle =
    { $count ->
        [one] one more call
       *[other] { $count } more calls
    }

## Hover

ide-hover-problem = Macro backtrace, innermost call first, of: { $problem }
ide-hover-call = Backtrace of this call of `{ $name }`:
    .nested = What it expands to calls:
ide-hover-token = Expanded by `{ $name }`, innermost call first:
ide-hover-more =
    and { $count ->
        [one] one more expansion
       *[other] { $count } more expansions
    }
ide-hover-loading = Spanwise is still loading this project.
ide-lint-level = lint `{ $name }`, set to `{ $level }` by default

## Actions and hints

ide-allow-lint = allow `{ $lint }` on this item
    .file = allow `{ $lint }` in this file
ide-fix-all = apply every certain fix in this file
ide-unlinked-file = no crate includes this file, so only its syntax is checked: its `mod` is missing or turned off by `cfg`
    .fix = add `{ $declaration }` to { $file }
ide-inactive-code = turned off by `{ $condition }`

## Status

ide-status =
    .loading = reading { $location }
    .building = running build scripts and compiling procedural macros
    .compiling = compiling { $name }
    .fault = an internal error stopped { $location } from loading; the log has the details
    .untrusted = the workspace is not trusted, so Cargo, build scripts and procedural macros do not run
ide-unknown =
    .procedural-macro = names that these macros may define are not checked, since they could not be run: { $subjects }
    .missing-crate = names from these crates are not checked, since their source is missing: { $subjects }
    .build-script = the results of a build script are missing for { $subjects }
    .newer-std = the toolchain is newer than the index of the standard library; install `rust-src` to check its names
    .others = { $count } more
