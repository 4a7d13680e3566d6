## Limits

recursion-limit = `{ $name }!` is called more than { $limit } macros deep, which is the recursion limit
    .raise = if the recursion does end, allow more with `#![recursion_limit = "{ $doubled }"]` in the crate root
    .capped = Spanwise follows macros no deeper than this, whatever `#![recursion_limit]` says
expansion-too-long = the output of `{ $name }!` passes the limit of { $limit } tokens for one expansion
expansion-too-nested = the output of `{ $name }!` passes the limit of { $limit } nested delimiters
expansion-too-much-work = expanding `{ $name }!` passes the limit of { $limit } units of work for one call and all that it leads to
    .last = it stopped at this call of `{ $name }!`, { $depth } macros deep

crate-too-much-work = `{ $name }!` is not expanded: the macros of this crate have passed the limit on their total work

too-much-work =
    .forked = a macro that calls itself twice doubles its work at each level
    .long = the code may be valid; what the call makes is not checked

## Shared by definitions, conditions and built-in macros

expected-part = { $expected } should come here, not { $found }
    .at-end = { $expected } is missing at the end
    .comma = `,`
    .name = a name
    .predicate = a condition such as `unix` or `feature = "x"`
    .quoted-value = a value in quotes
    .variable = a variable's name or `(`
    .matcher = a matcher in `()`, `[]` or `{"{}"}`
    .template = a template in `()`, `[]` or `{"{}"}`
    .arrow = `=>`
    .parentheses = a pair of parentheses
    .rule-separator = the `{ $text }` that ends a rule
    .expression = an expression
    .operand = an operand, `options(…)` or `clobber_abi(…)`
    .is = `is`
use-parentheses = use parentheses
add-comma = add the missing comma

## Conditions

cfg-malformed = this condition is malformed: { $why }
    .here = the mistake is here
    .literal = the only literals that can stand alone are `true` and `false`
    .path = an option is named by one plain identifier
    .value = an option's value must be a string
    .not = `not` takes exactly one condition
    .count = `cfg` takes exactly one condition; combine several with `all(…)` or `any(…)`
    .empty = `cfg_attr` takes a condition and then attributes
    .no-list = `{ $name }` needs its condition in parentheses
    .target = `target(…)` takes pairs such as `os = "linux"`
cfg-unknown-operator = `{ $name }(…)` is not a condition; the operators are `all`, `any` and `not`
cfg-wrong-delimiters = the arguments of `{ $name }` go in parentheses
cfg-negative-value = a value in a condition cannot have a sign
cfg-macro-value = conditions are read before macros are expanded, so this value has to be written out
cfg-too-nested = this condition passes the limit of { $limit } levels of nesting
cfg-unstable = the condition `{ $name }`
cfg-version-argument = `version` takes one string, such as `"1.80"`
cfg-version-format = this is not a version such as `"1.80"` or `"1.80.1"`, so the condition is false
cfg-accessible =
    .gate = `cfg_accessible`
    .one-path = `cfg_accessible` takes one path in parentheses, and nothing else
    .needs-types = whether a type or a trait has this member is not known until after macros are expanded
cfg-fix =
    .raw = write the keyword as a raw name
    .sign = remove the sign
    .quote = put the value in quotes

## Definitions of macros

macro-without-rules = this macro has no rules, so nothing could call it
macro-unstable =
    .double-dollar = `$$`
    .expression = `${"{"}{ $name }(…){"}"}`
    .rule = a rule that starts with `{ $name }`
    .library = the macro `{ $name }!`
builtin-macro-unknown = the compiler has no macro named `{ $name }`
rule-unsafe = only an `attr` rule can be `unsafe`
    .needed = the rule that matches is `unsafe`, so write `#[unsafe({ $name })]`
    .needless = the rule of `{ $name }` that matches is safe, so it takes no `unsafe`
rule-delimiters = `{ $name }` takes parentheses here
rule-derive-arguments = a derive has no arguments, so these parentheses must be empty
rule-separator-fix = separate the rules with `{ $text }`
double-dollar-in-matcher = `$$` has a meaning only in a template
specifier-missing = `${ $name }` does not say what it matches, as `${ $name }:expr` would
    .fix = add a fragment specifier
specifier-unknown = `{ $name }` is not a kind of fragment
    .known = the kinds are { $kinds }
    .fix = use `{ $name }`
specifier-expr-grows = from edition 2024 on, `expr` also matches `_` and `const {"{ … }"}`
specifier-pat-grows = from edition 2021 on, `pat` takes `|` itself, so `|` can no longer follow it
specifier-keep = write `{ $name }`, which means the same in every edition
fragment-follower = `{ $next }` cannot come after `{ $fragment }` in a matcher
    .allowed = the grammar of `{ $kind }` may grow, so only { $tokens } can follow it
    .after-vis = only `,`, a name other than `priv` or the start of a type can follow `vis`
repetition-delimiters = a repetition is written with parentheses, as `$(…)*`
repetition-without-operator = a repetition must end in `*`, `+` or `?`, after at most one separator
repetition-optional-separator = `?` allows at most one round, so there is nothing to separate
repetition-empty = a round of this repetition can match nothing, so it could go on for ever
repetition-too-nested = this repetition passes the limit of { $limit } levels of nesting
variable-declared-twice = this matcher already has a variable `${ $name }`
    .first = the first one
variable-unknown = the matcher has no variable `${ $name }`
    .fix = use `${ $name }`
variable-still-repeats = `${ $name }` holds a list here, so it needs another `$(…)*` around it
    .declared = it is captured inside { $depth ->
        [one] one repetition
       *[other] { $depth } repetitions
    }
variable-other-operator = `${ $name }` is captured under `{ $declared }` but used under `{ $used }`
meta-expression =
    .form = `${"{…}"}` holds one call, such as `count($x)`
    .surplus = the expression should end before this
    .remove-surplus = remove it
    .unknown = `{ $name }` is none of `count`, `index`, `len`, `ignore` and `concat`
    .variable = this takes a variable, written with its `$`
    .depth = the depth must be a plain whole number
    .too-deep = this depth is out of reach: `{ $name }` has { $levels ->
        [0] no repetition
        [one] one repetition
       *[other] { $levels } repetitions
    } to refer to here
    .nothing-to-count = this variable no longer repeats here, so there is nothing to count
    .concat-part = `concat` joins plain names, strings and variables
    .concat-comma = the parts of `concat` need commas between them
    .concat-count = `concat` needs two parts or more
    .concat-value = `${ $name }` holds { $found ->
        [raw] a raw name
        [suffix] an integer with a suffix
        [float] a fraction
       *[other] something else
    }, but `concat` joins only plain names, strings and integers
    .not-a-name = the parts join to `{ $text }`, which is not a name

## Calls of macros

no-rule-matches = no rule of `{ $name }!` accepts { $found } here
    .at-end = this call of `{ $name }!` ends before any of its rules is complete
    .rule = rule { $number } { $taken ->
        [0] stops at once
        [one] takes one token
       *[other] takes { $taken } tokens
    }: it wants { $expected } and finds { $found }
    .end = the end of the call
    .omitted = { $count ->
        [one] one more rule gets
       *[other] { $count } more rules get
    } no further
    .opaque = what was captured as `{ $kind }` stays one sealed piece; capture it as `tt` or `ident` to match its tokens later
    .doc-comment = a macro sees a doc comment as `#[doc = "…"]`; accept it with `$(#[$attr:meta])*`, or write `//`
macro-not-function-like = `{ $name }` has only `attr` and `derive` rules, so it cannot be called with `!`
ambiguous-call = `{ $name }!` cannot decide how to take { $found }
    .whole = this call fits one rule of `{ $name }!` in more than one way
    .option = it could be the start of `{ $option }`
    .help = a matcher never looks ahead or goes back, so put a token before the fragment that tells the cases apart
while-matching = this was being read as `{ $fragment }` of `{ $name }!`; once a fragment has begun, no other rule is tried
while-expanding = while expanding this call
repetition-without-variable = nothing in this repetition holds a list here, so it has no number of rounds
repetition-counts-differ = `${ $name }` and `${ $other }` repeat together here, but their lengths are { $count } and { $otherCount }
repetition-needs-one = `+` asks for at least one round, but `${ $name }` matched nothing
