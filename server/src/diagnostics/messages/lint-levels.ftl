level-malformed = this is neither the name of a lint nor a `reason`
    .reason-not-last = the `reason` must come after the names of the lints
    .reason-not-text = the `reason` must be a string
level-unknown-tool = no tool named `{ $tool }` is registered
level-forbidden = `{ $level }({ $name })` cannot apply, because `{ $lint }` is forbidden
    .here = forbidden here
    .outside = the project's settings or the command line forbid it
level-source =
    .default = the level of `{ $lint }` is `{ $level }` by default
    .attribute = `{ $level }({ $name })` sets the level of `{ $lint }`
    .command-line = `--{ $level } { $name }` on the command line sets the level of `{ $lint }`
    .file = `{ $name } = "{ $level }"` in { $file } sets the level of `{ $lint }`

lint-name-unknown = there is no lint named `{ $name }`
    .unstable = the lint `{ $name }` exists only with `#![feature({ $feature })]`
lint-name-renamed = the lint `{ $name }` is now called `{ $to }`
lint-name-removed = the lint `{ $name }` no longer exists

expectation-unfulfilled = `{ $name }` is expected here, but finds nothing
    .itself = `unfulfilled_lint_expectations` cannot itself be expected

lint-fix =
    .write = write `{ $text }`
    .remove = remove it
