import { endOf, startOf, type Span } from "../span/span";
import { msg, type Message } from "./message";

export type Severity = "error" | "warning" | "note";

/** rustc's code for the error, such as `E0425`. */
export type ErrorCode = `E0${string}`;

export type Applicability = "machine-applicable" | "maybe-incorrect" | "has-placeholders" | "unspecified";

export interface Label {
  readonly span: Span;
  readonly message: Message;
}

export interface Note {
  readonly kind: "note" | "help";
  readonly message: Message;
  readonly span: Span | undefined;
}

export interface Edit {
  readonly span: Span;
  readonly text: string;
}

/** One fix; its edits apply together. */
export interface Suggestion {
  readonly message: Message;
  readonly edits: readonly Edit[];
  readonly applicability: Applicability;
}

/** How an editor should draw the primary span. */
export type DiagnosticTag = "unnecessary" | "deprecated";

/** A problem as data. Its spans are relative and its text is unformatted, so it can be stored and replayed. */
export class Diagnostic {
  /** Primary spans besides `span`, for one problem that has several places. */
  otherSpans: Span[] = [];
  /** A label whose span is a primary one is that span's caption. */
  labels: Label[] = [];
  notes: Note[] = [];
  /** The suggestions that cost nothing to read. */
  readySuggestions: Suggestion[] = [];
  private laterSuggestions: (() => Suggestion[])[] = [];
  tag: DiagnosticTag | undefined = undefined;
  /** The unstable feature that makes this legal. It is dropped later in a crate that enables the feature. */
  feature: string | undefined = undefined;

  constructor(
    public severity: Severity,
    readonly span: Span,
    readonly message: Message,
    readonly code: ErrorCode | undefined,
    /** The name of the lint. Its level is applied later, and decides the severity or drops the diagnostic. */
    readonly lint: string | undefined,
  ) {}

  /** All of them. Reading this runs the searches given to `suggestLater`, so the path of a keystroke does not. */
  get suggestions(): Suggestion[] {
    for (const search of this.laterSuggestions.splice(0)) this.readySuggestions.push(...search());
    return this.readySuggestions;
  }

  /** Suggestions that take a search, such as of every crate for a name. */
  suggestLater(search: () => Suggestion[]): this {
    this.laterSuggestions.push(search);
    return this;
  }

  /** Rewrites the suggestions, the later ones when they are found. */
  reviseSuggestions(revise: (suggestions: Suggestion[]) => Suggestion[]): void {
    this.readySuggestions = revise(this.readySuggestions);
    this.laterSuggestions = this.laterSuggestions.map((search) => () => revise(search()));
  }

  alsoAt(...spans: Span[]): this {
    this.otherSpans.push(...spans);
    return this;
  }

  label(span: Span, message: Message): this {
    this.labels.push({ span, message });
    return this;
  }

  note(message: Message, span?: Span): this {
    this.notes.push({ kind: "note", message, span });
    return this;
  }

  help(message: Message, span?: Span): this {
    this.notes.push({ kind: "help", message, span });
    return this;
  }

  suggest(message: Message, applicability: Applicability, ...edits: Edit[]): this {
    this.readySuggestions.push({ message, edits, applicability });
    return this;
  }

  /** A suggestion that is certainly what the user meant. */
  fix(message: Message, ...edits: Edit[]): this {
    return this.suggest(message, "machine-applicable", ...edits);
  }

  tagged(tag: DiagnosticTag): this {
    this.tag = tag;
    return this;
  }

  /** Stored diagnostics are shared between analyses, so later stages change a copy. */
  copy(): Diagnostic {
    const copy = new Diagnostic(this.severity, this.span, this.message, this.code, this.lint);
    copy.otherSpans = [...this.otherSpans];
    copy.labels = [...this.labels];
    copy.notes = [...this.notes];
    copy.readySuggestions = [...this.readySuggestions];
    copy.laterSuggestions = [...this.laterSuggestions];
    copy.tag = this.tag;
    copy.feature = this.feature;
    return copy;
  }
}

export function error(span: Span, message: Message, code?: ErrorCode): Diagnostic {
  return new Diagnostic("error", span, message, code, undefined);
}

/** A warning that no lint level controls. */
export function warning(span: Span, message: Message, code?: ErrorCode): Diagnostic {
  return new Diagnostic("warning", span, message, code, undefined);
}

export function lint(name: string, span: Span, message: Message): Diagnostic {
  return new Diagnostic("warning", span, message, undefined, name);
}

/** A use of unstable syntax; `what` names it, as in "a postfix `match`". */
export function featureGate(feature: string, span: Span, what: Message): Diagnostic {
  const diagnostic = error(span, msg("feature-gate", { what }), "E0658").help(msg("feature-gate.help", { feature }));
  diagnostic.feature = feature;
  return diagnostic;
}

export function replace(span: Span, text: string): Edit {
  return { span, text };
}

export function remove(span: Span): Edit {
  return { span, text: "" };
}

export function insertBefore(span: Span, text: string): Edit {
  return { span: startOf(span), text };
}

export function insertAfter(span: Span, text: string): Edit {
  return { span: endOf(span), text };
}
