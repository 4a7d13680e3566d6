import { expandCall, type Call } from "../../expand/expander";
import type { Macro } from "../../expand/macro";
import { attributeInput, deriveInput, type AnnotatedCode } from "../../expand/procedural/annotated-code";
import { spanOf, type Item, type MetaAttribute, type Path } from "../../syntax/ast";
import type { CrateHost } from "../crate";
import type { Entry, ItemExpansion, Place } from "../entry";
import type { Query } from "../lookup";
import { CallEnvironment } from "../macro-env";
import { directoryOf } from "./module-files";

/** A macro and the way an item calls it. */
export interface ItemCall {
  readonly macro: Macro;
  /** Absent for `name!(…)`. */
  readonly attributePath: Path | undefined;
  /** For an attribute macro. */
  readonly attribute?: MetaAttribute;
  /** The attributes that have had their turn, and are not part of the input. */
  readonly spent?: readonly MetaAttribute[];
}

/** Expands a call in item position. With `previous`, the output has the same contexts as before. */
export function expandItem(
  host: CrateHost,
  entry: Entry,
  source: ItemCall,
  query: Query,
  previous?: ItemExpansion,
): ItemExpansion | "premature" {
  const { item, place } = entry;
  const { macro, attributePath, attribute, spent } = source;
  const common = { position: place.context, parent: place.expansion };
  const annotated = (): AnnotatedCode => ({
    tokens: item.tokens,
    written: item.attrs,
    remaining: entry.attrs.filter((attr) => attr.kind === "DocComment" || !spent?.includes(attr)),
  });
  const call: Call = attributePath
    ? {
        ...common,
        span: spanOf(attribute ?? attributePath),
        tokens: attribute ? attributeInput(annotated()) : deriveInput(annotated(), item, place.module.crate.settings),
        attributeArgs: attribute?.args,
        item,
      }
    : {
        ...common,
        span: spanOf(item.kind === "MacroItem" ? item.call : item),
        tokens: item.kind === "MacroItem" ? item.call.args : [],
      };
  const env = new CallEnvironment(host, place, query);
  let expanded = expandCall(macro, call, env, previous?.expansion);
  // In a block, the calls that an attribute or a derive leaves may be statements, which the table cannot hold.
  if (
    attributePath &&
    place.module.mod !== place.module &&
    itemsOf(expanded).some(({ kind }) => kind === "MacroItem")
  ) {
    const cause = { reason: "procedural-macro", subject: macro.identity.name } as const;
    expanded = { ...expanded, output: { kind: "unknown", cause }, fragment: undefined };
  }
  if (env.isPremature) return "premature";
  const { diagnostics, dependencies, eagerCalls } = env;
  const name = spanOf(attributePath ?? (item.kind === "MacroItem" ? item.call.path : item));
  return {
    ...expanded,
    macro,
    call,
    name,
    source,
    item,
    diagnostics,
    dependencies,
    eagerCalls,
    children: previous?.children ?? [],
  };
}

export function itemsOf({ fragment }: Pick<ItemExpansion, "fragment">): readonly Item[] {
  return fragment?.kind === "items" ? fragment.items : [];
}

/** The place of an expansion's output. The modules of an included file lie beside that file. */
export function placeOfOutput(
  place: Place,
  { expansion, output, macro }: Pick<ItemExpansion, "expansion" | "output" | "macro">,
): Place {
  const first =
    output.kind === "tokens" && macro.identity.isStandard && macro.identity.name === "include"
      ? output.tokens.at(0)
      : undefined;
  return { ...place, expansion, directory: first ? directoryOf(first.anchor.source.path) : place.directory };
}
