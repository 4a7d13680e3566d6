unused-import = { $count ->
        [one] { $paths } is imported but never used
       *[other] { $paths } are imported but never used
    }
    .macro-use = none of the macros that this imports is used
    .remove-item = remove this `use`
    .remove = { $count ->
        [one] remove the import
       *[other] remove the imports
    }
macro-use-extern-crate = macros can be imported with `use`, like other items
glob-exports-nothing = this glob re-exports nothing, because none of its names is as visible as the `use`
glob-export-hidden = this private `{ $name }` hides one that a glob would export
    .glob = the glob is here
glob-export-ambiguous = two globs export different things as `{ $name }`
    .other = this exports the other `{ $name }`

unused-macro = the macro `{ $name }` is never called
    .rule = no call of `{ $name }` takes rule { $number }
unused-variable = nothing reads `{ $name }`
    .assigned = `{ $name }` is written but never read
    .prefix = write `_{ $name }` to show that this is intended
    .ignore-field = ignore the field
unused-label = nothing jumps to `{ $name }`
redundant-semicolon = { $count ->
        [one] this `;` ends no statement
       *[other] these `;` end no statement
    }
unused-doc-comment = { $place ->
        [call] a macro call
        [statement] a statement
        [arm] a match arm
        [field] a field in an expression or a pattern
        [parameter] a generic parameter
        [extern] an `extern` block
       *[expression] an expression
    } cannot be documented
    .call = to document what it expands to, the macro must take the comment as input
    .plain = a plain comment starts with `//` or `/*`
unused-delimiters =
    .parens = these parentheses are not needed
    .braces = these braces are not needed
    .fix = remove them

naming =
    .camel = by convention, `{ $name }` would be in UpperCamelCase
    .snake = by convention, `{ $name }` would be in snake_case
    .upper = by convention, `{ $name }` would be in UPPER_CASE
    .constant-in-pattern = `{ $name }` is a constant, but in lower case it looks like a new variable
unsafe-code = { $what ->
        [block] this block
        [trait] this trait
        [impl] this impl
        [extern] this `extern` block
        [function] this function
        [assembly] this assembly
       *[attribute] this attribute
    } is unsafe code
while-true = `while true` is a `loop`
ellipsis-range = `...` is the old spelling of `..=`
anonymous-parameter = this parameter has no pattern, which Rust 2018 requires
    .fix = name it `_`
bare-trait-object = this trait is used as a type without `dyn`
    .fix = add `dyn`
deprecated-use = `{ $name }` is deprecated

macro-caller-scope =
    .crate = in an exported macro, `crate` means the caller's crate
    .item = `{ $name }` is looked up where the macro is called, and other crates may not have it in scope
    .prelude = a caller's own `{ $name }` would take the place of the prelude's here
macro-repeated-evaluation = `${ $name }` is evaluated again here
    .first = it is already evaluated here
    .fix = evaluate it once, into a variable
