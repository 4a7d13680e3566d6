## spanwise expand

expand-no-crate = there is no crate to expand
expand-file-outside = no crate of this project includes `{ $file }`
expand-no-item = the crate `{ $crate }` has no item `{ $item }`; give the path to where it is defined
expand-nothing-there = there is no macro call and no item at that place
expand-several-targets = expanding `{ $name }`; choose another target with `--package`, `--lib` or `--bin`
expand-unseen = these macros could not be run, so their calls are left as they are: { $names }
expand-unreachable-crates = the output names crates that are not direct dependencies: { $names }
expand-context = #{ $number }: { $name } called at { $place }
    .inner = {"    "}over the mark of { $name } called at { $place }

## The stepper's text

stepper-start = { $name } as it is called at { $place }
stepper-step = Step { $number }:
    .rule = rule { $number } of { $count }:
stepper-earlier =
    and { $count ->
        [one] one earlier step
       *[other] { $count } earlier steps
    }
stepper-error = error: { $text }
stepper-stuck = error: `{ $name }` cannot be expanded until an error elsewhere is fixed
    .unknown = `{ $name }` cannot be expanded here: it needs the results of a build, or a macro that could not be run
stepper-gone = No macro is called at this place now. The view comes back when the call does.
stepper-closed = This view has ended. Expand the macro again to open a new one.

## Its hovers, lenses and actions

stepper-token = `{ $token }` was introduced by `{ $name }` in step { $step }
    .given = `{ $token }` was there before the first step
    .place = written at { $place }
stepper-mark =
    `{ $name }` belongs to { $step ->
        [0] the code around the call
       *[other] the macro of step { $step }
    }. The same spelling with another mark is a different name.
stepper-command =
    .open = Expand macro
    .step = Step
    .back = Step back
    .all = Expand all
    .restart = Start over
    .pick = Expand { $call }
