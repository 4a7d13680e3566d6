## A macro that runs outside the analysis goes wrong.

macro-panicked = the macro `{ $name }` gave up with a panic: { $text }
    .silent = the macro `{ $name }` gave up with a panic
macro-timed-out = the macro `{ $name }` was stopped, since it had not finished after { $seconds } s (`timeout-seconds` under `[macros]` in spanwise.toml)
macro-ended = the macro `{ $name }` ended the process that ran it ({ $how })
    .code = exit code { $code }
    .signal = signal { $signal }
    .stack = it ran out of stack
macro-output-too-large = the macro `{ $name }` was stopped, since its output passed { $megabytes } MB
macro-printed = the macro `{ $name }` writes to standard output while it runs
    .text = it wrote: { $text }
plugin-threw = the plug-in for `{ $name }` threw an exception: { $text }
plugin-out-of-memory = the plug-in for `{ $name }` was stopped, since it needed more than { $megabytes } MB (`plugin-megabytes` under `[macros]` in spanwise.toml)
macro-on-code = a procedural attribute macro on a statement or an expression

## It cannot be started.

macro-host-missing = procedural macros are not run, since the toolchain has no `rust-analyzer-proc-macro-srv`
macro-host-failed = procedural macros are not run, since { $program } does not start: { $detail }
    .silent = it gives no answer
macro-host-version = procedural macros are not run, since { $program } speaks version { $version } of its protocol, and only { $known } are understood
macro-library-unusable = the macros of { $library } are not run, since the toolchain cannot load it: { $detail }
macro-library-lacks = { $library } has no macro `{ $name }`; it may need to be built again
macro-supervisor-silent = procedural macros are not run, since the thread that starts them does not answer
macros-running = running { $subjects }

## Plug-ins, when a project is loaded.

plugin-unusable = the plug-in { $file } is not used: { $detail }
    .missing = there is no such file
    .slow = it had not loaded after { $seconds } s
plugin-untrusted = plug-ins are not run, since the project is not trusted
plugin-unknown-crate = the plug-in { $file } describes the crate `{ $crate }`, which is not part of the project; did you mean `{ $similar }`?
plugin-lint-case = the plug-in { $file } declares the lint `{ $name }`, which is not in snake case; call it `{ $better }`
positive-number = a whole number above zero

## Their lints.

plugin-lint-hide = hide the attribute from rustc, which does not know this lint
