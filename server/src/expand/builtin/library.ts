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

let definitions: Map<string, MacroDefItem> | undefined;

/** The macro of `crate` that std-macros.rs defines under `definedAs`. Each call makes a new one. */
export function libraryMacro(crate: CrateId, name: string, definedAs = name): DeclarativeMacro | undefined {
  const item = (definitions ??= readDefinitions()).get(`${crate}::${definedAs}`);
  if (!item) return undefined;
  const definition = cover(item.first, item.name);
  const identity: MacroIdentity = { name, kind: "bang", crate, edition: LATEST_EDITION, definition, isStandard: true };
  return new DeclarativeMacro(identity, item, Transparency.SemiOpaque);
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
