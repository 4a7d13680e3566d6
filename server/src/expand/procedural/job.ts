// What passes between the analysis and a macro that runs outside it. All of it is plain data that names no anchor or
// context, so equal calls give equal jobs wherever they stand.
import type { Applicability } from "../../diagnostics/diagnostic";
import type { Message } from "../../diagnostics/message";
import type { MacroKind } from "../../span/expansion";
import { TokenKind } from "../../syntax/token";

/** Runs jobs, and remembers their outcomes. */
export interface MacroRunner {
  /** After `pending`, `PENDING_KEY` is invalidated when there is news. */
  run(job: Job, caller: Caller): Outcome | "pending";
}

export interface Caller {
  /** Those of its crate. */
  readonly variables: ReadonlyMap<string, string>;
  /** Where the outermost call is written. It decides only how soon the job runs. */
  readonly file: string;
}

/** What a call depends on while its macro is still running. */
export const PENDING_KEY = ":pending-macro";

export type Job = CompiledJob | PluginJob;

export interface CompiledJob extends JobInput {
  readonly kind: "compiled";
  readonly library: string;
  readonly host: MacroHost;
}

export interface PluginJob extends JobInput {
  readonly kind: "plugin";
  readonly plugin: PluginModule;
  /** The text of each document that the spans count in. */
  readonly excerpts: readonly string[];
}

export interface JobInput {
  readonly name: string;
  readonly body: FlatTokens;
  /** Of an attribute macro. */
  readonly args: FlatTokens | undefined;
  /** It starts with the three sites, in the order of `Site`. */
  readonly spans: readonly FlatSpan[];
}

/** How the library of a procedural macro crate is run. */
export interface MacroHost {
  /** Absent when the toolchain has none. */
  readonly program: string | undefined;
  /** Changes when the library is built again. */
  readonly stamp: string;
  /** Where the compiler would run. */
  readonly folder: string;
  readonly timeoutSeconds: number;
}

export interface PluginModule {
  readonly file: string;
  /** Changes with the file and with those that it imports. */
  readonly stamp: string;
  readonly timeoutSeconds: number;
  readonly memoryMegabytes: number;
}

/** What a plug-in declares. */
export interface Plugin extends PluginModule {
  /** The name of the crate that defines its macros. */
  readonly crate: string;
  readonly macros: readonly { readonly name: string; readonly kind: MacroKind; readonly role: "expand" | "check" }[];
  readonly lints: readonly PluginLint[];
}

interface PluginLint {
  /** Without the crate's name. */
  readonly name: string;
  readonly level: "allow" | "warn" | "deny";
  readonly documentation: string;
}

/** Balanced tokens, one in each row of these columns. A doc comment is spelt as its attribute. */
export interface FlatTokens {
  readonly kinds: TokenKind[];
  readonly texts: string[];
  /** Only `Joint` and `Raw`. */
  readonly flags: number[];
  /** Indexes into the table of spans that travels with the tokens. */
  readonly spans: number[];
}

export type FlatPlace = readonly [document: number, start: number, end: number];

/** The contexts are numbered: first those of `Site`, then those of the input. */
export type FlatSpan = readonly [...FlatPlace, context: number];

export enum Site {
  Definition,
  Call,
  Mixed,
}

export type Outcome =
  | Finished
  // The macro ran and went wrong, which is an error at the call.
  | { readonly kind: "failed"; readonly why: Message }
  // It could not be started, which is no fault of the call.
  | { readonly kind: "unavailable"; readonly why: Message };

export interface Finished {
  readonly kind: "finished";
  readonly tokens: FlatTokens;
  readonly spans: readonly FlatSpan[];
  /** The start of what a compiled macro printed. */
  readonly printed?: string;
  readonly diagnostics?: readonly FlatDiagnostic[];
  /** The files of a plug-in's templates. As documents, they are numbered after the excerpts. */
  readonly files?: readonly { readonly path: string; readonly text: string }[];
}

export interface FlatDiagnostic {
  /** Absent for an error. */
  readonly lint: string | undefined;
  readonly span: FlatSpan;
  readonly message: string;
  readonly labels: { readonly span: FlatSpan; readonly message: string }[];
  readonly notes: { readonly kind: "note" | "help"; readonly span: FlatSpan | undefined; readonly message: string }[];
  readonly suggestions: {
    readonly message: string;
    readonly applicability: Applicability;
    readonly edits: readonly { readonly span: FlatSpan; readonly text: string }[];
  }[];
}

export function noTokens(): FlatTokens {
  return { kinds: [], texts: [], flags: [], spans: [] };
}

export function pushToken(tokens: FlatTokens, kind: TokenKind, text: string, flags: number, span: number): void {
  tokens.kinds.push(kind);
  tokens.texts.push(text);
  tokens.flags.push(flags);
  tokens.spans.push(span);
}

/** In the order of `TokenKind`. */
const PUNCTUATION = ";,.@#~?:$=!<>-&|+*/^%";

export function punctuationKind(character: string): TokenKind | undefined {
  const index = character.length === 1 ? PUNCTUATION.indexOf(character) : -1;
  return index < 0 ? undefined : TokenKind.Semi + index;
}
