import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import text from "../../generated/std-macros";
import { LATEST_EDITION } from "../../span/edition";
import type { CrateId, MacroIdentity } from "../../span/expansion";
import { Transparency } from "../../span/hygiene";
import { SourceMap } from "../../span/source-map";
import { cover } from "../../span/span";
import type { MacroDefItem } from "../../syntax/ast";
import { parseFile } from "../../syntax/parser";
import { SourceFile } from "../../syntax/source-file";
import { DeclarativeMacro } from "../declarative/declarative-macro";
import { FAILED, type MacroEnv, type MacroInput, type MacroOutput, type Position } from "../macro";

/** Where the macros that are not expressions can stand, besides among statements. */
const POSITIONS = new Map<string, readonly Position[]>([
  ["thread_local", ["module", "impl", "trait"]],
  ["deref", ["pattern"]],
]);

let definitions: Map<string, MacroDefItem> | undefined;

/** The macro of `crate` that std-macros.rs defines under `definedAs`. Each call makes a new one. */
export function libraryMacro(crate: CrateId, name: string, definedAs = name): DeclarativeMacro | undefined {
  const item = (definitions ??= readDefinitions()).get(`${crate}::${definedAs}`);
  if (!item) return undefined;
  const definition = cover(item.first, item.name);
  const identity: MacroIdentity = { name, kind: "bang", crate, edition: LATEST_EDITION, definition, isStandard: true };
  return new LibraryMacro(identity, item, Transparency.SemiOpaque);
}

/** Says that a call is misplaced, rather than what the parser makes of a template that the user never sees. */
class LibraryMacro extends DeclarativeMacro {
  override expand(input: MacroInput, env: MacroEnv): MacroOutput {
    const { position, expansion } = input;
    const { name } = expansion.macro;
    if (position === "stmts" || (POSITIONS.get(name) ?? ["expr"]).includes(position)) return super.expand(input, env);
    // These two expand to a function call, which has a code of its own in a pattern.
    const code = position === "pattern" && (name === "vec" || name === "format") ? "E0532" : undefined;
    env.report(error(expansion.callSite, msg("builtin-misplaced", { name, position }), code));
    return FAILED;
  }
}

function readDefinitions(): Map<string, MacroDefItem> {
  const file = new SourceFile(new SourceMap("<standard macros>", text, "builtin"), LATEST_EDITION);
  const found = new Map<string, MacroDefItem>();
  for (const module of parseFile(file).items) {
    if (module.kind !== "Mod") continue;
    for (const item of module.items ?? []) {
      if (item.kind === "MacroDef") found.set(`${module.name.text}::${item.name.text}`, item);
    }
  }
  return found;
}
