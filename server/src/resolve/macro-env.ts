import type { Diagnostic } from "../diagnostics/diagnostic";
import type { CrateBudget } from "../expand/crate-budget";
import type { CrateSettings, FileRead, MacroEnv, MacroLookup } from "../expand/macro";
import type { Path } from "../syntax/ast";
import type { Tokens } from "../syntax/token";
import type { CrateHost } from "./crate";
import { earlierError } from "./def";
import type { Place } from "./entry";
import { Patience, type Query } from "./lookup";
import { resolveMacroPath } from "./macro-path";
import { pathOf } from "./module";

/** The surroundings of one macro call, and a record of what the macro asked of them. */
export class CallEnvironment implements MacroEnv {
  readonly crate: CrateSettings;
  readonly crateBudget: CrateBudget;
  readonly diagnostics: Diagnostic[] = [];
  readonly dependencies: string[] = [];
  readonly eagerCalls: Path[] = [];
  /** A macro inside the arguments is not resolved yet, so the output is to be thrown away. */
  isPremature = false;

  constructor(
    private readonly host: CrateHost,
    private readonly place: Place,
    private readonly query: Query,
  ) {
    this.crate = place.module.crate.settings;
    this.crateBudget = place.module.crate.budget;
  }

  get plugins(): MacroEnv["plugins"] {
    return this.host.plugins;
  }

  modulePath(): string {
    return [this.crate.name, ...pathOf(this.place.module.mod)].join("::");
  }

  readonly report = (diagnostic: Diagnostic): void => {
    this.diagnostics.push(diagnostic);
  };

  resolveMacro(path: Path): MacroLookup {
    this.eagerCalls.push(path);
    const outcome = resolveMacroPath(path, "bang", this.place, this.query);
    if (outcome.kind === "found" && outcome.def.macro) {
      // Its expansion is made inside the built-in, so we do not see which rule it takes.
      this.query.findings?.used.add(outcome.def.macro);
      return { kind: "found", macro: outcome.def.macro };
    }
    if (outcome.kind === "unknown") return outcome;
    this.isPremature ||= this.query.patience !== Patience.None;
    return outcome.kind === "missing" ? outcome : { kind: "unknown", cause: earlierError(path.last.text) };
  }

  readTokens(path: string): FileRead<Tokens> {
    this.dependOn(path);
    const read = this.host.readFile(path);
    if (read.kind === "failed") return read;
    this.diagnostics.push(...read.content.diagnostics);
    return { kind: "read", content: read.content.tokens.slice() };
  }

  readText(path: string): FileRead<string> {
    this.dependOn(path);
    return this.host.readText(path);
  }

  checkReadable(path: string): FileRead<undefined> {
    this.dependOn(path);
    return this.host.checkReadable(path);
  }

  realFolder(folder: string): string {
    return this.host.realFolder(folder);
  }

  dependOn(key: string): void {
    this.dependencies.push(key);
  }
}
