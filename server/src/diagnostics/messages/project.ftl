## Files

project-unreadable =
    .not-found = `{ $file }` does not exist
    .not-a-file = `{ $file }` is a folder, a device or a pipe, not a file
    .not-utf8 = `{ $file }` is not UTF-8: it looks like { $encoding ->
        [Latin-1] Latin-1 or another legacy encoding
       *[other] { $encoding }
    }, so save it again as UTF-8
    .too-large = `{ $file }` is over the size limit of { $limit }
    .other = `{ $file }` cannot be read: { $detail }
project-no-manifest = there is no `Cargo.toml` or `rust-project.json` in or above `{ $folder }`
project-no-locale-folder = `{ $folder }` is not a folder of translations

## Manifests and settings

project-broken-file = { $file }:{ $line }: { $cause }
project-bad-syntax = this is not valid { $format }: { $detail }
project-unseen-character = { $cause }; the line has U+{ $code }, which is invisible or looks like a space or a line end
project-wrong-type = `{ $key }` must be { $expected }
project-missing-key = `{ $key }` is missing; it must be { $expected }
project-type =
    .string = a string
    .list = a list
    .table = a table of keys and values
    .integer = a whole number
    .version = a version number, from 1 up
    .index = the index of a crate, from 0 to { $last }
project-unknown-key = there is no setting `{ $key }`; the settings are { $known }
project-newer-format = this file has format version { $version }, but this Spanwise reads only up to { $known }; update Spanwise
project-dependency-cycle = the dependency `{ $name }` makes a crate depend on itself

## The toolchain

project-target-ignored = without rustc the `cfg` options of `{ $triple }` are not known, so those of this machine are used
project-bad-target = rustc cannot compile for `{ $triple }`: { $detail }
project-rustc-failed = rustc could not list its `cfg` options, so the usual ones for this machine are used: { $detail }

## Cargo

project-no-targets = this package has nothing to compile: add `src/lib.rs` or `src/main.rs`, or name a target's `path`
project-empty-manifest = this manifest has neither a `[package]` nor a `[workspace]` table
project-nothing-to-inherit = `{ $key }` is to come from the workspace, but the workspace's manifest does not set it
project-missing-member = the member `{ $member }` has no `Cargo.toml`
project-unknown-package = the workspace has no member `{ $name }`
project-unknown-feature = no selected package has a feature `{ $name }`
project-unknown-target = no selected package has a { $kind } target `{ $name }`
project-target-needs-feature = the target `{ $name }` needs `--features { $feature }`
project-manifests-only = names that come from { $gaps } are not checked, because { $cause }
    .complete = the manifests were read directly, because { $cause }
project-gap =
    .dependencies = the dependencies { $names }
    .builds = the build scripts or procedural macros of { $names }
project-more = { $count } more
project-untrusted = Cargo is not run in an untrusted project
project-no-cargo = Cargo was not found
project-cargo-failed = `cargo metadata` failed: { $detail }
project-build-failed = names that come from the build scripts or procedural macros of { $packages } are not checked, because Cargo could not build them: { $detail }
