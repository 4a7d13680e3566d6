import path from "node:path";
import type { Analysis } from "../analysis/analysis";
import { msg } from "../diagnostics/message";
import { locate } from "../span/span";
import { isPathKeyword, spellName } from "../syntax/keywords";
import { insertLineAfter, type Fix } from "./fixes";
import { Outline } from "./outline";

/** Offers to declare a file that no crate includes, in each module whose folder holds it. */
export function declareModule(analysis: Analysis, file: string): Fix[] {
  const modulePath = path.basename(file) === "mod.rs" ? path.dirname(file) : file.replace(/\.rs$/, "");
  const name = path.basename(modulePath);
  const folder = path.dirname(modulePath);
  if (!/^[A-Za-z_]\w*$/.test(name) || name === "_" || isPathKeyword(name)) return [];

  const roots = analysis.members().map((crate) => crate.rootFile);
  const parents = [
    ...roots.filter((root) => path.dirname(root) === folder),
    ...[path.join(folder, "mod.rs"), `${folder}.rs`].filter((parent) => !roots.includes(parent)),
  ];
  return [...new Set(parents)].flatMap((parent) => {
    const crate = analysis.cratesOf(parent).at(0);
    const source = analysis.sourceOf(parent);
    if (!crate || !source) return [];
    const outline = new Outline(source, crate.edition);
    const modules = outline.items.filter((item) => item.kind === "Mod").filter((item) => !item.items);
    if (modules.some((module) => module.name.text === name)) return [];
    const declaration = `mod ${spellName(name, crate.edition)};`;
    const last = modules.at(-1);
    return {
      title: msg("ide-unlinked-file.fix", { declaration, file: path.basename(parent) }),
      replacements: [last ? insertLineAfter(locate(last.last), declaration) : outline.insertAtTop(declaration)],
      isPreferred: true,
    };
  });
}
