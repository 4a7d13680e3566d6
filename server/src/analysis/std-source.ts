import path from "node:path";
import { attributeString } from "../resolve/attributes";
import type { LoadedFile } from "../resolve/crate";
import type { Def } from "../resolve/def";
import { defKindOf } from "../resolve/table/definer";
import { LATEST_EDITION } from "../span/edition";
import { findAttribute, type Item, type Variant } from "../syntax/ast";
import { parseFile } from "../syntax/parser";
import { TokenKind, type Token } from "../syntax/token";
import type { Documents } from "./documents";

/** A definition as it is written. */
export interface DefSource {
  /** Absent for a crate. */
  readonly name: Token | undefined;
  /** Absent when a macro call makes it from little more than its name. */
  readonly node: Item | Variant | undefined;
  /** The file of a crate, or of `mod name;`. */
  readonly file: LoadedFile | undefined;
}

interface Found extends DefSource {
  readonly items: readonly Item[];
  /** Where the files of its modules lie. */
  readonly folder: string;
}

/**
 * Finds a definition of the standard index in the library's source. The index knows the module that defines each name,
 * so only the few files on that path are parsed, and no name table is built.
 */
export function findInStdSource(def: Def, library: string, documents: Documents): DefSource | undefined {
  const load = (file: string): LoadedFile | undefined => {
    const read = documents.loadFile(file, LATEST_EDITION, "dependency");
    return read.kind === "read" ? read.content : undefined;
  };

  const find = (wanted: Def): Found | undefined => {
    if (!wanted.owner?.def) {
      const folder = path.join(library, wanted.name, "src");
      const file = load(path.join(folder, "lib.rs"));
      return file && { name: undefined, node: undefined, file, items: file.items, folder };
    }
    const owner = find(wanted.owner.def);
    const source = owner && memberOf(owner, wanted);
    if (!source) return undefined;
    const { node } = source;
    const folder = path.join(owner.folder, wanted.name);
    if (node?.kind !== "Mod" || node.items)
      return { ...source, items: (node && "items" in node && node.items) || [], folder };
    const attribute = findAttribute(node.attrs, "path");
    const custom = attribute && attributeString(attribute);
    if (!custom) {
      const file = load(`${folder}.rs`) ?? load(path.join(folder, "mod.rs"));
      return { ...source, file, items: file?.items ?? [], folder };
    }
    const target = path.resolve(owner.file ? path.dirname(owner.file.file.source.path) : owner.folder, custom);
    const file = load(target);
    return { ...source, file, items: file?.items ?? [], folder: path.dirname(target) };
  };
  return find(def);
}

function memberOf({ node, items }: Found, def: Def): DefSource | undefined {
  if (node?.kind === "Enum") {
    const variant = node.variants.find(({ name }) => name.text === def.name);
    return variant && { name: variant.name, node: variant, file: undefined };
  }
  const isName = ({ text }: Token): boolean => text === def.name;
  const calls = items.flatMap((item) => (item.kind === "MacroItem" && item.call.args.some(isName) ? item.call : []));
  // Macros such as `cfg_select!` hold whole items in braces.
  const inCalls = calls.flatMap(({ args }) =>
    args.flatMap((open, index) => {
      const tokens = index === 0 || open.kind === TokenKind.OpenBrace ? args.slice(index + 1, index + open.extent) : [];
      return tokens.some(isName) ? parseFile({ tokens, end: open }).items : [];
    }),
  );
  const item = [...items, ...inCalls]
    .flatMap((each) => (each.kind === "ExternBlock" ? each.items : each))
    // An empty module stands in for the real one on other platforms.
    .filter((each) => each.kind !== "Mod" || each.items?.length !== 0)
    .find((each) => "name" in each && isName(each.name) && defines(each, def));
  if (item && "name" in item) return { name: item.name, node: item, file: undefined };
  const name = calls.at(0)?.args.find(isName);
  return name && { name, node: undefined, file: undefined };
}

function defines(item: Item, { kind, owner }: Def): boolean {
  if (item.kind === "MacroDef") return kind.endsWith("macro");
  const own = defKindOf(item, owner?.kind === "trait" ? "trait" : "module");
  return own !== undefined && (kind === own || (own === "struct" && kind.endsWith("-struct")));
}
