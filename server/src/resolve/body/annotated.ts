import { featureGate } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { expandCall, type Call } from "../../expand/expander";
import type { Macro, Position } from "../../expand/macro";
import { attributeInput } from "../../expand/procedural/annotated-code";
import { spanOf, type Attribute, type Attributed, type MetaAttribute } from "../../syntax/ast";
import type { Place } from "../entry";
import type { ExpandedCall } from "../expanded-call";
import type { CallEnvironment } from "../macro-env";

/** An attribute macro on a statement or an expression. */
export interface AnnotatedCall {
  readonly node: Attributed;
  /** The node's, with `cfg_attr` applied. */
  readonly attrs: readonly Attribute[];
  readonly macro: Macro;
  readonly attribute: MetaAttribute;
}

export function expandAnnotated(
  { node, attrs, macro, attribute }: AnnotatedCall,
  position: Position,
  place: Place,
  env: CallEnvironment,
): ExpandedCall {
  const remaining = attrs.filter((attr) => attr !== attribute);
  const tokens = attributeInput({ tokens: node.annotated ?? [], written: node.attrs, remaining });
  const call: Call = {
    span: spanOf(attribute),
    position,
    tokens,
    attributeArgs: attribute.args,
    parent: place.expansion,
  };
  const expanded = { ...expandCall(macro, call, env), macro, call, name: spanOf(attribute.path) };
  const { output } = expanded;
  // A macro may delete a statement or an element of a list, as `cfg` does.
  const isDeleted = position === "expr" && output.kind === "tokens" && output.tokens.length === 0;
  if (isDeleted) env.diagnostics.pop();
  env.report(featureGate("proc_macro_hygiene", call.span, msg("macro-on-code")));
  return isDeleted ? { ...expanded, fragment: undefined } : expanded;
}
