/** What follows `rustc_` in the compiler's own attributes. It decides only which error their use without the feature is. */
const NAMES = `
  abi align align_static allocator allocator_zeroed allocator_zeroed_variant allow_const_fn_unstable
  allow_incoherent_impl allowed_through_unstable_modules as_ptr autodiff builtin_macro capture_analysis clean
  coherence_is_core coinductive confusables const_stable const_stable_indirect const_unstable conversion_suggestion
  deallocator def_path delayed_bug_from_inside_query deny_explicit_impl diagnostic_item do_not_const_check
  doc_primitive dummy dump_def_parents dump_item_bounds dump_predicates dump_user_args dump_vtable
  dyn_incompatible_trait effective_visibility evaluate_where_clauses expected_cgu_reuse force_inline
  has_incoherent_inherent_impls hidden_type_of_opaques if_this_changed inherit_overflow_checks insignificant_dtor
  intrinsic intrinsic_const_stable_indirect layout layout_scalar_valid_range_end layout_scalar_valid_range_start
  legacy_const_generics lint_opt_deny_field_access lint_opt_ty lint_query_instability
  lint_untracked_query_information macro_transparency main mir must_implement_one_of never_returns_null_ptr
  never_type_options no_implicit_autorefs no_implicit_bounds no_mir_inline non_const_trait_method
  nonnull_optimization_guaranteed nounwind objc_class objc_selector object_lifetime_default offload_kernel
  on_unimplemented outlives paren_sugar partition_codegened partition_reused pass_by_value
  pass_indirectly_in_non_rustic_abis preserve_ub_checks proc_macro_decls promotable pub_transparent reallocator
  regions reservation_impl scalable_vector should_not_be_called_on_const_items simd_monomorphize_lane_limit
  skip_during_method_dispatch specialization_trait std_internal_symbol strict_coherence symbol_name test_marker
  then_this_would_need trivial_field_reads unsafe_specialization_marker variance variance_of_opaques
`;

export function isInternalAttribute(name: string): boolean {
  return NAMES.split(/\s+/).some((known) => name === `rustc_${known}`);
}
