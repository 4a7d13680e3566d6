import type { Applicability } from "../../diagnostics/diagnostic";
import { noTokens, pushToken } from "../../expand/procedural/job";
import type { Finished, FlatDiagnostic, FlatSpan, FlatTokens, Plugin, PluginJob } from "../../expand/procedural/job";
import type { MacroKind } from "../../span/expansion";
import { makeToken, TokenFlag } from "../../syntax/token";
import type * as Api from "./public-api";
import { innerOf, Scene } from "./span";
import { forEachToken, nest, treesOf, type TokenTree } from "./trees";

export type Declarations = Pick<Plugin, "crate" | "macros" | "lints">;

const MACRO_KINDS = new Map<string, MacroKind>([
  ["function", "bang"],
  ["attribute", "attribute"],
  ["derive", "derive"],
]);

/** Checks a module's default export, and gives what it declares. Throws if it has the wrong shape. */
export function describePlugin(plugin: Api.Plugin | undefined): Declarations {
  if (typeof plugin?.crate !== "string" || typeof plugin.macros !== "object") {
    throw new TypeError("the default export must be `definePlugin({ crate, macros })`");
  }
  const macros = Object.entries(plugin.macros).map(([name, macro]) => {
    const kind = MACRO_KINDS.get(macro?.kind);
    if (!kind) throw new TypeError(`the \`kind\` of \`${name}\` must be "function", "attribute" or "derive"`);
    if ("expand" in macro === "check" in macro)
      throw new TypeError(`\`${name}\` must have either \`expand\` or \`check\``);
    return { name, kind, role: "expand" in macro ? ("expand" as const) : ("check" as const) };
  });
  const lints = Object.entries(plugin.lints ?? {}).map(([name, lint]) => {
    if (!["allow", "warn", "deny"].includes(lint?.level) || typeof lint.documentation !== "string") {
      throw new TypeError(`the lint \`${name}\` needs \`documentation\` and a \`level\` of "allow", "warn" or "deny"`);
    }
    return { name, level: lint.level, documentation: lint.documentation };
  });
  return { crate: plugin.crate.replaceAll("-", "_"), macros, lints };
}

/** Runs one call. What the plug-in throws is passed on. */
export function runPlugin(plugin: Api.Plugin, job: PluginJob): Finished {
  const scene = new Scene(job);
  return scene.enter(() => {
    const diagnostics: FlatDiagnostic[] = [];
    const report = (lint: string | undefined, span: Api.Span, message: string): Report => {
      const diagnostic = new Report(scene, lint, span, message);
      diagnostics.push(diagnostic.flat);
      return diagnostic;
    };
    const call: Api.Call = {
      input: inputOf(job.body, scene),
      args: inputOf(job.args ?? noTokens(), scene),
      error: (span, message) => report(undefined, span, message),
      lint(name, span, message) {
        if (!Object.hasOwn(plugin.lints ?? {}, name))
          throw new Error(`the lint \`${name}\` is not declared in \`lints\``);
        return report(name, span, message);
      },
    };
    const macro = plugin.macros[job.name];
    const result = "expand" in macro ? macro.expand(call) : macro.check(call);
    if (result instanceof Promise) throw new TypeError("`expand` and `check` must be synchronous");

    const tokens = noTokens();
    const spans: FlatSpan[] = [];
    forEachToken("expand" in macro ? treesOf(result) : [], (token) => {
      const flags = token.flags & (TokenFlag.Joint | TokenFlag.Raw);
      pushToken(tokens, token.kind, token.text, flags, spans.push(scene.flatten(token)) - 1);
    });
    return {
      kind: "finished",
      tokens,
      spans,
      diagnostics,
      files: scene.files.map(({ path, text }) => ({ path, text })),
    };
  });
}

function inputOf({ kinds, texts, flags, spans }: FlatTokens, scene: Scene): TokenTree[] {
  return nest(kinds.map((kind, index) => makeToken(kind, texts[index], scene.spanAt(spans[index]), flags[index])));
}

class Report implements Api.Diagnostic {
  readonly flat: FlatDiagnostic;

  constructor(
    private readonly scene: Scene,
    lint: string | undefined,
    span: Api.Span,
    message: string,
  ) {
    this.flat = { lint, ...this.placed(span, message), labels: [], notes: [], suggestions: [] };
  }

  label(span: Api.Span, message: string): this {
    this.flat.labels.push(this.placed(span, message));
    return this;
  }

  note(message: string, span?: Api.Span): this {
    return this.addNote("note", message, span);
  }

  help(message: string, span?: Api.Span): this {
    return this.addNote("help", message, span);
  }

  suggest(message: string, ...edits: Api.Edit[]): this {
    return this.addSuggestion("maybe-incorrect", message, edits);
  }

  fix(message: string, ...edits: Api.Edit[]): this {
    return this.addSuggestion("machine-applicable", message, edits);
  }

  private addNote(kind: "note" | "help", message: string, span: Api.Span | undefined): this {
    this.flat.notes.push({ kind, message: String(message), span: span && this.scene.flatten(innerOf(span)) });
    return this;
  }

  private addSuggestion(applicability: Applicability, message: string, edits: readonly Api.Edit[]): this {
    if (edits.length === 0) throw new TypeError("a suggestion needs at least one edit");
    const flat = edits.map(({ span, text }) => ({ span: this.scene.flatten(innerOf(span)), text: String(text) }));
    this.flat.suggestions.push({ message: String(message), applicability, edits: flat });
    return this;
  }

  private placed(span: Api.Span, message: string): { span: FlatSpan; message: string } {
    return { span: this.scene.flatten(innerOf(span)), message: String(message) };
  }
}
