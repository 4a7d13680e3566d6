import type { ErrorCode } from "../../diagnostics/diagnostic";
import { Namespace } from "../def";
import type { Resolution } from "../resolution";

/** The position of a path. `trait` is in an impl or a qualified path, where an alias will not do. */
export type PathSource = "type" | "trait" | "bound" | "value" | "callee" | "pattern" | "tuple-pattern" | "struct";

export interface Expectation {
  readonly ns: Namespace;
  readonly accepts: readonly Resolution["kind"][];
  /** Whether the path may go on past a type, to a member that only types can resolve. */
  readonly allowsMembers: boolean;
  readonly missingCode: ErrorCode;
  readonly wrongKindCode: ErrorCode;
}

const VALUE: Expectation = {
  ns: Namespace.Value,
  accepts: [
    "local",
    "function",
    "tuple-variant",
    "unit-variant",
    "constant",
    "associated-function",
    "associated-constant",
    "tuple-struct",
    "unit-struct",
    "static",
    "const-parameter",
    "self-type",
  ],
  allowsMembers: true,
  missingCode: "E0425",
  wrongKindCode: "E0423",
};

const TRAIT = { ns: Namespace.Type, allowsMembers: false, missingCode: "E0405", wrongKindCode: "E0404" } as const;
const PATTERN = { ns: Namespace.Value, allowsMembers: true, missingCode: "E0531", wrongKindCode: "E0532" } as const;

export const EXPECTATIONS: Readonly<Record<PathSource, Expectation>> = {
  value: VALUE,
  callee: VALUE,
  type: {
    ns: Namespace.Type,
    accepts: [
      "struct",
      "builtin-type",
      "type-parameter",
      "enum",
      "self-type",
      "type-alias",
      "union",
      "trait",
      "trait-alias",
      "associated-type",
      "foreign-type",
    ],
    allowsMembers: true,
    missingCode: "E0425",
    wrongKindCode: "E0573",
  },
  trait: { ...TRAIT, accepts: ["trait"] },
  bound: { ...TRAIT, accepts: ["trait", "trait-alias"] },
  pattern: { ...PATTERN, accepts: ["unit-variant", "unit-struct", "constant", "associated-constant", "self-type"] },
  "tuple-pattern": { ...PATTERN, accepts: ["tuple-variant", "tuple-struct", "self-type"] },
  struct: {
    ns: Namespace.Type,
    accepts: ["struct", "variant", "union", "type-alias", "associated-type", "self-type"],
    allowsMembers: true,
    missingCode: "E0422",
    wrongKindCode: "E0574",
  },
};
