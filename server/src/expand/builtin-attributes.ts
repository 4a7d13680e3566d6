/** `#[name]`, `#[name(…)]` or `#[name = "…"]`. */
export type AttributeForm = "word" | "list" | "value";

/** An inert attribute that the compiler itself knows. */
export interface BuiltinAttribute {
  readonly forms: readonly AttributeForm[];
  /** The unstable feature that must be enabled to use it. */
  readonly feature: string | undefined;
}

/** The built-in attribute of this name. Attribute macros such as `test` and `derive` are not among them. */
export function builtinAttribute(name: string): BuiltinAttribute | undefined {
  table ??= buildTable();
  // The compiler reserves the whole prefix, and its set of these changes with every release.
  return table.get(name) ?? (name.startsWith("rustc_") ? INTERNAL : undefined);
}

const INTERNAL: BuiltinAttribute = { forms: ["word", "list", "value"], feature: "rustc_attrs" };

/** Names by the forms they take. `name:feature` is unstable, and `name:` is gated by the feature of its own name. */
const GROUPS: readonly (readonly [readonly AttributeForm[], string])[] = [
  [
    ["word"],
    `automatically_derived cold macro_escape naked no_builtins no_implicit_prelude no_link no_main no_mangle no_std
    non_exhaustive panic_handler proc_macro proc_macro_attribute track_caller
    allow_internal_unsafe: compiler_builtins: const_continue:loop_match coroutine:coroutines
    default_lib_allocator:allocator_internals export_stable: ffi_const: ffi_pure: fundamental: loop_match:
    marker:marker_trait_attr may_dangle:dropck_eyepatch needs_allocator:allocator_internals needs_panic_runtime: no_core:
    panic_runtime: pin_v2:pin_ergonomics prelude_import: profiler_runtime: rustc_intrinsic:intrinsics
    rustc_paren_sugar:unboxed_closures thread_local:`,
  ],
  [
    ["list"],
    `allow cfg cfg_attr collapse_debuginfo debugger_visualizer deny expect feature forbid instruction_set link
    link_ordinal proc_macro_derive repr target_feature warn
    allow_internal_unstable: coverage:coverage_attribute custom_mir: force_target_feature:effective_target_features
    optimize:optimize_attribute patchable_function_entry: register_tool: rustc_align:fn_align
    rustc_align_static:static_align rustc_const_stable:staged_api rustc_const_unstable:staged_api
    rustc_default_body_unstable:staged_api sanitize: stable:staged_api test_runner:custom_test_frameworks
    unstable:staged_api unstable_feature_bound:staged_api`,
  ],
  [
    ["value"],
    `crate_name crate_type export_name link_name link_section path recursion_limit reexport_test_harness_main
    type_length_limit windows_subsystem
    cfi_encoding: lang:lang_items linkage: move_size_limit:large_assignments pattern_complexity_limit:`,
  ],
  [["word", "list"], "inline macro_export macro_use used"],
  [["word", "value"], "ignore must_use must_not_suspend:"],
  [["list", "value"], "doc"],
  [["word", "list", "value"], "deprecated should_panic"],
];

let table: Map<string, BuiltinAttribute> | undefined;

function buildTable(): Map<string, BuiltinAttribute> {
  const entries = GROUPS.flatMap(([forms, names]) =>
    names.split(/\s+/).map((entry): [string, BuiltinAttribute] => {
      const [name, feature] = entry.split(":") as [string, string?];
      return [name, { forms, feature: feature === "" ? name : feature }];
    }),
  );
  return new Map(entries);
}
