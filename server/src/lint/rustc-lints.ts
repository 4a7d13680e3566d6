// The names that rustc 1.95 knows, apart from the lints in declarations.ts. Lists are words with white space between.
import type { LintFacts } from "./declarations";

/** By default level. */
export const OTHER_LINTS = {
  allow: `ambiguous_negative_literals closure_returning_async_block deprecated_in_future deprecated_safe_2024
    deref_into_dyn_supertrait elided_lifetimes_in_paths explicit_outlives_requirements ffi_unwind_calls
    fuzzy_provenance_casts if_let_rescope impl_trait_overcaptures impl_trait_redundant_captures
    let_underscore_drop linker_messages lossy_provenance_casts missing_copy_implementations
    missing_debug_implementations missing_docs multiple_supertrait_upcastable must_not_suspend non_ascii_idents
    non_exhaustive_omitted_patterns redundant_imports redundant_lifetimes
    resolving_to_items_shadowing_supertrait_items rust_2021_incompatible_closure_captures
    rust_2021_prelude_collisions rust_2024_incompatible_pat rust_2024_prelude_collisions
    shadowing_supertrait_items single_use_lifetimes tail_expr_drop_order trivial_casts trivial_numeric_casts
    unit_bindings unnameable_types unqualified_local_imports unreachable_pub unsafe_op_in_unsafe_fn
    unstable_features unused_crate_dependencies unused_extern_crates unused_import_braces unused_lifetimes
    unused_qualifications unused_results variant_size_differences`,
  warn: `aarch64_softfloat_neon ambiguous_derive_helpers ambiguous_glob_imported_traits ambiguous_import_visibilities
    ambiguous_panic_imports ambiguous_wide_pointer_comparisons array_into_iter asm_sub_register
    async_fn_in_trait bad_asm_style boxed_slice_into_iter clashing_extern_declarations coherence_leak_check
    confusable_idents const_evaluatable_unchecked const_item_interior_mutations const_item_mutation
    dangling_pointers_from_locals dangling_pointers_from_temporaries dead_code double_negations
    dropping_copy_types dropping_references drop_bounds duplicate_macro_attributes dyn_drop
    exported_private_dependencies forbidden_lint_groups forgetting_copy_types forgetting_references
    for_loops_over_fallibles function_casts_as_integer function_item_references improper_ctypes
    improper_ctypes_definitions improper_gpu_kernel_arg incomplete_features
    inline_always_mismatching_target_features inline_no_sanitize integer_to_ptr_transmutes
    internal_eq_trait_method_impls internal_features invalid_doc_attributes invalid_from_utf8
    invalid_nan_comparisons invalid_value irrefutable_let_patterns large_assignments
    late_bound_lifetime_arguments malformed_diagnostic_attributes malformed_diagnostic_format_literals
    map_unit_fn mismatched_lifetime_syntaxes misplaced_diagnostic_attributes missing_gpu_kernel_export_name
    mixed_script_confusables non_contiguous_range_endpoints non_fmt_panics non_local_definitions
    non_shorthand_field_patterns noop_method_call no_mangle_generic_items opaque_hidden_inferred_bound
    overlapping_range_endpoints path_statements private_bounds private_interfaces
    ptr_to_integer_transmute_in_consts refining_impl_trait_internal refining_impl_trait_reachable
    repr_c_enums_larger_than_int rtsan_nonblocking_async self_constructor_from_outer_item special_module_name
    stable_features static_mut_refs suspicious_double_ref_op trivial_bounds type_alias_bounds
    tyvar_behind_raw_pointer uncommon_codepoints unconditional_recursion uncovered_param_in_projection
    unexpected_cfgs ungated_async_fn_track_caller uninhabited_static unknown_diagnostic_attributes
    unnameable_test_items unnecessary_transmutes unpredictable_function_pointer_comparisons
    unreachable_cfg_select_predicates unreachable_code unreachable_patterns unstable_name_collisions
    unstable_syntax_pre_expansion unsupported_calling_conventions unused_allocation unused_assignments
    unused_associated_type_bounds unused_attributes unused_comparisons unused_features unused_must_use
    unused_mut unused_unsafe unused_visibilities useless_ptr_null_checks uses_power_alignment
    varargs_without_pattern`,
  deny: `ambiguous_associated_items arithmetic_overflow binary_asm_labels bindings_with_variant_name
    conflicting_repr_hints dangerous_implicit_autorefs default_overrides_default_fields
    dependency_on_unit_never_type_fallback deref_nullptr elided_lifetimes_in_associated_constant
    enum_intrinsics_non_enums explicit_builtin_cfgs_in_flags ill_formed_attribute_input incomplete_include
    ineffective_unstable_trait_impl invalid_atomic_ordering invalid_from_utf8_unchecked
    invalid_macro_export_arguments invalid_null_arguments invalid_reference_casting invalid_type_param_default
    legacy_derive_helpers let_underscore_lock long_running_const_eval mutable_transmutes named_asm_labels
    never_type_fallback_flowing_into_unsafe no_mangle_const_items out_of_scope_macro_calls overflowing_literals
    patterns_in_fns_without_body proc_macro_derive_resolution_fallback pub_use_of_private_extern_crate
    repr_transparent_non_zst_fields soft_unstable test_unstable_lint unconditional_panic
    undropped_manually_drops unknown_crate_types useless_deprecated`,
} as const;

/** Those of `OTHER_LINTS` whose default changes with an edition. */
export const EDITION_LEVELS: Readonly<Record<string, LintFacts["fromEdition"]>> = {
  static_mut_refs: { edition: 2024, level: "deny" },
  unsafe_op_in_unsafe_fn: { edition: 2024, level: "warn" },
};

/** Every group, with those of its members that are among `OTHER_LINTS`. */
export const GROUPS: Readonly<Record<string, string>> = {
  deprecated_safe: `deprecated_safe_2024`,
  future_incompatible: `internal_eq_trait_method_impls aarch64_softfloat_neon ambiguous_associated_items ambiguous_derive_helpers
    ambiguous_glob_imported_traits ambiguous_import_visibilities ambiguous_panic_imports coherence_leak_check
    conflicting_repr_hints const_evaluatable_unchecked elided_lifetimes_in_associated_constant
    forbidden_lint_groups ill_formed_attribute_input invalid_macro_export_arguments invalid_type_param_default
    late_bound_lifetime_arguments legacy_derive_helpers out_of_scope_macro_calls patterns_in_fns_without_body
    proc_macro_derive_resolution_fallback pub_use_of_private_extern_crate repr_c_enums_larger_than_int
    repr_transparent_non_zst_fields self_constructor_from_outer_item soft_unstable uncovered_param_in_projection
    uninhabited_static unstable_name_collisions unstable_syntax_pre_expansion unsupported_calling_conventions
    varargs_without_pattern`,
  keyword_idents: ``,
  let_underscore: `let_underscore_drop let_underscore_lock`,
  nonstandard_style: ``,
  refining_impl_trait: `refining_impl_trait_reachable refining_impl_trait_internal`,
  rust_2018_compatibility: `tyvar_behind_raw_pointer`,
  rust_2018_idioms: `unused_extern_crates elided_lifetimes_in_paths explicit_outlives_requirements`,
  rust_2021_compatibility: `array_into_iter non_fmt_panics rust_2021_incompatible_closure_captures rust_2021_prelude_collisions`,
  rust_2024_compatibility: `boxed_slice_into_iter impl_trait_overcaptures if_let_rescope static_mut_refs
    dependency_on_unit_never_type_fallback deprecated_safe_2024 never_type_fallback_flowing_into_unsafe
    rust_2024_incompatible_pat rust_2024_prelude_collisions tail_expr_drop_order unsafe_op_in_unsafe_fn`,
  unknown_or_malformed_diagnostic_attributes: `malformed_diagnostic_attributes malformed_diagnostic_format_literals misplaced_diagnostic_attributes
    unknown_diagnostic_attributes`,
  unused: `unused_visibilities unused_assignments dead_code unused_mut unreachable_code unreachable_patterns
    unused_must_use unused_unsafe path_statements unused_attributes unused_allocation unused_extern_crates
    unused_features map_unit_fn`,
};

/** Other names for groups, which rustc accepts without a word. */
export const GROUP_ALIASES: ReadonlyMap<string, string> = new Map([["bad_style", "nonstandard_style"]]);

/** The feature that each unstable lint needs. */
export const UNSTABLE_LINTS: Readonly<Record<string, string | undefined>> = {
  default_overrides_default_fields: "default_field_values",
  fuzzy_provenance_casts: "strict_provenance_lints",
  lossy_provenance_casts: "strict_provenance_lints",
  multiple_supertrait_upcastable: "multiple_supertrait_upcastable",
  must_not_suspend: "must_not_suspend",
  non_exhaustive_omitted_patterns: "non_exhaustive_omitted_patterns_lint",
  resolving_to_items_shadowing_supertrait_items: "supertrait_item_shadowing",
  shadowing_supertrait_items: "supertrait_item_shadowing",
  test_unstable_lint: "test_unstable_lint",
  unqualified_local_imports: "unqualified_local_imports",
};

/** `old=new`. */
export const RENAMED_LINTS = `async_idents=keyword_idents_2018 bare_trait_object=bare_trait_objects
    disjoint_capture_migration=rust_2021_incompatible_closure_captures
    elided_lifetime_in_path=elided_lifetimes_in_paths elided_named_lifetimes=mismatched_lifetime_syntaxes
    exceeding_bitshifts=arithmetic_overflow non_fmt_panic=non_fmt_panics
    or_patterns_back_compat=rust_2021_incompatible_or_patterns overlapping_patterns=overlapping_range_endpoints
    redundant_semicolon=redundant_semicolons
    repr_transparent_external_private_fields=repr_transparent_non_zst_fields
    single_use_lifetime=single_use_lifetimes static_mut_ref=static_mut_refs
    temporary_cstring_as_ptr=dangling_pointers_from_temporaries unstable_name_collision=unstable_name_collisions
    unused_doc_comment=unused_doc_comments unused_tuple_struct_fields=dead_code`;

export const REMOVED_LINTS = `abi_unsupported_vector_types bad_repr box_pointers byte_slice_in_packed_struct_with_derive
    cenum_impl_drop_cast coerce_never coinductive_overlap_in_coherence const_err
    const_eval_mutable_ptr_in_final_value const_patterns_without_partial_eq deprecated_attr
    deprecated_cfg_attr_crate_type_name drop_with_repr_extern duplicate_macro_exports extra_requirement_in_impl
    fat_ptr_transmutes hr_lifetime_in_assoc_type illegal_floating_point_constant_pattern
    illegal_floating_point_literal_pattern illegal_struct_or_enum_constant_pattern implied_bounds_entailment
    inaccessible_extern_crate incoherent_fundamental_impls indirect_structural_match
    intra_doc_link_resolution_failure invalid_alignment legacy_constructor_visibility legacy_directory_ownership
    legacy_imports lifetime_underscore missing_fragment_specifier mutable_borrow_reservation_conflict
    negate_unsigned nested_impl_trait nontrivial_structural_match overlapping_inherent_impls
    parenthesized_params_in_types_and_modules plugin_as_library pointer_structural_match private_in_public
    private_no_mangle_fns private_no_mangle_statics ptr_cast_add_auto_to_object raw_pointer_derive
    raw_pointer_deriving resolve_trait_on_defaulted_unit rustdoc safe_extern_statics safe_packed_borrows
    super_or_self_in_global_path suspicious_auto_trait_impls transmute_from_fn_item_types unaligned_references
    undefined_naked_function_abi unknown_features unsigned_negation unsupported_fn_ptr_calling_conventions
    unsupported_naked_functions wasm_c_abi where_clauses_object_safety writes_through_immutable_pointer`;

/** Lints that moved to rustdoc. rustc accepts their old names without a word. */
export const RUSTDOC_LINTS = `broken_intra_doc_links invalid_codeblock_attributes invalid_html_tags missing_crate_level_docs
    missing_doc_code_examples non_autolinks private_doc_tests private_intra_doc_links`;
