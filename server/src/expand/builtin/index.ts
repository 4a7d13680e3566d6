import { featureGate } from "../../diagnostics/diagnostic";
import { msg, verbatim } from "../../diagnostics/message";
import { LATEST_EDITION } from "../../span/edition";
import type { CrateId, MacroIdentity, MacroKind } from "../../span/expansion";
import { sliceOf, type Span } from "../../span/span";
import { parseTypeAt } from "../../syntax/parser";
import { TokenKind } from "../../syntax/token";
import { tokensToText } from "../../syntax/token-text";
import { FAILED, type Macro, type MacroOutput, type Position } from "../macro";
import { Arguments } from "./arguments";
import { expandAssembly } from "./assembly";
import { expandConcat, expandConcatBytes } from "./concat";
import { expandCfg, expandCfgSelect } from "./conditions";
import { checkDerive } from "./derive-checks";
import { expandDerive, isBuiltinDerive } from "./derives";
import { expandFormatArgs } from "./format-args";
import { libraryMacro } from "./library";
import { Output } from "./output";
import { editionOfCall, expandAssert } from "./panics";
import * as surroundings from "./surroundings";

export { formatLayoutOf, type FormatLayout } from "./format-args";

interface Builtin {
  readonly expand: (cursor: Arguments) => MacroOutput;
  /** Where a call can stand; anywhere if absent. */
  readonly positions?: readonly Position[];
  /** The feature that an unstable one needs. */
  readonly feature?: string;
}

const EXPRESSION: readonly Position[] = ["expr", "stmts"];
const LITERAL: readonly Position[] = ["expr", "stmts", "pattern"];

const BUILTINS: Readonly<Record<string, Builtin>> = {
  asm: { expand: expandAssembly, positions: EXPRESSION },
  assert: { expand: expandAssert, positions: EXPRESSION },
  cfg: { expand: expandCfg, positions: LITERAL },
  cfg_select: { expand: expandCfgSelect },
  column: { expand: (cursor) => surroundings.expandPosition(cursor, "column"), positions: LITERAL },
  compile_error: { expand: expandCompileError },
  concat: { expand: expandConcat, positions: LITERAL },
  concat_bytes: { expand: expandConcatBytes, positions: LITERAL, feature: "concat_bytes" },
  const_format_args: {
    expand: (cursor) => expandFormatArgs(cursor, "format_args"),
    positions: EXPRESSION,
    feature: "const_format_args",
  },
  env: { expand: surroundings.expandEnv, positions: LITERAL },
  file: { expand: surroundings.expandFile, positions: LITERAL },
  format_args: { expand: (cursor) => expandFormatArgs(cursor, "format_args"), positions: EXPRESSION },
  format_args_nl: {
    expand: (cursor) => expandFormatArgs(cursor, "format_args_nl"),
    positions: EXPRESSION,
    feature: "format_args_nl",
  },
  global_asm: { expand: expandAssembly, positions: ["module", "stmts"] },
  include: { expand: surroundings.expandInclude, positions: ["module", ...EXPRESSION] },
  include_bytes: { expand: surroundings.expandIncludeBytes, positions: LITERAL },
  include_str: { expand: surroundings.expandIncludeStr, positions: LITERAL },
  line: { expand: (cursor) => surroundings.expandPosition(cursor, "line"), positions: LITERAL },
  log_syntax: { expand: expandToNothing, feature: "log_syntax" },
  module_path: { expand: surroundings.expandModulePath, positions: LITERAL },
  naked_asm: { expand: expandAssembly, positions: EXPRESSION },
  option_env: { expand: surroundings.expandOptionEnv, positions: EXPRESSION },
  pattern_type: { expand: expandPatternType, positions: ["type"] },
  stringify: { expand: expandStringify, positions: LITERAL },
  trace_macros: { expand: expandTraceMacros, feature: "trace_macros" },
};

/** The compiler has these too, but what a new declaration of one makes is not known here. */
const OTHER_ATTRIBUTES =
  /^(derive(_const)?|test(_case)?|bench|global_allocator|alloc_error_handler|cfg_(accessible|eval)|define_opaque|autodiff_\w+|contracts_\w+|\w*eii\w*)$/;

const known = new Map<string, Macro | undefined>();

/** The function-like or derive macro of that name that `core`, `alloc` or `std` defines. */
export function standardMacro(crate: CrateId, name: string): Macro | undefined {
  const key = `${crate}::${name}`;
  if (!known.has(key)) known.set(key, define(crate, name));
  return known.get(key);
}

/** What a definition marked `#[rustc_builtin_macro]` stands for. */
export function compilerMacro(name: string): Macro | undefined {
  if (name === "core_panic" || name === "std_panic") return standardMacro("core", "panic");
  return OTHER_ATTRIBUTES.test(name) ? opaque(name, "attribute") : standardMacro("core", name);
}

/** A macro whose output we cannot tell. */
function opaque(name: string, kind: MacroKind): Macro {
  const cause = { reason: "procedural-macro", subject: name } as const;
  return { identity: identityOf("core", name, kind), expand: () => ({ kind: "unknown", cause }) };
}

function define(crate: CrateId, name: string): Macro | undefined {
  if (name === "panic" && crate !== "alloc") return byEdition(crate, name);
  if (crate === "std" && /^is_\w+_feature_detected$/.test(name))
    return libraryMacro(crate, name, "is_feature_detected");
  if (crate !== "core") return libraryMacro(crate, name);
  if (name === "unreachable") return byEdition(crate, name);
  if (name === "CoercePointee") return { ...opaque(name, "derive"), helperAttributes: ["pointee"] };
  if (name === "From") return opaque(name, "derive");
  if (Object.hasOwn(BUILTINS, name)) return functionLike(name, BUILTINS[name]);
  return isBuiltinDerive(name) ? derive(name) : libraryMacro(crate, name);
}

function identityOf(crate: CrateId, name: string, kind: MacroKind): MacroIdentity {
  return { name, kind, crate, edition: LATEST_EDITION, definition: undefined, isStandard: true };
}

function functionLike(name: string, { expand, positions, feature }: Builtin): Macro {
  return {
    identity: identityOf("core", name, "bang"),
    expand(input, env) {
      const cursor = new Arguments(input, env);
      if (feature && !cursor.callSite.ctx.expansion?.macro.isStandard) {
        env.report(featureGate(feature, nameOfCall(cursor), msg("macro-unstable.library", { name })));
      }
      const output = expand(cursor);
      if (output.kind !== "tokens" || !positions || positions.includes(input.position)) return output;
      return cursor.fail(msg("builtin-misplaced", { name, position: input.position }));
    },
  };
}

function nameOfCall({ callSite, tokens: [open] }: Arguments): Span {
  const length = open.start - callSite.start - "!".length;
  return open.anchor === callSite.anchor && length > 0 && open.start < callSite.end
    ? sliceOf(callSite, 0, length)
    : callSite;
}

function derive(name: string): Macro {
  return {
    identity: identityOf("core", name, "derive"),
    helperAttributes: name === "Default" ? ["default"] : undefined,
    expand: (input, env) => expandDerive(name, input, env),
    check: (input, env) => void checkDerive(name, input, env),
  };
}

/** Before edition 2021, a lone argument of `panic!` or `unreachable!` is not a format string. */
function byEdition(crate: CrateId, name: string): Macro {
  const [old, current] = [standardMacro("core", `${name}_2015`), standardMacro("core", `${name}_2021`)];
  return {
    identity: identityOf(crate, name, "bang"),
    expand: (input, env) => (editionOfCall(input.expansion) < 2021 ? old : current)?.expand(input, env) ?? FAILED,
  };
}

function expandStringify({ input, tokens }: Arguments): MacroOutput {
  return new Output(input.expansion).string(tokensToText(tokens.slice(1, -1))).finish();
}

function expandCompileError(cursor: Arguments): MacroOutput {
  const message = cursor.onlyString();
  return message.kind === "string" ? cursor.fail(verbatim(message.value)) : message;
}

function expandToNothing({ input }: Arguments): MacroOutput {
  const output = new Output(input.expansion);
  const needsUnit = input.position === "expr" || input.position === "type" || input.position === "pattern";
  return (needsUnit ? output.code("()") : output).finish();
}

function expandTraceMacros(cursor: Arguments): MacroOutput {
  const isSwitch = cursor.limit === 2 && (cursor.next.isWord("true") || cursor.next.isWord("false"));
  if (!isSwitch) cursor.fail(msg("builtin-takes.boolean", { name: cursor.macroName }));
  return expandToNothing(cursor);
}

/** The tree has no pattern types, so `T is p` becomes `[T; match () { p => 1 }]`, which uses the same names. */
function expandPatternType(cursor: Arguments): MacroOutput {
  const { tokens, limit } = cursor;
  const { end, diagnostics, isFailed } = parseTypeAt(tokens, cursor.index, limit);
  if (isFailed) {
    for (const diagnostic of diagnostics) cursor.fail(diagnostic);
    return FAILED;
  }
  cursor.index = end;
  if (!cursor.next.isWord("is")) return cursor.failAtNext(msg("expected-part.is"));
  const output = new Output(cursor.input.expansion);
  if (tokens[end + 1].kind === TokenKind.Bang) return output.copy(tokens, 1, end).finish();
  const writeArm = (): Output => output.copy(tokens, end + 1, limit).code("=> 1");
  output.group(TokenKind.OpenBracket, () =>
    output.copy(tokens, 1, end).code("; match ()").group(TokenKind.OpenBrace, writeArm),
  );
  return output.finish();
}
