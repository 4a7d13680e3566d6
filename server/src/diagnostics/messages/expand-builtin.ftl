## Arguments of built-in macros

builtin-takes =
    .none = `{ $name }!` takes no arguments
    .one = `{ $name }!` needs a single argument
    .one-or-two = `{ $name }!` takes a name and, if you like, a message
    .condition = `{ $name }!` takes one condition
    .boolean = `{ $name }!` takes either `true` or `false`
builtin-needs-string = `{ $name }!` needs a string literal here, or a macro that expands to one
builtin-misplaced = `{ $name }!` cannot stand where { $position ->
    [expr] an expression
    [pattern] a pattern
    [type] a type
    [stmts] a statement
   *[other] an item
} is expected
eager-too-deep = `{ $name }!` passes the limit of { $limit } built-in macros inside one another's arguments

assert-semicolon = the condition of `assert!` is an expression, so no `;` follows it
    .fix = remove the `;`
assert-message-comma = a comma must come between the condition and this message

concat-needs-literal = `{ $name }!` joins literals, and this is not one
concat-wrong-literal = `concat!` makes text, so it cannot take bytes or a C string
concat-bytes-wrong-literal = `concat_bytes!` takes only bytes, byte strings and arrays of bytes
    .fix = make it a byte literal
concat-bytes-element = an element here must be a byte or a `u8` literal
concat-bytes-length = the length must be a whole number, written as a literal
concat-too-long = this passes the limit of { $limit } characters for one literal

cfg-select-none = no arm of this `cfg_select!` applies to the current configuration
    .help = a last arm `_ => …` covers the rest

env-unset = the environment variable `{ $name }` is not set while this crate is compiled
    .similar = `{ $name }` is set
    .help = `option_env!` allows for that, and `std::env::var` reads a variable when the program runs
include-cycle = `{ $file }` would include itself without end
include-unreadable = cannot include `{ $file }`: { $reason ->
    [not-found] there is no such file
    [not-a-file] it is not a file
    [not-utf8] it is not UTF-8 text, and looks like { $detail ->
        [Latin-1] Latin-1, another legacy encoding or binary data
       *[other] { $detail }
    }
    [too-large] it is too large
   *[other] { $detail }
}

asm-needs-template = `{ $name }!` needs at least one string of instructions
asm-no-registers = `{ $name }!` has no registers to pass values in; it takes `const` and `sym` operands
asm-needs-abi = `clobber_abi` needs the name of an ABI, such as `"C"`
asm-named-register = an operand in a fixed register cannot have a name; write the register itself in the instructions
asm-empty-input = an input needs a value, so it cannot be `_`
asm-no-operand = there is no operand `{ $name }` for this placeholder; fixed registers do not count, and named operands go by name
asm-unused = no placeholder refers to { $count ->
        [one] this operand
       *[other] these operands
    }
asm-options =
    .exclusive = `{ $one }` and `{ $other }` contradict each other
    .pure-memory = `pure` also needs `nomem` or `readonly`
    .pure-output = `pure` code without an output would do nothing
    .noreturn = `noreturn` code never gets to write an output
asm-unknown-option = `{ $name }` is not an option of inline assembly

## Format strings

format-needs-string = this call needs a format string
format-not-a-string = the format has to be written as a string literal
format-string = this format string is malformed: { $problem }
    .stray-close = this `{"}"}` closes nothing
    .unclosed = it ends inside a placeholder
    .unexpected = the placeholder should close before `{ $found }`
    .opened = the placeholder opens here
    .too-large = a number in a placeholder can be at most { $limit }
    .raw = a keyword is named without `r#` here
    .underscore = `_` cannot name an argument
    .field = a placeholder can name a variable, but not a field of one
    .colon-first = `?` belongs after a `:`
    .debug-last = `?` comes last among the options
    .alignment = the alignment `{ $found }` comes directly after the `:` and any fill character
    .grouping = there is no option that groups digits with `,`
    .equals = `=` does not print a name with its value; `dbg!` does that
format-unknown-trait = `{ $name }` is not a way to format a value
    .help = leave it out for `Display`, or use `?`, `x`, `X`, `o`, `b`, `e`, `E` or `p`
format-name-twice = there is already an argument named `{ $name }`
    .first = the first one
format-positional-after-named = an argument without a name must come before the named ones
    .named = a named argument
format-no-capture = no argument is named `{ $name }`
    .why = a format string that another macro made cannot capture variables, so pass it as an argument
format-missing-arguments = the format string needs { $wanted ->
        [one] one argument
       *[other] { $wanted } arguments
    }, but { $given ->
        [0] none is
        [one] only one is
       *[other] only { $given } are
    } given
    .position = there is no argument { $position }: they count from 0, and { $given ->
        [0] none is
        [one] only one is
       *[other] only { $given } are
    } given
    .star = `.*` takes an argument of its own, before the value
format-unused = the format string has no placeholder for { $count ->
        [one] this argument
       *[other] these arguments
    }
    .string = the format string
    .captured = the format string already captures { $count ->
        [one] this variable
       *[other] these variables
    } by name
format-named-by-position = `{ $name }` is given a name, but the format string takes it by position
    .use = taken here
    .fix = use its name
format-fix =
    .write = write `{ $text }`
    .escape = to print the brace itself, write `{ $text }`
    .raw = remove `r#`
    .move-out = pass it as an argument
    .dbg = use `dbg!`
    .not-bytes = remove the `b`
    .add-string = put a format string first
    .translate = write the directives as Rust's placeholders
    .remove = remove the { $count ->
        [one] argument
       *[other] arguments
    }
    .add-placeholder = add { $count ->
        [one] a placeholder
       *[other] placeholders
    }

## Derives

derive-on-union = `{ $trait }` cannot be derived for a union, since nothing tells which field is in use
derive-type-macro = a derive on a generic type cannot see which parameters this macro's type uses
derive-default =
    .none = to derive `Default`, one variant of `{ $name }` must be marked `#[default]`
    .fix = make `{ $name }` the default
    .several = only one variant can be marked `#[default]`
    .marked = marked as the default
    .not-unit = the `#[default]` variant cannot have fields
    .non-exhaustive = the `#[default]` variant cannot be `#[non_exhaustive]`
    .repeated = this variant is marked `#[default]` more than once
    .remove-repeated = keep only the first
    .value = `#[default]` takes no arguments
    .stray = `#[default]` belongs on a variant without fields
