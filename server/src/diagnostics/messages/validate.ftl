validate-fix =
    .remove = remove it
    .define = add the definition
    .add-unsafe = add `unsafe`

unstable-form =
    .abi = the calling convention `"{ $abi }"`
    .attribute = `#[{ $name }]`
    .auto-trait = an `auto` trait
    .binder = a type or a constant in `for<…>`
    .box = a `box` pattern
    .const-variadic = a `const` function that takes `...`
    .default = `default`
    .expression-attribute = an attribute on an expression in this position
    .extern-type = a type in an `extern` block
    .impl-alias = `impl Trait` in the definition of a type
    .inherent-type = an associated type in an impl without a trait
    .macro = a `macro` definition
    .negative-impl = a negative impl
    .open-range = a range without an end, directly in a slice pattern
    .static-closure = a `static` closure
    .never-type = `!` as anything but a return type
    .trait-alias = a trait alias
    .try = a `try` block
    .type-default = a default for an associated type
    .variadic = defining a function that takes `...`

## Items

visibility-has-no-effect = a visibility cannot be written here
    .why =
        { $owner ->
            [variant] variants and their fields are as visible as their enum
            [trait] what belongs to a trait is as visible as the trait
           *[block] each item in the block has its own visibility
        }
default-misplaced = only an item in an impl can be `default`
final-misplaced = only a trait's function with a body can be `final`
item-lacks =
    .body = the function `{ $name }` needs a body here
    .value = `{ $name }` needs a value here
    .type = `{ $name }` needs `=` and a type here
associated-const-unnamed = a constant in a trait or an impl cannot be named `_`
type-alias-bounds = only a type declared in a trait can have bounds
type-alias-where-side = this `where` clause belongs on the other side of the `=`
where-before-type = the `where` clause of an associated type belongs after the type
    .fix = put it after the type
union-without-fields = a union needs at least one field
field-declared-twice = there is already a field named `{ $name }`
    .first = the first one
auto-trait-with =
    .parameters = with `auto`, a trait takes no parameters
    .bounds = an `auto` trait cannot require anything of its types
    .items = an `auto` trait must be empty
negative-impl-unsafe = a negative impl promises nothing, so it cannot be `unsafe`
negative-impl-with-items = a negative impl implements nothing, so it must be empty
module-unsafe = `unsafe` does not apply to a module

## Foreign items

extern-block-not-unsafe = from edition 2024 on, an `extern` block must be written `unsafe extern`
abi-implicit = `extern` does not name its calling convention here
abi-unknown = there is no calling convention `"{ $abi }"`
name-not-ascii =
    .foreign = the name of an item in an `extern` block must be ASCII
    .symbol = a name that `#[no_mangle]` gives to the linker must be ASCII
    .module = a module in a file of its own needs an ASCII name, or a `#[path]`
foreign-type-generic = a type in an `extern` block cannot be generic
foreign-fn-generic = a function in an `extern` block can be generic over lifetimes only
foreign-fn-qualifier = `{ $keyword }` does not apply to a function in an `extern` block
foreign-item-defined =
    { $kind ->
        [fn] `{ $name }` is in an `extern` block, so it cannot have a body
        [static] `{ $name }` is in an `extern` block, so it cannot have a value
       *[type] `{ $name }` is in an `extern` block, so it cannot have a definition
    }
    .why = the block only declares what is defined elsewhere
safety-in-plain-extern = `{ $keyword }` on this item needs its block to be `unsafe extern`
safe-misplaced = only an item in an `unsafe extern` block can be `safe`
static-unsafe = only a static in an `unsafe extern` block can be `unsafe`

## Functions

self-parameter-misplaced = this function cannot take `self`
    .why = only a function in an impl or a trait has a `self`
trait-fn-const = a function that belongs to a trait cannot be `const`
const-coroutine = a `const` function cannot also be `{ $keyword }`
too-many-parameters = a function can have at most { $limit } parameters
parameter-pattern =
    .no-body = without a body, a parameter can only be a name or `_`
    .pointer = in a function pointer type, a parameter can only be a name or `_`
    .foreign = in an `extern` block, a parameter can only be a name or `_`
variadic =
    .convention = the calling convention `"{ $abi }"` cannot pass `...`
    .not-last = no parameter can follow `...`
    .abi = only an `extern "C"` or `extern "C-unwind"` function can take `...`
    .safe = a function that takes `...` has to be `unsafe`
    .async = an `async` function cannot take `...`

## Generics and types

lifetime-parameter-late = lifetimes come first in a list of generic parameters
    .fix = move the lifetimes to the front
default-parameter-early = a parameter with a default cannot come before one without
argument-after-constraint = plain generic arguments come before `Name = Type` and `Name: Bound`
    .fix = move the arguments to the front
binder-with-bounds = the parameters of `for<…>` cannot have bounds
binder-nested = this predicate already starts with `for<…>`, so its bound cannot have another
where-equality = a `where` clause cannot say that two types are equal
    .help = to fix an associated type, write `T: Trait<Name = Type>`
relaxed-bound-misplaced = a bound with `?` cannot be written here
    .why = it belongs on the item that declares the type parameter or the associated type
relaxed-bound-repeated = this bound is taken back more than once
arguments-in-parentheses = only a trait such as `Fn` takes its arguments in parentheses; write them in `<…>`
placeholder-in-signature = `_` is inferred only inside a body, so this type must be written out
object-without-trait = `dyn` needs a trait among its bounds
const-bound =
    .object = a trait object cannot have a `const` bound
    .conditional = `[const]` needs a `const` function, trait or impl around it
use-bound =
    .misplaced = `use<…>` applies only to an `impl Trait` that a function returns
    .repeated = an `impl Trait` can have only one `use<…>`
object-lifetimes = a trait object can have only one lifetime bound
impl-trait =
    .no-trait = `impl` needs a trait among its bounds
    .nested = `impl Trait` cannot be a generic argument of another `impl Trait`
    .outer = the outer one
    .misplaced = `impl Trait` has no meaning in this position
    .places = it can be in the type of a function's parameter or result

## Expressions and patterns

underscore-as-value = `_` has no value; it can only be assigned to
struct-base =
    .missing = `..` needs a value to take the other fields from
    .in-assignment = on the left of `=`, nothing can follow `..`
await-outside-async = `.await` needs an `async` function, block or closure around it
    .function = this function is not `async`
    .closure = this closure is not `async`
    .fix = make the function `async`
arm-without-body = this arm needs `=>` and an expression
rest-pattern =
    .misplaced = `..` can only be an element of a tuple or slice pattern
    .bound-in-tuple = `name @ ..` works only in a slice pattern
    .repeated = this list of patterns already has a `..`
    .first = the first one
expression-as-pattern = this expression is not a literal, so it cannot be a pattern
    .help = a macro can take a pattern with `$name:pat`
expression-required = `cfg` turns this expression off, but the code around it needs one here
    .help = put the attribute on a whole statement, or choose between two values with `cfg!`
closure-static = `static` does not apply to a closure

## Jumps

jump-stray = there is no loop around this `{ $keyword }`
    .closure = `{ $keyword }` cannot reach a loop outside its closure or `async` block
    .border = which starts here
jump-unlabeled =
    .block = inside a labelled block, `{ $keyword }` has to name its target
    .passed = the block's label
    .condition = in the condition of a `while`, `{ $keyword }` has to name its loop
continue-of-block = a block runs once, so it cannot be continued
    .label = this labels a block, not a loop
break-value-unwanted = a `{ $keyword }` loop has no value for `break` to give
    .fix = leave the value out
return-in-constant = a constant has no function to return from

## Attributes

attribute-on-crate = `#![{ $name }]` applies to the whole crate, where it means nothing; without the `!` it applies to the next item
attribute-reserved = names of attributes that start with `rustc` belong to the compiler
attribute-unconditional = `#![{ $name }]` is read before any condition, so it cannot be inside `cfg_attr`
attribute-repeated = `#[{ $name }]` can be written only once here
    .first = the first one
attribute-form = this is not a form that `#[{ $name }]` takes
    .help = write { $examples }
attribute-value-not-literal = the value after `=` in an attribute has to be a literal or a macro call
attribute-list =
    .delimiters = the arguments of this attribute go in parentheses
    .parenthesize = use parentheses
    .syntax = this does not fit in the arguments of `#[{ $name }]`
    .choose = give exactly one of { $choices }
    .pairs = it takes { $choices }
attribute-safety =
    .missing = `{ $name }` can break the program's safety, so it is written inside `unsafe(…)`
    .needless = `{ $name }` is safe, so it cannot be inside `unsafe(…)`
    .fix = wrap it in `unsafe(…)`
attribute-target =
    { $targets ->
        [Fn] `#[{ $name }]` applies only to functions
        [Fn-Static] `#[{ $name }]` applies only to functions and statics
        [Static] `#[{ $name }]` applies only to statics
        [MacroDef] `#[{ $name }]` applies only to the definition of a macro
        [Mod] `#[{ $name }]` applies only to modules and crates
        [Struct] `#[{ $name }]` applies only to structs, enums and variants
       *[ExternCrate] `#[{ $name }]` applies only to `extern crate`
    }
parameter-attribute = `#[{ $name }]` does not apply to a parameter
    .doc = a parameter cannot have a doc comment
macro-use-list-on-module = on a module, `#[macro_use]` takes no list of macros
stability-attribute = `#[{ $name }]` is for the standard library only
link-name-missing = `#[link]` needs the name of a library, as `name = "…"`
repr-hint =
    .target =
        { $targets ->
            [Enum] `repr({ $hint })` applies only to enums
            [Struct-Union] `repr({ $hint })` applies only to structs and unions
           *[other] `repr({ $hint })` applies only to structs, unions and enums
        }
    .literal = a representation is written without quotes
    .unknown = there is no representation `{ $hint }`
    .no-argument = the representation `{ $hint }` takes no argument
    .one-argument = `{ $hint }` takes one number in parentheses, as in `{ $hint }(8)`
    .alignment = an alignment is a power of two up to 2²⁹, written without a suffix
