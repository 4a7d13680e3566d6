syntax-expected = { $expected } should come here, not { $found }
syntax-missing = `{ $text }` is missing here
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
syntax-too-deep = this code passes the limit of { $limit } constructs inside one another
syntax-newer-edition = set `edition = "{ $edition }"` or later in `Cargo.toml`
syntax-fix =
    .add = add `{ $text }`
    .write = write `{ $text }`
    .maybe = perhaps you meant `{ $text }`
    .remove = remove `{ $text }`
    .raw = write `r#{ $name }` to use the keyword as a name
    .brace = put it in braces
    .unparenthesize = remove the parentheses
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
    .pin = a pinned borrow
    .postfix-match = a postfix `match`
    .qualified-struct = a qualified path to a struct or a variant
    .return-type-notation = `(..)` for a method's return type
    .reuse = `reuse`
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
