import type { Call, Expanded } from "../expand/expander";
import type { Macro } from "../expand/macro";
import type { Span } from "../span/span";

/** One step of expansion, with the macro that the call's name resolved to. */
export interface ExpandedCall extends Expanded {
  readonly macro: Macro;
  readonly call: Call;
  /** The path of the call. */
  readonly name: Span;
}
