// `spanwise/macro`: describes Rust macros to Spanwise. docs/plugins.md is the guide.

/** Checks the shape of a plug-in at compile time. Export the result as the module's default. */
export function definePlugin<Lint extends string = never>(plugin: Plugin<Lint>): Plugin<Lint>;

export interface Plugin<Lint extends string = string> {
  /** The crate that defines the macros. Its lints are called `crate::lint`. */
  readonly crate: string;
  /** Every warning that the plug-in can give, by its name in snake case. */
  readonly lints?: Readonly<Record<Lint, LintDeclaration>>;
  /** By the name that the macro has in its own crate. */
  readonly macros: Readonly<Record<string, MacroDescription<NoInfer<Lint>>>>;
}

export interface LintDeclaration {
  readonly level: "allow" | "warn" | "deny";
  /** Shown on hover and in completion. */
  readonly documentation: string;
}

/** Both functions must be synchronous, and their result must depend on the call alone: it is cached. */
export type MacroDescription<Lint extends string = string> = { readonly kind: "function" | "attribute" | "derive" } & (
  | {
      /** Stands in for the real macro. After reporting an error, return nothing. */
      expand(call: Call<Lint>): Quotable;
    }
  | {
      /** Only looks at the call; the real macro still runs. */
      check(call: Call<Lint>): void;
    }
);

export interface Call<Lint extends string = string> {
  /** What stands between the delimiters of the call; for an attribute or a derive, the annotated code. */
  readonly input: readonly TokenTree[];
  /** What stands between the delimiters after an attribute's name. */
  readonly args: readonly TokenTree[];
  error(span: Span, message: string): Diagnostic;
  /** A warning, unless the lint's level at the call says otherwise. */
  lint(name: Lint, span: Span, message: string): Diagnostic;
}

/** It is reported when the macro returns. Each method adds to it. */
export interface Diagnostic {
  label(span: Span, message: string): this;
  note(message: string, span?: Span): this;
  help(message: string, span?: Span): this;
  /** A change that the user may want. Its edits apply together. */
  suggest(message: string, ...edits: Edit[]): this;
  /** A change that is certainly right: `spanwise check --fix` applies it. */
  fix(message: string, ...edits: Edit[]): this;
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** A place in the source and, independently of it, where names at that place are looked up. Valid for one call. */
export class Span {
  private constructor();
  /** The call. Names resolve as if the user had written them there. */
  static callSite(): Span;
  /** The call. Locals, labels and `$crate` resolve at the definition, and other names at the call. */
  static mixedSite(): Span;
  /** The macro's definition, where all names resolve. The user's code cannot see such a name, nor clash with it. */
  static defSite(): Span;
  /** This place, with names resolved as at `other`. */
  resolvedAt(other: Span): Span;
  /** The place of `other`, with names resolved as here. */
  locatedAt(other: Span): Span;
  /** The smallest span that covers both, resolved as here; `undefined` if they lie in different files. */
  join(other: Span): Span | undefined;
  /** The text at this place, with its spaces and comments. */
  sourceText(): string;
}

/** A doc comment arrives as `#[doc = "…"]`. */
export type TokenTree = Group | Ident | Lifetime | Literal | Punct;

/** `none` is the invisible group around a fragment that `macro_rules!` pasted. */
export type Delimiter = "()" | "[]" | "{}" | "none";

export class Group {
  /** The span is the call site unless one is given, here and in the other constructors. */
  constructor(delimiter: Delimiter, trees: Quotable, spanOpen?: Span, spanClose?: Span);
  readonly kind: "group";
  readonly delimiter: Delimiter;
  readonly trees: readonly TokenTree[];
  /** From one delimiter to the other. */
  readonly span: Span;
  readonly spanOpen: Span;
  readonly spanClose: Span;
  /** Moves the delimiters only. */
  withSpan(span: Span): Group;
}

export class Ident {
  /** A name, a keyword, `_` or `$crate`. Start with `r#` for a raw one. */
  constructor(name: string, span?: Span);
  readonly kind: "ident";
  /** Without `r#`. */
  readonly name: string;
  readonly isRaw: boolean;
  readonly span: Span;
  withSpan(span: Span): Ident;
}

export class Lifetime {
  constructor(name: string, span?: Span);
  readonly kind: "lifetime";
  /** With its quote, as in `'a`. */
  readonly name: string;
  readonly span: Span;
  withSpan(span: Span): Lifetime;
}

export class Punct {
  constructor(character: string, spacing?: "alone" | "joint", span?: Span);
  readonly kind: "punct";
  readonly character: string;
  /** `joint` when it makes one operator with the next character, as the first `:` of `::` does. */
  readonly spacing: "alone" | "joint";
  readonly span: Span;
  withSpan(span: Span): Punct;
}

export class Literal {
  /** From its Rust spelling, such as `1u8` or `b"x"`. */
  constructor(text: string, span?: Span);
  static string(value: string, span?: Span): Literal;
  readonly kind: "literal";
  /** As it is spelt, with quotes, escapes and suffix. */
  readonly text: string;
  readonly type: "string" | "char" | "byte" | "byte-string" | "c-string" | "integer" | "float";
  /** With escapes decoded: text for a string or a char, a `bigint` for an integer, bytes for a byte or C string. */
  readonly value: string | bigint | number | Uint8Array;
  /** Empty when there is none. */
  readonly suffix: string;
  readonly span: Span;
  /**
   * Where `value.slice(from, to)` is written, through quotes and escapes. It is `undefined` when the range lies outside
   * the value, or the literal is not spelt out at its span, as when another macro made it.
   */
  subspan(from: number, to: number): Span | undefined;
  withSpan(span: Span): Literal;
}

/** A string, a number or a boolean becomes the literal with that value. `undefined` and `null` become nothing. */
export type Quotable = TokenTree | string | number | bigint | boolean | undefined | null | void | readonly Quotable[];

export type Template = (text: TemplateStringsArray, ...values: Quotable[]) => TokenTree[];

/**
 * Rust code as a tagged template. Its own tokens lie in the plug-in's file and resolve at the call site; interpolated
 * ones keep their spans.
 */
export const quote: Template & {
  /** Its own tokens still lie in the plug-in's file, but resolve as at `span`. */
  resolvedAt(span: Span): Template;
  /** Its own tokens all have this span. */
  spanned(span: Span): Template;
};

/** The runs of trees between the separators. Groups are not entered, nor is `<…>` when `angles` is `nested`. */
export function split(trees: readonly TokenTree[], separator: string, angles?: "nested" | "plain"): TokenTree[][];
