import type { Diagnostic } from "../diagnostics/diagnostic";
import type { Message } from "../diagnostics/message";
import type { Edition } from "../span/edition";
import type { CrateId, Expansion, MacroIdentity } from "../span/expansion";
import type { Item, Path } from "../syntax/ast";
import type { Position } from "../syntax/parser";
import type { Tokens } from "../syntax/token";
import type { CrateBudget } from "./crate-budget";
import type { Links } from "./file-paths";

/** The one interface of declarative, built-in, compiled and plug-in macros. */
export interface Macro {
  readonly identity: MacroIdentity;
  /** The inert attributes that a derive allows on its item. */
  readonly helperAttributes?: readonly string[];
  expand(input: MacroInput, env: MacroEnv): MacroOutput;
  /** Reports the errors of a call without making output, for a macro whose output declares no names. */
  check?(input: MacroInput, env: MacroEnv): void;
}

export type { Position };

export interface MacroInput {
  readonly expansion: Expansion;
  readonly position: Position;
  /** For `name!(…)` the group with its delimiters; for an attribute or a derive, the annotated code. */
  readonly tokens: Tokens;
  /** The group after an attribute macro's name, with its delimiters. */
  readonly attributeArgs?: Tokens;
  /** The annotated item as written, for built-in macros that need no tokens. */
  readonly item?: Item;
  /** A built-in macro will read the output, so its exact value matters. */
  readonly isEager?: boolean;
}

export type MacroOutput =
  | { readonly kind: "tokens"; readonly tokens: Tokens }
  // An error has been reported, here or at the macro's definition.
  | { readonly kind: "failed" }
  | { readonly kind: "unknown"; readonly cause: UnknownCause };

export const FAILED = { kind: "failed" } as const;

/** The failure of a call that passed a limit, or came after one that did. It depends on those others, so it is never kept. */
export const STOPPED = { kind: "failed" } as const;

/** Why we cannot tell what some code means. */
export interface UnknownCause {
  readonly reason:
    | "procedural-macro"
    | "running-macro"
    | "missing-crate"
    | "build-script"
    | "newer-std"
    | "earlier-error"
    | "internal-error"
    // Only in the partial table of a preview.
    | "unread-module";
  /** The macro, crate, module or variable concerned. */
  readonly subject: string;
  /** What the user can do something about, if the project's own problems do not say it. */
  readonly detail?: Message;
}

export type MacroLookup =
  | { readonly kind: "found"; readonly macro: Macro }
  // The resolver has reported it.
  | { readonly kind: "missing" }
  | { readonly kind: "unknown"; readonly cause: UnknownCause };

export type FileRead<Content> =
  | { readonly kind: "read"; readonly content: Content }
  | { readonly kind: "failed"; readonly reason: ReadFailure; readonly detail: string };

/** `detail` names the encoding for `not-utf8`, and is the system's own text for `other`. */
export type ReadFailure = "not-found" | "not-a-file" | "not-utf8" | "too-large" | "other";

/** The options of `cfg`: `unix`, or `feature="std"` with the value in quotes and unescaped. */
export type CfgOptions = ReadonlySet<string>;

/** What expansion needs to know of the crate being analysed. */
export interface CrateSettings {
  readonly id: CrateId;
  readonly name: string;
  readonly edition: Edition;
  readonly cfg: CfgOptions;
  readonly env: ReadonlyMap<string, string>;
  /** A build script's results are missing, so an unset variable, or an option that only a script could set, is unknown. */
  readonly awaitsBuildScript: boolean;
  /** If present, the awaited script sets no option whose name has no part in this lower-case text. */
  readonly buildScriptWords?: string;
  /** From `#![feature(…)]`. */
  readonly features: ReadonlySet<string>;
  readonly recursionLimit: number;
}

/** The surroundings of one call. */
export interface MacroEnv extends Links {
  readonly crate: CrateSettings;
  readonly crateBudget: CrateBudget;
  /** When present, every call goes through it, so that a plug-in can check the call or stand in for the macro. */
  readonly plugins?: { expand(macro: Macro, input: MacroInput, env: MacroEnv): MacroOutput };
  /** What `module_path!()` gives. */
  modulePath(): string;
  report(diagnostic: Diagnostic): void;
  /** For built-in macros that expand their arguments first. */
  resolveMacro(path: Path): MacroLookup;
  /** The path is absolute. Each of these makes the result depend on the file. */
  readTokens(path: string): FileRead<Tokens>;
  readText(path: string): FileRead<string>;
  checkReadable(path: string): FileRead<undefined>;
  /** The call is expanded again once `Analysis.invalidate` is given this key, which must hold a `:`. */
  dependOn(key: string): void;
}

/** What `line!()` and its relatives depend on. Every edit changes it. */
export const POSITION_KEY = ":position";
