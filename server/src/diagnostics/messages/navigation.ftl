## Hover on a name

navigation-declared = declared at { $place }
navigation-variable = a variable of this rule
navigation-forms = It accepts:
navigation-step = The first step of this call:
    .marked = The first step of this call, with { $mark } on the macro's own names:
    .empty = This call expands to nothing.
navigation-made =
    { $origin ->
        [argument] `{ $macro }` declares it, with a name that its caller gave
       *[template] `{ $macro }` declares it, with a name from its own text
    }
navigation-site =
    { $site ->
        [definition] `{ $macro }` wrote this name, so hygiene resolves it where the macro is defined
       *[call] `{ $macro }` wrote this name, but hygiene does not cover its kind, so it resolves where the macro is called
    }
navigation-argument = It is an argument of `{ $macro }`, so it resolves here, where it is written
navigation-twin = Hygiene keeps it apart from the `{ $name }` of `{ $macro }`
navigation-more-docs = The documentation goes on at the definition.
navigation-more-meanings =
    and { $count ->
        [one] one more meaning
       *[other] { $count } more meanings
    } at other calls

## Symbols

navigation-symbol-origin = from { $macro }

## Why a rename is refused

rename-nothing = there is no name here whose meaning is known
rename-inactive = names are not resolved in code that `cfg` turns off
rename-invalid = `{ $name }` cannot be used as a name here
rename-keyword = `{ $name }` is a keyword, not a name
rename-crate = { $what } gets its name from a manifest
rename-foreign = { $what } is not defined in the workspace's own source
rename-foreign-use = `{ $name }` is also written at { $place }, which is not the workspace's to edit
rename-generated = { $what } has a name that a procedural macro made up
rename-unknown = what `{ $name }` means depends on code that could not be read or expanded
rename-derive = { $what } is given to a derive that could not be expanded, and that may make other names from it
rename-file-module = the module `{ $name }` is in a file of that name, which would have to be renamed too
rename-symbol = the linker knows { $what } by this name; give it a `link_name` or an `export_name` first
rename-shared = the `{ $name }` at { $place } also stands for { $other }
rename-calls-disagree = the `{ $name }` at { $place } is in a macro, and means something else at another of its calls
rename-needs-types =
    `{ $name }` is { $kind ->
        [method] a method
        [associated] an associated item
       *[field] a field
    }, and finding its uses needs types
    .use = the `{ $name }` at { $place } is a field, a method or an associated item, and only types can tell whose
    .rival = only types could tell it from the `{ $name }` at { $place }
rename-blind =
    the `{ $name }` at { $place } cannot be resolved: it is { $reason ->
        [inactive] in code that `cfg` turns off
        [uncalled] in a part of a macro that no call expands
        [discarded] passed to a macro that drops it
       *[unexpanded] in code that could not be read or expanded
    }
rename-variable-taken = this rule already has a `{ $name }`
rename-captured = at { $place }, `{ $name }` would mean { $other } that is already there
rename-captures = it would capture the `{ $name }` at { $place }, which means something else now
rename-lost = at { $place }, `{ $name }` would no longer refer to it
rename-breaks = it would cause an error at { $place }: { $error }
