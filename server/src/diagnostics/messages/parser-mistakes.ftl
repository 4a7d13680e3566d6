## Attributes and names

attribute-dangling = nothing that could have this attribute follows it
attribute-on-branch = a branch of an `if` cannot have attributes of its own
attribute-on-type = a type or a generic argument cannot have attributes
doc-comment-dangling = nothing that this comment could document follows it
    .help = a doc comment goes before what it describes; an ordinary comment starts with `//`
inner-attribute-misplaced = what starts with `#!` or `//!` must come first in its file, module or function
    .outer = make it apply to what follows
    .plain = make it an ordinary comment
keyword-wrong-case = the keyword `{ $word }` is all lower case
lifetime-is-keyword = `{ $name }` is made of a keyword, so it cannot name a lifetime or a label

## Operators

arrow-access = fields and methods are reached with `.`, not with `->`
    .help = `.` follows references by itself; a raw pointer needs `(*pointer).field`
await-called = `.await` is no method, and takes no parentheses
await-prefix = `await` comes after the future, as in `future.await`
borrow-with-lifetime = only a reference type has a lifetime; a borrow does not
box-expression = `box` is no longer an operator
cast-before-angle = after a type, `{ $operator }` opens generic arguments
cast-before-postfix = a cast needs parentheses before a call, a field, an index or `?`
comparison-chained = one comparison cannot follow another without parentheses
    .split = compare twice, and join the two with `&&`
equals-doubled = a value is given with a single `=`
field-with-generic-args = a field takes no generic arguments
operator-after-block = the block before `{ $operator }` is a whole statement, so the operator has no left side
operator-foreign = `{ $text }` is not an operator in Rust
    .compare = `a.cmp(&b)` tells less, equal and greater apart
operator-leading-plus = a number takes no `+` sign
operator-left-arrow = `<-` is a single token, and means nothing
range-before-arrow = this reads as `..=` and `>`, not as `..` and `=>`
range-equals-doubled = an inclusive range has a single `=`
range-inclusive-open = a range that includes its end must have one
range-three-dots = a range is written with `..`, or with `..=` to include its end
ternary-operator = `? :` is not an operator in Rust
    .help = `if` is an expression: `if condition {"{"} a {"}"} else {"{"} b {"}"}`
tuple-index-suffix = the index of a tuple field takes no suffix
turbofish-missing = in an expression, generic arguments start with `::<`
turbofish-without-angles = the generic arguments of a method go between `<` and `>`
    .fix = add the angle brackets

## Expressions

arm-ends-with-semicolon = an arm of a `match` ends with `,`, not with `;`
arm-without-arrow = this arm lacks its `=>` and a result
    .macro = a macro can give a pattern, but not a whole arm
arm-without-braces = an arm with several statements needs a block
array-in-braces = an array is written in square brackets
async-block-edition = edition 2015 has no `async` blocks or closures
block-fragment-misplaced = only written braces will do here, not a `block` fragment
break-label-and-loop = this reads as if the label belonged to the value of the `break`
break-with-labeled-value = without parentheses, this label reads as the target of the `break`
builtin-syntax-unknown = there is no `builtin # { $name }`
closure-without-braces = a closure with several statements needs a block
do-catch = `do catch` is now spelled `try`
float-without-integer-part = a number needs a digit before its decimal point
for-head-parenthesized = the head of a `for` loop takes no parentheses
for-in-repeated = `in` is written twice
for-with-type = the pattern of a `for` loop cannot have a type
    .help = the type follows from what is iterated over
for-without-in = a `for` loop needs `in` after its pattern
for-without-iterable = this loop has nothing to iterate over
    .in = an expression must follow this
if-without-block = this `if` has no block after its condition
    .operand = this block was read as the right side of the operator
if-without-condition = nothing says what this `if` tests
label-before-body = a label goes before a loop or a block of its own, not before this body
label-without-colon = a label is followed by a colon
label-without-quote = a label starts with `'`
loop-with-else = `{ $keyword }` cannot have an `else`
move-before-async = `async` comes before `move`
named-arguments = arguments in parentheses have no names
    .fix = if this is a struct or a variant with named fields, use braces
raw-string-surplus-hashes = this raw string ends with more `#` than it starts with
struct-base-not-last = nothing may follow `..base`, not even a comma
struct-literal-before-block = here a struct literal needs parentheses, or its braces read as the block
struct-literal-without-name = these fields need the name of their struct before them
    .fix = name the struct
try-with-catch = there is no `catch`; a `try` block gives a `Result` or an `Option` to `match` on
try-macro = `try` is a keyword since edition 2018, so `try!` cannot be called like this
    .help = the `?` operator does the same

## Statements

declaration-without-let = a variable is declared with `let` or `let mut`
let-as-expression = `let` is not an expression here
    .note = it can be the condition of `if`, `while` or a guard, alone or joined by `&&` without parentheses
let-as-item = `let` works only inside a function; outside, use `const` or `static`
let-chain-edition = joining `let` with `&&` needs edition 2024
let-compound-assignment = `{ $operator }` needs an old value, and a new variable has none
let-const = a declaration is either `let` or `const`
let-else-after-brace = the value of a `let … else` cannot end with `{"}"}`
    .call = call the macro with parentheses
let-else-lazy-boolean = in a `let … else`, a value with `{ $operator }` needs parentheses
let-in-disjunction = a condition with `let` can be joined by `&&`, but not by `||`
let-type-is-value = a type should follow the `:` of a `let`, but this goes on like a value

## Patterns

binding-after-at = a name goes before `@`, and the pattern after it
binding-with-fields = `ref` and `mut` go before a variable, not before a pattern with fields
let-before-pattern = the pattern binds its names without another `let`
mut-before-pattern = `mut` applies to one variable, not to a whole pattern
    .fix = put `mut` before each variable
mut-repeated = one `mut` is enough
mut-without-binding = no variable follows this `mut`
pattern-double-bar = the alternatives of a pattern are separated by a single `|`
pattern-is-expression = this is an expression, and only a pattern can stand here
    .bound = the bound of a range pattern must be a literal or a constant
    .help = compare in a guard, or give the value a name with `const`
pattern-lifetime = a reference pattern has no lifetime
pattern-list-bare = several patterns with commas between them need parentheses
    .alternatives = to match any one of them, use `|`
pattern-range-ambiguous = this range needs parentheses, or the prefix could belong to its start
pattern-top-alternatives = alternatives need parentheses here
pattern-trailing-bar = no alternative follows this `{ $bar }`
pattern-without-turbofish = in a pattern, generic arguments start with `::<`
range-bound-parenthesized = the bound of a range pattern takes no parentheses
range-three-dots-to = a range without a start is written with `..=`
rest-not-last = `..` ends a struct pattern, so not even a comma may follow it
    .fix = move `..` to the end

## Paths, types and bounds

angle-unmatched = this angle bracket has no partner
binder-after-modifier = `for<…>` comes first in a bound
bound-is-type = a bound names a trait, and this is a type
    .fragment = a `ty` fragment is always a type; capture a trait as `path`
bound-negative = a bound cannot be negated with `!`
bound-polarity-with-modifier = a bound with `{ $polarity }` cannot also have `for<…>`, `const` or `async`
bound-with-keyword = a bound is just the trait, without `{ $keyword }`
bounds-parenthesized = parentheses can hold only one bound
    .fix = put the whole type in the parentheses
const-argument-without-braces = an expression as a generic argument needs braces
const-parameter-as-argument = this declares a constant parameter, but only arguments belong here
fn-pointer-generics = a function pointer has no generic parameters
    .help = lifetimes go before it, as in `for<'a> fn(&'a T)`
fn-pointer-qualifier = `{ $keyword }` is not part of a function pointer's type
fn-trait-named-input = the inputs of an `Fn` trait are only types, without names
lifetime-after-mut = the lifetime of a reference comes before `mut`
lifetime-as-type = a lifetime alone is not a type
lifetime-bound-parenthesized = a lifetime bound takes no parentheses
lifetime-bound-with-modifier = this applies only to a trait, and the bound is a lifetime
macro-path-qualified = the path of a macro cannot start with `<…>`
mut-after-dyn = `mut` comes before `dyn`
pasted-type-not-path = a path should come here, and this type is not one
path-single-colon = the parts of a path are joined by `::`
path-takes-no-generics = generic arguments mean nothing in this path
path-triple-colon = this path has one colon too many
path-without-angle-brackets = this type needs `<` and `>` around it to start a path
pointer-star-last = the `*` of a raw pointer comes before `{ $keyword }`
pointer-without-mutability = a raw pointer is either `*const` or `*mut`
predicate-as-parameter = this is no parameter; put the bound in a `where` clause
type-plus-after-non-trait = `+` adds a bound to a trait, and this type is not one
type-plus-ambiguous = it is unclear which type this `+` belongs to
type-question-mark = a `?` does not make a type optional
typeof-reserved = `typeof` is reserved, and has no meaning yet
variadic-nested = `...` can only be the whole type of a parameter
where-repeated = an item has only one `where`
where-with-colon = no colon follows `where`
where-with-generics = `where` takes no generic parameters

## Items

abi-not-string = the name of an ABI must be a string
async-fn-edition = edition 2015 has no `async fn`
const-mutable = a `const` cannot be changed; only a `static` can be `mut`
crate-name-dashes = in code, the dashes of a crate's name are written as underscores
defaultness-misplaced = `{ $keyword }` does not apply to this kind of item
definition-with-turbofish = generic parameters are declared without `::`
function-body-equals = the body of a function is a block
impl-of-non-trait = only a trait can stand before `for`, and this is a type
impl-without-for = `for` is missing between the trait and the type
impl-without-trait = the trait is missing before `for`
inherent-impl-modifier = `{ $modifier }` applies only to an impl of a trait
item-among-fields = an item cannot be defined among fields or variants
item-without-keyword = this looks like a definition that lacks its `{ $keyword }`
item-without-type = the type of a `{ $keyword }` must be written out
macro-call-visibility = a macro call has no visibility; only the items that it makes can
macro-item-unterminated = as an item, a macro without braces ends with `;`
macro-name-with-bang = a macro is defined without a `!` after its name
macro-rules-visibility = `macro_rules!` has no visibility
modifier-without-item = an item must follow this
param-pattern-unnamed = where parameters may go without names, they cannot be patterns
param-untyped =
    .name = if this is the type, give the parameter a name
    .type = add the type
params-missing = a function needs parentheses, even without parameters
qualifier-order = `{ $word }` comes before `{ $other }`
    .note = the order is `pub`, `const`, `async`, `unsafe`, `extern`, `fn`
qualifier-repeated = `{ $word }` is already there
return-type-after-where = the return type comes before `where`
return-type-arrow = a return type follows `->`
self-not-first = `self` can only be the first parameter
self-reference-with-type = with `&` before it, `self` takes no type
    .fix = move the reference to the type
static-generics = a `static` cannot be generic
trait-alias-qualifier = `{ $word }` does not apply to a trait alias
trait-alias-with-bounds = the bounds of a trait alias belong after the `=`
visibility-without-in = in a visibility, any path but `crate`, `self` or `super` needs `in` before it
where-before-tuple-fields = the fields of a tuple struct come before `where`
    .fix = move the fields
associated-static = a trait or an impl can have a `const`, but no `static`
foreign-const = an `extern` block can declare a `static`, but no `const`
member-misplaced =
    { $context ->
        [extern] an `extern` block can hold only functions, statics and types
       *[other] a trait or an impl can hold only functions, constants and types
    }
fn-for-impl = a trait is implemented with `impl`, not with `fn`
