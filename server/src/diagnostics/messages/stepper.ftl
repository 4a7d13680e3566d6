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
