import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { ExpandedCall } from "../../resolve/expanded-call";
import { parseExpansion } from "../../syntax/parser";
import type { Replacement } from "../../syntax/printer";

const replacements = new WeakMap<ExpandedCall, Replacement>();

/** A call's output. If that does not parse it is only tokens, since the tree lacks the very ones that are wrong. */
export function replacementOf(expanded: ExpandedCall): Replacement | undefined {
  const { output, fragment, call, expansion } = expanded;
  if (output.kind !== "tokens") return undefined;
  if (!replacements.has(expanded)) {
    const isBroken = parseExpansion(call.position, output.tokens, expansion).diagnostics.some(isCertainError);
    replacements.set(expanded, { tokens: output.tokens, fragment: isBroken ? undefined : fragment });
  }
  return replacements.get(expanded);
}

/** Lint levels and enabled features cannot take it away. */
export function isCertainError({ severity, lint, feature }: Diagnostic): boolean {
  return severity === "error" && !lint && !feature;
}
