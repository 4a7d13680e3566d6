import { featureGate } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import type { Span } from "../../span/span";
import type { Cursor } from "./cursor";

/** The syntax that needs its feature even in code that `cfg` removes. The rest is checked after expansion. */
const UNSTABLE_SYNTAX = {
  async_for_loop: () => msg("unstable-syntax.for-await"),
  async_trait_bounds: () => msg("unstable-syntax.async-bound"),
  builtin_syntax: () => msg("unstable-syntax.builtin"),
  closure_lifetime_binder: () => msg("unstable-syntax.closure-binder"),
  const_block_items: () => msg("unstable-syntax.const-block-item"),
  const_closures: () => msg("unstable-syntax.const-closure"),
  const_trait_impl: () => msg("unstable-syntax.const-trait"),
  contracts_internals: () => msg("unstable-syntax.contract"),
  default_field_values: () => msg("unstable-syntax.field-default"),
  ergonomic_clones: () => msg("unstable-syntax.use-capture"),
  explicit_tail_calls: () => msg("unstable-syntax.become"),
  final_associated_functions: () => msg("unstable-syntax.final"),
  fn_delegation: () => msg("unstable-syntax.reuse"),
  gen_blocks: () => msg("unstable-syntax.gen"),
  generic_const_items: () => msg("unstable-syntax.generic-const"),
  guard_patterns: () => msg("unstable-syntax.guard-pattern"),
  impl_restriction: () => msg("unstable-syntax.impl-restriction"),
  min_generic_const_args: () => msg("unstable-syntax.type-level-const"),
  more_qualified_paths: () => msg("unstable-syntax.qualified-struct"),
  mut_ref: () => msg("unstable-syntax.mut-ref"),
  never_patterns: () => msg("unstable-syntax.never-pattern"),
  pin_ergonomics: () => msg("unstable-syntax.pin"),
  postfix_match: () => msg("unstable-syntax.postfix-match"),
  return_type_notation: () => msg("unstable-syntax.return-type-notation"),
  super_let: () => msg("unstable-syntax.super-let"),
  try_blocks_heterogeneous: () => msg("unstable-syntax.typed-try"),
  unsafe_binders: () => msg("unstable-syntax.unsafe-binder"),
  unsafe_fields: () => msg("unstable-syntax.unsafe-field"),
  where_clause_attrs: () => msg("unstable-syntax.where-attribute"),
  yeet_expr: () => msg("unstable-syntax.yeet"),
  yield_expr: () => msg("unstable-syntax.yield"),
} satisfies Record<string, () => Message>;

export function gate(p: Cursor, feature: keyof typeof UNSTABLE_SYNTAX, span: Span): void {
  const macro = span.ctx.expansion?.macro;
  if (macro?.isStandard || macro?.unstableFeatures?.includes(feature)) return;
  p.remark(featureGate(feature, span, UNSTABLE_SYNTAX[feature]()));
}

/** The features that a crate has, given those that it names. */
export function withImpliedFeatures(named: readonly string[]): Set<string> {
  const features = new Set(named);
  if (features.has("coroutines") || features.has("gen_blocks")) features.add("yield_expr");
  return features;
}
