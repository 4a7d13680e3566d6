import { Site, type FlatSpan, type PluginJob } from "../../expand/procedural/job";
import { LATEST_EDITION } from "../../span/edition";
import { SyntaxContext, Transparency } from "../../span/hygiene";
import { Anchor, SourceMap } from "../../span/source-map";
import { join, locate, locatedAt, resolvedAt, sourceText, type Span as InnerSpan } from "../../span/span";
import type * as Api from "./public-api";

/** A real span in a `Scene`, so that a plug-in uses the very operations that the built-in macros do. */
export class Span implements Api.Span {
  constructor(readonly inner: InnerSpan) {}

  static callSite(): Span {
    return Scene.current.site(Site.Call);
  }

  static mixedSite(): Span {
    return Scene.current.site(Site.Mixed);
  }

  static defSite(): Span {
    return Scene.current.site(Site.Definition);
  }

  resolvedAt(other: Api.Span): Span {
    return new Span(resolvedAt(this.inner, innerOf(other)));
  }

  locatedAt(other: Api.Span): Span {
    return new Span(locatedAt(this.inner, innerOf(other)));
  }

  join(other: Api.Span): Span | undefined {
    const joined = join(this.inner, innerOf(other));
    return joined && new Span(joined);
  }

  sourceText(): string {
    return sourceText(this.inner);
  }
}

/** Plug-ins are JavaScript, so nothing has checked their arguments. */
export function innerOf(span: Api.Span): InnerSpan {
  if (span instanceof Span) return span.inner;
  throw new TypeError(`expected a Span, but got ${span === undefined ? "undefined" : typeof span}`);
}

/** The documents and contexts of one call, rebuilt from its job. */
export class Scene {
  private static active: Scene | undefined;
  /** The files of the templates that the call has used. */
  readonly files: SourceMap[] = [];
  private readonly excerpts: Anchor[];
  private readonly contexts: SyntaxContext[] = [];

  constructor(private readonly job: PluginJob) {
    this.excerpts = job.excerpts.map((text) => new Anchor(new SourceMap("", text, "workspace"), 0));
  }

  static get current(): Scene {
    if (!Scene.active) throw new Error("spans and tokens can be made only while `expand` or `check` runs");
    return Scene.active;
  }

  enter<Result>(action: () => Result): Result {
    Scene.active = this;
    try {
      return action();
    } finally {
      Scene.active = undefined;
    }
  }

  site(site: Site): Span {
    return new Span(this.spanAt(site));
  }

  spanAt(row: number): InnerSpan {
    const [document, start, end, context] = this.job.spans[row];
    // Only their identity matters here.
    this.contexts[context] ??= new SyntaxContext(
      LATEST_EDITION,
      undefined,
      undefined,
      Transparency.Opaque,
      undefined,
      undefined,
    );
    return { anchor: this.excerpts[document], start, end, ctx: this.contexts[context] };
  }

  flatten(span: InnerSpan): FlatSpan {
    const context = this.contexts.indexOf(span.ctx);
    const { source, start, end } = locate(span);
    const excerpt = this.excerpts.indexOf(span.anchor);
    if (context < 0 || (excerpt < 0 && !source.path)) throw new Error("a span or a token of an earlier call was kept");
    if (excerpt < 0 && !this.files.includes(source)) this.files.push(source);
    return [excerpt < 0 ? this.excerpts.length + this.files.indexOf(source) : excerpt, start, end, context];
  }
}
