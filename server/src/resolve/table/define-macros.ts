import { defineMacro } from "../../expand/declarative";
import type { UnknownCause } from "../../expand/macro";
import { findAttribute, type FnItem, type Item, type MacroDefItem } from "../../syntax/ast";
import { parseFile } from "../../syntax/parser";
import { TokenKind, type Tokens } from "../../syntax/token";
import { attributeWords } from "../attributes";
import { setMacroHome, type Crate, type CrateHost } from "../crate";
import { Def, MACRO_DEF_KINDS, Namespace, unknownDef } from "../def";
import type { Entry, TextualScope } from "../entry";
import { itemHead } from "../item-head";
import { Binding } from "../module";
import { reachOf } from "../reach";
import type { Definer } from "./definer";

/** Defines a `macro_rules!` or a `macro`, and returns the textual scope after it. */
export function defineDeclarativeMacro(definer: Definer, entry: Entry, item: MacroDefItem): TextualScope | undefined {
  const { module, macros, expansion } = entry.place;
  const def = (entry.def ??= declarativeDef(entry, item, entry.attrs));
  const bind = (reach: Binding["reach"]): Binding => new Binding(def.name, def, reach, itemHead(item), expansion);
  if (item.style === "macro") {
    definer.define(module, item.name, Namespace.Macro, bind(reachOf(item.visibility, entry.place)));
    return macros;
  }
  const { root } = module.crate;
  const isExported = findAttribute(entry.attrs, "macro_export") !== undefined;
  const binding = bind(isExported ? "public" : root);
  // One inside a body was exported by `exportInnerMacros`, when the table was built.
  if (isExported && !root.isSettled) definer.define(root, item.name, Namespace.Macro, binding);
  module.crate.textualNames.add(def.name);
  definer.textualMacros.push(def);
  return (entry.definedMacro = { parent: macros, binding, cause: undefined });
}

export function defineUnknownMacroRules(entry: Entry, { name }: MacroDefItem, cause: UnknownCause): TextualScope {
  const { crate } = entry.place.module;
  crate.textualNames.add(name.text);
  if (findAttribute(entry.attrs, "macro_export")) crate.root.mayDefine(name.text, cause);
  return {
    parent: entry.place.macros,
    binding: new Binding(name.text, unknownDef(name.text, cause, name), "public"),
    cause: undefined,
  };
}

function declarativeDef(entry: Entry, item: MacroDefItem, attrs: Entry["attrs"]): Def {
  const { module } = entry.place;
  const macro = defineMacro(item, attrs, module.crate.settings);
  const def = new Def(MACRO_DEF_KINDS[macro.identity.kind], item.name.text, module, item.name, entry);
  def.attrs = attrs;
  def.macro = macro;
  setMacroHome(macro.identity, module);
  return def;
}

/** `#[macro_export]` reaches the crate root from inside a body too, and bodies are not parsed to build the table. */
export function exportInnerMacros(entry: Entry): void {
  const { root } = entry.place.module.crate;
  if (root.isSettled || entry.scanned === entry.item) return;
  if (!mayExportMacros(entry.item)) return void (entry.scanned = entry.item);
  const { tokens } = entry.item;
  for (const [index, token] of tokens.entries()) {
    if (token.text !== "macro_export" || index < 2) continue;
    const [item] = parseFile({ tokens: tokens.slice(index - 2, endOfDefinition(tokens, index - 2)), end: token }).items;
    if (item?.kind !== "MacroDef") continue;
    // Under a `cfg`, its name is all that we can vouch for.
    const isCertain = !tokens.some((other) => other.text === "cfg" || other.text === "cfg_attr");
    if (!isCertain) root.mayDefine(item.name.text, { reason: "earlier-error", subject: item.name.text });
    else
      root.set(
        item.name.text,
        Namespace.Macro,
        new Binding(item.name.text, declarativeDef(entry, item, item.attrs), "public", itemHead(item)),
      );
  }
}

/** A call that we cannot expand may export the macros that are defined in its arguments. */
export function mayExportFrom({ root }: Crate, tokens: Tokens, cause: UnknownCause): void {
  if (root.isSettled) return;
  for (let index = 2; index < tokens.length; index++)
    if (tokens[index - 2].isWord("macro_rules")) root.mayDefine(tokens[index].text, cause);
}

export function mayExportMacros(item: Item): boolean {
  if (item.kind !== "Fn" && item.kind !== "Const" && item.kind !== "Static" && item.kind !== "MacroItem") return false;
  for (const token of item.tokens) if (token.text === "macro_export") return true;
  return false;
}

/** Where the macro definition whose attributes start at `start` ends; `start` if none stands there. */
function endOfDefinition(tokens: Tokens, start: number): number {
  let index = start;
  while (index < tokens.length) {
    if (tokens[index].kind === TokenKind.OuterDoc) index++;
    else if (tokens[index].kind === TokenKind.Pound && tokens.at(index + 1)?.kind === TokenKind.OpenBracket)
      index += tokens[index + 1].extent + 2;
    else break;
  }
  const body = tokens.at(index + 3);
  if (!body?.extent || !tokens[index].isWord("macro_rules")) return start;
  // A delimiter in the place of the `!` or the name would leave the stretch unbalanced.
  const isNamed = tokens[index + 1].kind === TokenKind.Bang && tokens[index + 2].kind === TokenKind.Ident;
  return isNamed ? index + 4 + body.extent : start;
}

const PROCEDURAL_KINDS = [
  ["proc_macro", "bang"],
  ["proc_macro_attribute", "attribute"],
  ["proc_macro_derive", "derive"],
] as const;

/** A `#[proc_macro…]` function also names a macro. */
export function defineProceduralMacro(definer: Definer, host: CrateHost, entry: Entry, item: FnItem): void {
  const { module, expansion } = entry.place;
  for (const [attribute, kind] of PROCEDURAL_KINDS) {
    if (!findAttribute(entry.attrs, attribute)) continue;
    const [name = item.name, , ...helpers] = kind === "derive" ? attributeWords(entry.attrs, attribute) : [];
    if (entry.otherDefs.length === 0) {
      const { id, edition } = module.crate.settings;
      const def = new Def(MACRO_DEF_KINDS[kind], name.text, module, name, entry);
      const identity = { name: name.text, kind, crate: id, edition, definition: itemHead(item), isStandard: false };
      def.attrs = entry.attrs;
      def.macro = host.proceduralMacro(
        identity,
        helpers.map((helper) => helper.text),
      );
      setMacroHome(identity, module);
      entry.otherDefs = [def];
    }
    definer.define(
      module,
      name,
      Namespace.Macro,
      new Binding(name.text, entry.otherDefs[0], "public", itemHead(item), expansion),
    );
    return;
  }
}
