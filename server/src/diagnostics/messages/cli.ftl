cli-errors =
    { $count ->
        [one] 1 error
       *[other] { $count } errors
    }
cli-warnings =
    { $count ->
        [one] 1 warning
       *[other] { $count } warnings
    }
cli-summary = found { $counts }
cli-explain-hint = `spanwise explain { $code }` says more about this kind of error
cli-building = building the build scripts and procedural macros with Cargo; the results are remembered
cli-internal-error = Spanwise itself failed; please report this: { $detail }
cli-nothing-to-explain = `{ $id }` is not an error code or a lint that Spanwise reports
cli-example = For example:

## --fix

cli-fixed =
    applied { $count ->
        [one] 1 fix
       *[other] { $count } fixes
    } to `{ $file }`
cli-fix-undone = a fix in `{ $file }` was undone, because it caused a new error: { $fix }
cli-fix-unfinished = stopped after { $rounds } rounds of fixes; run `--fix` again for the rest
cli-fix-changed = `{ $file }` was not fixed, because it changed while it was being checked
cli-fix-unwritable = `{ $file }` was not fixed, because it cannot be written: { $detail }
cli-fix-dirty = nothing was fixed, because `{ $file }` has uncommitted changes; commit them, or pass `--allow-dirty`
cli-fix-unknown-status = nothing was fixed, because Git could not say whether there are uncommitted changes; pass `--allow-dirty` to go on
cli-fix-untrusted = Git is not run in an untrusted project, so `--fix` needs `--allow-dirty` here
