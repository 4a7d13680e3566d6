## What things are called

describe-name =
    { $kind ->
        [crate] the crate
        [module] the module
        [struct] the struct
        [union] the union
        [enum] the enum
        [variant] the variant
        [trait] the trait
        [trait-alias] the trait alias
        [type-alias] the type alias
        [foreign-type] the foreign type
        [associated-type] the associated type
        [builtin-type] the primitive type
        [function] the function
        [associated-function] the associated function
        [constant] the constant
        [associated-constant] the associated constant
        [static] the static
        [tuple-struct] the constructor
        [unit-struct] the unit struct
        [tuple-variant] the tuple variant
        [unit-variant] the unit variant
        [macro] the macro
        [attribute-macro] the attribute macro
        [derive-macro] the derive
        [builtin-attribute] the built-in attribute
        [tool] the tool
        [local] the variable
        [label] the label
        [type-parameter] the type parameter
        [const-parameter] the const parameter
        [lifetime] the lifetime
        [self-type] the type
       *[unknown] the name
    } `{ $name }`
describe-crate-root = the crate root

## Names that are missing or of the wrong kind

missing-name =
    no { $source ->
        [type] type
        [trait] trait
        [bound] trait
        [callee] function
        [pattern] constant or unit variant
        [tuple-pattern] tuple struct or tuple variant
        [struct] struct or variant
       *[value] value
    } named `{ $name }` is in scope here
missing-in-module = { $module } has no `{ $name }` that fits here
missing-module = no module or crate named `{ $name }` is in scope here
    .extern-crate = the crate is available: add `extern crate { $name };` to the crate root
missing-crate = this crate has no dependency named `{ $name }`
wrong-kind-of-name =
    { $source ->
        [type] a type
        [trait] a trait
        [bound] a trait
        [callee] something to call
        [pattern] a constant, a unit struct or a unit variant
        [tuple-pattern] a tuple struct or a tuple variant
        [struct] a struct, a union or a variant
       *[value] a value
    } is needed here, but this is { $what }
    .declared = `{ $name }` is declared here
    .macro = call the macro with `!`
    .braces = write its fields in braces
    .enum = use the type of its enum, `{ $path }`
    .const-parameter = declare `{ $name }` as a const parameter
not-a-module = a path cannot go on after { $what }
misplaced-path-keyword = `{ $word }` belongs at the start of a path
super-above-root = `super` leads above the crate root
self-outside-method = there is no `self` here: only a function with a `self` parameter has one
self-type-outside-impl = `Self` means nothing outside an impl, a trait or the definition of a type
missing-trait-member =
    the trait `{ $trait }` has no { $wanted ->
        [type] type
       *[value] function or constant
    } named `{ $name }`
not-a-trait-member = the trait `{ $trait }` does not declare `{ $name }`
member-of-other-kind = `{ $name }` does not match { $what } that the trait `{ $trait }` declares

## Help

similar-name = write `{ $name }`, which has a similar name
import-candidate = import `{ $path }`
forgotten-self = write `{ $text }`
disabled-item = `{ $name }` exists here, but `cfg` turned it off
    .condition = the condition `{ $condition }` does not hold
hidden-by-macro = this `{ $name }` belongs to one expansion of `{ $macro }!`, and hygiene hides it from other code
    .call = that expansion comes from this call of `{ $macro }!`
    .help = to share the name, pass it in: give `{ $macro }!` a `$name:{ $fragment }` parameter and call it with `{ $name }`
hidden-from-macro = this `{ $name }` belongs to the caller, and hygiene hides it from the text of `{ $macro }!`
    .help = a macro sees the names at its definition; pass `{ $name }` to `{ $macro }!` as a `$name:{ $fragment }` parameter

## Scopes

local-in-constant = a constant cannot use the variable `{ $name }`
    .declared = its value is known only when the program runs
local-in-item = an inner item cannot capture the variable `{ $name }`
    .help = pass it as an argument, or use a closure
generic-in-inner-item = an inner item cannot use `{ $name }` from the item around it
    .declared = it belongs to the outer item
generic-in-constant = a constant in a type cannot compute with the generic parameter `{ $name }`
generic-in-const-type = the type of a const parameter cannot use the generic parameter `{ $name }`
forward-generic = a default cannot use `{ $name }` before that parameter is declared
self-in-impl-type = `Self` means the type that this impl is for, so it cannot be part of that type
capture-not-generic = `use<…>` lists generic parameters, and `{ $name }` is not one
unstable-float = the type `{ $name }`
elided-lifetime-in-impl-trait = a lifetime left out inside a parameter's `impl Trait`
borrowed-associated-type = the lifetime has to be a parameter of the impl, and so of the type that it is for
self-in-default = the default of a type's own parameter cannot use `Self`
duplicate-generic = a generic parameter named `{ $name }` is already in scope
reserved-lifetime = `{ $name }` has a meaning of its own, and cannot name a lifetime parameter
undeclared-lifetime = the lifetime `{ $name }` is not declared
    .declare = declare `{ $name }` on the item
missing-lifetime = this needs a named lifetime
    .name = use the lifetime `{ $name }`
    .no-source = no parameter has a lifetime that the return type could borrow
    .many-sources = the parameters have several lifetimes, so say which one the return type borrows
hidden-lifetime = this path hides a lifetime where it must be written, if only as `'_`
elided-lifetime-in-bound =
    { $form ->
        [reference] a reference needs a named lifetime here
       *[placeholder] `'_` stands for no lifetime here; use a named one
    }
undeclared-label = no loop or block around this has the label `{ $name }`
unreachable-label = the label `{ $name }` cannot be reached from inside a closure, an async block, a constant or an item
    .declared = the label is outside

## Patterns

binding-shadows-item = a binding cannot take the name of { $what }
duplicate-binding = `{ $name }` is bound twice
binding-not-in-all = this alternative does not bind `{ $name }`
    .bound = another one binds `{ $name }` here
binding-mode-differs = the alternatives bind `{ $name }` in different ways

## Definitions and imports

duplicate-name = `{ $name }` is already defined in this scope
    .first = the first `{ $name }`
    .remove = remove the needless import
    .rename = import it as `{ $name }`
unresolved-import = there is nothing to import at { $paths }
unnamed-import = an import of `{ $word }` needs a name of its own
    .fix = name it with `as`
self-import-outside-braces = `self` can be imported only inside braces
    .drop = import the module by its path
    .wrap = put `self` in braces
import-of-all-crates = an import must name a crate
import-of-trait-member = importing the members of a trait
import-of-local = an import cannot name { $what }
glob-of-itself = a module cannot import all of its own names
missing-imported-macro = that crate exports no macro named `{ $name }`
macro-use-outside-root = `#[macro_use]` works on an `extern crate` only in the crate root
macro-use-of-self = a crate cannot load its own macros with `#[macro_use]`
expanded-extern-crate = a macro cannot give the name `{ $name }` to another crate, since a dependency has it
absolute-path = from the 2018 edition on, a path from the crate root starts with `crate`
    .fix = start the path with `crate`

## Ambiguity

ambiguous-globs = two glob imports give `{ $name }` different meanings
    .help = import the `{ $name }` that you mean by its name
ambiguous-name = `{ $name }` has two meanings here
    .first = it can mean { $what }
    .second = it can also mean { $what }
    .glob = in an import or a macro's path, a name from a glob may not hide one from further out
    .expanded = in an import or a macro's path, a name that a macro made may not hide one from further out
    .textual = a `macro_rules!` from another module may not hide a macro that this module names

## Privacy

private-name = { $what } is not visible from here
    .declared = it is declared here
    .constructor = a tuple struct can be built or matched only where all of its fields are visible
    .passed-in = the name was passed to `{ $macro }!`, so its privacy is judged at the call and not in the macro
    .public-path = use the path `{ $path }`
private-import = { $what } is only imported there, and that import is not visible from here
    .declared = this is the import
private-reexport = { $what } is less visible than this re-export of it
private-field =
    { $count ->
        [one] the field { $fields } of `{ $type }` is
       *[other] the fields { $fields } of `{ $type }` are
    } not visible from here
    .hygiene = the field is visible at the call, and is refused only because its name resolves at the definition of `{ $macro }!`
relative-visibility = the path in `pub(in …)` must start with `crate`, `self` or `super`
visibility-in-non-module = `pub(in …)` needs a module, but this is { $what }
visibility-not-ancestor = `pub(in …)` needs a module around the item, and `{ $name }` is not one

## Module files

missing-module-file = the module `{ $name }` has no file
    .help = create { $flat } or { $nested }
two-module-files = the module `{ $name }` has two files, { $flat } and { $nested }
file-module-in-block = inside a block, `mod { $name };` needs a `#[path]` attribute
module-cycle = { $file } is a module inside itself
module-too-deep = this module is not read: it passes the limit of { $limit } module files inside one another
unreadable-module =
    cannot read { $file }: { $reason ->
        [not-found] there is no such file
        [not-a-file] it is not a regular file
        [not-utf8] it looks like { $detail ->
            [Latin-1] Latin-1 or another legacy encoding
           *[other] { $detail }
        }, and Rust source must be UTF-8
        [too-large] it is over the limit of { $detail }
       *[other] { $detail }
    }

## Macros and attributes

missing-macro =
    no { $kind ->
        [attribute] attribute
        [derive] derive
       *[bang] macro
    } named `{ $name }` is in scope here
    .below = it is defined further down, and a `macro_rules!` is visible only after its definition
    .elsewhere = it is defined here, and a `macro_rules!` leaves its module only through `#[macro_use]` or a `use`
wrong-kind-of-macro =
    { $kind ->
        [attribute] an attribute
        [derive] a derive
       *[bang] a macro to call
    } is needed here, but this is { $what }
macro-path-arguments = the path of a macro takes no generic arguments
imported-inert-attribute = { $what } works only under its own name, not through an import
    .fix = use its own name
own-procedural-macro = the procedural macro `{ $name }` cannot be used in the crate that defines it
expanded-macro-export = `{ $name }!` was exported by another macro, so its own crate cannot name it by a path
    .defined = it is defined here
malformed-derive = `derive` needs a list of traits, as in `#[derive(Debug)]`
derive-of-literal = `derive` takes the names of traits, not literals
derive-with-arguments = a trait in `derive` is a plain path
derive-without-comma = the traits in `derive` are separated by commas
misplaced-derive = only a struct, an enum or a union can have `derive`
attribute-macro-target =
    { $name ->
        [global_allocator] `#[global_allocator]` applies only to a static
       *[other] `#[{ $name }]` applies only to a function outside any trait or impl
    }
misplaced-attribute-macro = the attribute macro `{ $name }` cannot be applied here

## Faults of our own

internal-error = Spanwise failed while analysing this item, so its problems are not shown: { $detail }
unreadable-crate-root = the crate `{ $name }` is not checked
