import { warning } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { MacroIdentity } from "../../span/expansion";
import { FAILED, type Macro, type MacroEnv, type MacroInput, type MacroOutput } from "../macro";
import { Exchange } from "./exchange";
import type { MacroHost, MacroRunner } from "./job";
import { SlotLayout } from "./layouts";
import { cannotRun, isRepaired, runJob } from "./outcome";

/** All that it takes to run the macros of one crate. */
interface CompiledLibrary {
  readonly path: string;
  readonly host: MacroHost;
  readonly runner: MacroRunner;
}

/** A `#[proc_macro…]` function. Without its library, we cannot tell what its calls mean. */
export class CompiledMacro implements Macro {
  constructor(
    readonly identity: MacroIdentity,
    readonly helperAttributes: readonly string[],
    private readonly library: CompiledLibrary | undefined,
  ) {}

  expand(input: MacroInput, env: MacroEnv): MacroOutput {
    const { name } = this.identity;
    if (!this.library) return cannotRun(name, undefined);
    const { path, host, runner } = this.library;
    if (host.program === undefined) return cannotRun(name, msg("macro-host-missing"));
    if (isRepaired(input)) return FAILED;
    const exchange = new Exchange(input, (tokens, expansion) => new SlotLayout(tokens, expansion));
    const outcome = runJob(runner, { kind: "compiled", library: path, host, ...exchange.input }, input, env);
    if (outcome.kind !== "finished") return outcome;
    if (outcome.printed !== undefined) {
      const diagnostic = warning(input.expansion.callSite, msg("macro-printed", { name }));
      env.report(diagnostic.note(msg("macro-printed.text", { text: outcome.printed })));
    }
    return { kind: "tokens", tokens: exchange.tokensOf(outcome) };
  }
}
