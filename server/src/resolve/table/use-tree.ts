import { error, insertAfter, insertBefore, remove, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { cover, endOf, startOf, type Span } from "../../span/span";
import { spanOf, type UseTree } from "../../syntax/ast";
import { isPathKeyword } from "../../syntax/keywords";
import { TokenKind, makeToken, type Token } from "../../syntax/token";
import type { Entry } from "../entry";
import { Import, type SimplePath } from "../import";

interface LoweredUse {
  readonly imports: Import[];
  readonly diagnostics: Diagnostic[];
}

/** Flattens a `use` into its leaves, each with its whole path. */
export function lowerUseTree(entry: Entry, tree: UseTree): LoweredUse {
  const lowered: LoweredUse = { imports: [], diagnostics: [] };
  lower(entry, tree, undefined, lowered);
  return lowered;
}

function lower(entry: Entry, tree: UseTree, outer: SimplePath | undefined, lowered: LoweredUse): void {
  if (tree.root && outer && (outer.root || outer.names.length > 0)) {
    lowered.diagnostics.push(error(startOf(tree.root), msg("misplaced-path-keyword", { word: "::" }), "E0433"));
    return;
  }
  const path = { root: outer?.root ?? tree.root, names: outer ? [...outer.names, ...tree.prefix] : tree.prefix };
  if (tree.form === "nested" && tree.children.length > 0) {
    for (const child of tree.children) lower(entry, child, path, lowered);
    return;
  }
  // In 2015, `use *` reads the crate root.
  const isAtRoot = !path.root && path.names.length === 0 && tree.first.ctx.edition === 2015;
  const leaf =
    tree.form === "single"
      ? singleImport(entry, tree, path, lowered.diagnostics)
      : new Import(
          tree.form === "glob" ? "glob" : "stem",
          entry,
          isAtRoot ? { ...path, root: tree.first } : path,
          spanOf(tree),
        );
  if (!leaf) return;
  leaf.tree = tree;
  lowered.imports.push(leaf);
}

function singleImport(entry: Entry, tree: UseTree, written: SimplePath, diagnostics: Diagnostic[]): Import | undefined {
  const last = written.names.at(-1);
  if (!last) return undefined;
  let path = written;
  let name = tree.rename ?? last;
  if (last.text === "self" && (written.root || written.names.length > 1)) {
    path = { root: written.root, names: written.names.slice(0, -1) };
    const parent = path.names.at(-1);
    const isInBraces = entry.item.kind === "Use" && entry.item.tree !== tree;
    if (!isInBraces) diagnostics.push(selfOutsideBraces(last, parent, tree));
    if (!tree.rename && parent) name = makeToken(TokenKind.Ident, parent.text, last);
  }
  const source = path.names.at(-1);
  if (source && isPathKeyword(source.text) && source.text.toLowerCase() !== "self" && !mayEndWith(source, path)) {
    diagnostics.push(error(source, msg("misplaced-path-keyword", { word: source.text })));
    return undefined;
  }
  if (isPathKeyword(name.text) && name.text !== "Self" && !tree.rename) {
    diagnostics.push(unnamedImport(last, last, name.text));
    return undefined;
  }
  const leaf = new Import("single", entry, path, spanOf(tree));
  leaf.name = name;
  leaf.isTypeOnly = isPathKeyword(last.text);
  return leaf;
}

/** An import that ends in a keyword, `last`, which cannot be its name. */
export function unnamedImport(span: Span, last: Token, word: string): Diagnostic {
  const diagnostic = error(span, msg("unnamed-import", { word }));
  return diagnostic.suggest(msg("unnamed-import.fix"), "has-placeholders", insertAfter(last, " as name"));
}

function mayEndWith(keyword: Token, { root, names }: SimplePath): boolean {
  if (root) return false;
  return keyword.text === "super" ? names.every(({ text }) => text === "super" || text === "self") : names.length === 1;
}

function selfOutsideBraces(self: Token, parent: Token | undefined, tree: UseTree): Diagnostic {
  const span = cover(parent ? endOf(parent) : tree.first, self);
  const diagnostic = error(span, msg("self-import-outside-braces"), "E0429");
  if (parent) diagnostic.fix(msg("self-import-outside-braces.drop"), remove(span));
  return diagnostic.fix(msg("self-import-outside-braces.wrap"), insertBefore(self, "{"), insertAfter(tree.last, "}"));
}
