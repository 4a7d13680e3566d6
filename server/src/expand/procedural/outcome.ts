import { error } from "../../diagnostics/diagnostic";
import type { Message } from "../../diagnostics/message";
import { outermostCall } from "../../span/span";
import type { Item } from "../../syntax/ast";
import { parseExpansion } from "../../syntax/parser";
import { TokenFlag, TokenKind } from "../../syntax/token";
import { FAILED, type MacroEnv, type MacroInput, type MacroOutput } from "../macro";
import { PENDING_KEY, type Finished, type Job, type MacroRunner } from "./job";

/** Runs a job. If it does not finish, the answer is what the call expands to, and any fault has been reported. */
export function runJob(runner: MacroRunner, job: Job, input: MacroInput, env: MacroEnv): Finished | MacroOutput {
  const { callSite, macro } = input.expansion;
  const outcome = runner.run(job, { variables: env.crate.env, file: outermostCall(callSite).anchor.source.path });
  if (outcome === "pending") {
    env.dependOn(PENDING_KEY);
    return { kind: "unknown", cause: { reason: "running-macro", subject: macro.name } };
  }
  switch (outcome.kind) {
    case "finished": {
      const complains = outcome.tokens.texts.includes("compile_error") || outcome.diagnostics?.length;
      return complains && hasSyntaxError(input) ? FAILED : outcome;
    }
    case "unavailable":
      return cannotRun(macro.name, outcome.why);
    case "failed":
      if (hasSyntaxError(input)) return FAILED;
      env.report(error(callSite, outcome.why));
      // It might have defined any name, and errors about those would bury this one.
      return cannotRun(macro.name, undefined);
  }
}

export function cannotRun(name: string, detail: Message | undefined): MacroOutput {
  return { kind: "unknown", cause: { reason: "procedural-macro", subject: name, detail } };
}

/** What the lexer had to repair is not what the user means, and no compiler would hand it to a macro. */
export function isRepaired({ tokens, attributeArgs = [] }: MacroInput): boolean {
  return [tokens, attributeArgs].some((list) =>
    list.some((token) => token.has(TokenFlag.Recovered) || token.kind === TokenKind.BadLiteral),
  );
}

/** Our parser has reported such an error, and the macro's complaint would only repeat it. */
function hasSyntaxError({ expansion, position, tokens, item }: MacroInput): boolean {
  if (!item) return false;
  const { fragment, diagnostics } = parseExpansion(position, tokens, expansion);
  const inBodies = (each: Item): typeof diagnostics => {
    if (each.kind === "Fn") return each.body?.parse().diagnostics ?? [];
    return "items" in each ? (each.items ?? []).flatMap(inBodies) : [];
  };
  return [...diagnostics, ...(fragment.kind === "items" ? fragment.items.flatMap(inBodies) : [])].some(
    ({ severity, feature }) => severity === "error" && feature === undefined,
  );
}
