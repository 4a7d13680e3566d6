import { error, lint, type Diagnostic } from "../../diagnostics/diagnostic";
import { verbatim } from "../../diagnostics/message";
import type { MacroIdentity } from "../../span/expansion";
import { Anchor, SourceMap } from "../../span/source-map";
import { FAILED, type Macro, type MacroEnv, type MacroInput, type MacroOutput } from "../macro";
import { Exchange } from "./exchange";
import type { FlatDiagnostic, MacroRunner, Plugin } from "./job";
import { ExcerptLayout } from "./layouts";
import { isRepaired, runJob } from "./outcome";

/** The plug-ins in force in one crate. */
export class PluginSet {
  /** Kept so that a template's tokens are the same from one expansion to the next. */
  private readonly fileStarts = new Map<string, Anchor>();

  constructor(
    private readonly plugins: readonly Plugin[],
    private readonly runner: MacroRunner,
    private readonly crateNameOf: (macro: MacroIdentity) => string,
  ) {}

  /** Has every plug-in that describes the macro look at the call. The first stand-in takes the macro's place. */
  expand(macro: Macro, input: MacroInput, env: MacroEnv): MacroOutput {
    const { identity } = macro;
    let output: MacroOutput | undefined;
    for (const plugin of this.plugins) {
      const role = plugin.macros.find(({ name, kind }) => name === identity.name && kind === identity.kind)?.role;
      if (!role || plugin.crate !== this.crateNameOf(identity)) continue;
      const own = this.run(plugin, input, env);
      if (role === "expand") output ??= own;
    }
    return output ?? macro.expand(input, env);
  }

  private run(plugin: Plugin, input: MacroInput, env: MacroEnv): MacroOutput {
    if (isRepaired(input)) return FAILED;
    const exchange = new Exchange(input, (tokens, expansion) => new ExcerptLayout(tokens, expansion));
    const { file, stamp, timeoutSeconds, memoryMegabytes } = plugin;
    const module = { file, stamp, timeoutSeconds, memoryMegabytes };
    const excerpts = exchange.layout.texts;
    const outcome = runJob(this.runner, { kind: "plugin", plugin: module, excerpts, ...exchange.input }, input, env);
    if (outcome.kind !== "finished") return outcome;
    for (const { path, text } of outcome.files ?? []) exchange.layout.addFile(this.startOf(path, text));
    const diagnostics = (outcome.diagnostics ?? []).map((flat) => diagnosticOf(flat, plugin, exchange));
    for (const diagnostic of diagnostics) env.report(diagnostic);
    const gaveUp = outcome.tokens.kinds.length === 0 && diagnostics.some(({ severity }) => severity === "error");
    return gaveUp ? FAILED : { kind: "tokens", tokens: exchange.tokensOf(outcome) };
  }

  private startOf(path: string, text: string): Anchor {
    let start = this.fileStarts.get(path);
    if (start?.source.text !== text) {
      this.fileStarts.set(path, (start = new Anchor(new SourceMap(path, text, "workspace"), 0)));
    }
    return start;
  }
}

function diagnosticOf(flat: FlatDiagnostic, plugin: Plugin, exchange: Exchange<ExcerptLayout>): Diagnostic {
  const [primary, text] = [exchange.spanOf(flat.span), verbatim(flat.message)];
  const diagnostic = flat.lint ? lint(`${plugin.crate}::${flat.lint}`, primary, text) : error(primary, text);
  for (const { span, message } of flat.labels) diagnostic.label(exchange.spanOf(span), verbatim(message));
  for (const { kind, span, message } of flat.notes) diagnostic[kind](verbatim(message), span && exchange.spanOf(span));
  for (const { message, applicability, edits } of flat.suggestions) {
    const placed = edits.map((edit) => ({ span: exchange.spanOf(edit.span), text: edit.text }));
    diagnostic.suggest(verbatim(message), applicability, ...placed);
  }
  return diagnostic;
}
