syntax-expected = { $expected } should come here, not { $found }
syntax-category =
    .name = a name
    .lifetime = a lifetime
    .literal = a literal
    .operator = an operator
    .expression = an expression
    .pattern = a pattern
    .type = a type
    .path = a path
    .item = an item
    .nothing = nothing more
syntax-end =
    { $input ->
        [file] the end of the file
        [expansion] the end of the macro's output
       *[other] the end of the macro's arguments
    }
syntax-too-deep = this code is nested too deeply to be analysed
syntax-newer-edition = set `edition = "{ $edition }"` or later in `Cargo.toml`
syntax-fix =
    .add = add `{ $text }`
    .write = write `{ $text }`
    .parenthesize = put it in parentheses

unstable-syntax =
    .async-bound = an `async` bound
    .become = `become`
    .builtin = `builtin #`
    .closure-binder = `for<…>` on a closure
    .const-block-item = a `const` block as an item
    .const-closure = a `const` closure
    .const-trait = `const` on a trait, an impl or a bound
    .contract = a contract
    .field-default = a default value for a field
    .final = `final`
    .for-await = `for await`
    .gen = `gen`
    .generic-const = a generic constant
    .guard-pattern = a guard inside a pattern
    .impl-restriction = `impl(…)` on a trait
    .mut-ref = `mut ref`
    .never-pattern = the pattern `!`
    .open-range-in-slice = a range without an end in a slice pattern
    .pin = a pinned borrow
    .postfix-match = a postfix `match`
    .qualified-struct = a qualified path to a struct or a variant
    .return-type-notation = `(..)` for a method's return type
    .reuse = `reuse`
    .static-closure = a `static` closure
    .super-let = `super let`
    .type-level-const = this use of a constant in a type
    .typed-try = a `try` block with a type
    .unsafe-binder = `unsafe<…>` on a type
    .unsafe-field = an `unsafe` field
    .use-capture = cloning with `use`
    .where-attribute = an attribute in a `where` clause
    .yeet = `do yeet`
    .yield = `yield`

expansion-left-over = the output of `{ $name }!` is complete before { $found }, which is left over
    .call =
        { $position ->
            [expr] this call can give only one expression
            [pattern] this call can give only one pattern
            [type] this call can give only one type
           *[other] this call can give only items
        }
expansion-trailing-semicolon = `{ $name }!` is used as an expression, but its output ends with `;`
    .note = the `;` is ignored for now, and a later Rust will reject it

abi-not-string = the name of an ABI must be a string
async-fn-edition = edition 2015 has no `async fn`
attribute-dangling = no { $target } follows this attribute
bound-polarity-with-modifier = a bound with `{ $polarity }` cannot also have `for<…>`, `const` or `async`
break-label-and-loop = this reads as if the label belonged to the value of the `break`
builtin-syntax-unknown = there is no `builtin # { $name }`
comparison-chained = one comparison cannot follow another without parentheses
field-with-generic-args = a field takes no generic arguments
impl-of-non-trait = only a trait can stand before `for`, and this is a type
inner-attribute-misplaced = an inner attribute must come first in its file, module or block
let-as-expression = `let` is not an expression here
    .note = it can be the condition of `if`, `while` or a guard, alone or joined by `&&` without parentheses
let-chain-edition = joining `let` with `&&` needs edition 2024
lifetime-is-keyword = `{ $name }` is made of a keyword, so it cannot name a lifetime or a label
macro-path-qualified = the path of a macro cannot start with `<…>`
path-takes-no-generics = this path cannot have generic arguments
range-inclusive-open = a range that includes its end must have one
trait-alias-qualifier = `{ $word }` does not apply to a trait alias
trait-alias-with-bounds = the bounds of a trait alias belong after the `=`
tuple-index-suffix = the index of a tuple field takes no suffix
type-plus-ambiguous = it is unclear which type this `+` belongs to
