import { expandCall, type Call, type Expanded } from "../../expand/expander";
import type { Macro, MacroOutput } from "../../expand/macro";
import { attributeInput, deriveInput, type AnnotatedCode } from "../../expand/procedural/annotated-code";
import { Expansion } from "../../span/expansion";
import { spanOf, type Item, type MetaAttribute, type Path } from "../../syntax/ast";
import type { CrateHost } from "../crate";
import { INTERNAL_ERROR } from "../def";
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
  const { macro, attributePath } = source;
  const call = callOf(entry, source);
  const env = new CallEnvironment(host, place, query);
  let expanded: Expanded;
  try {
    expanded = expandCall(macro, call, env, previous?.expansion);
  } catch (fault) {
    env.report(host.contain(fault, call.span));
    const output = { kind: "unknown", cause: INTERNAL_ERROR } as const;
    expanded = { expansion: new Expansion(macro.identity, call.span, call.parent), output, fragment: undefined };
  }
  if (env.isPremature) return "premature";
  // In a block, the calls that an attribute or a derive leaves may be statements, which the table cannot hold.
  const isUnusable =
    attributePath && place.module.mod !== place.module && itemsOf(expanded).some(({ kind }) => kind === "MacroItem");
  return {
    expansion: expanded.expansion,
    output: isUnusable
      ? { kind: "unknown", cause: { reason: "procedural-macro", subject: macro.identity.name } }
      : withoutSpareRoom(expanded.output),
    fragment: isUnusable ? undefined : expanded.fragment,
    macro,
    call,
    name: spanOf(attributePath ?? (item.kind === "MacroItem" ? item.call.path : item)),
    source,
    item,
    diagnostics: env.diagnostics,
    dependencies: env.dependencies,
    eagerCalls: env.eagerCalls,
    children: previous?.children ?? [],
  };
}

/** The output is kept, and a list that grew by `push` has room for half as much again. */
function withoutSpareRoom(output: MacroOutput): MacroOutput {
  return output.kind === "tokens" ? { ...output, tokens: output.tokens.slice() } : output;
}

function callOf({ item, attrs, place }: Entry, { attributePath, attribute, spent }: ItemCall): Call {
  const { context: position, expansion: parent } = place;
  if (item.kind === "MacroItem") return { span: spanOf(item.call), position, tokens: item.call.args, parent };
  const remaining = attrs.filter((attr) => attr.kind === "DocComment" || !spent?.includes(attr));
  const code: AnnotatedCode = { tokens: item.tokens, written: item.attrs, remaining };
  const tokens = attribute ? attributeInput(code) : deriveInput(code, item, place.module.crate.settings);
  return {
    span: spanOf(attribute ?? attributePath ?? item),
    position,
    tokens,
    parent,
    attributeArgs: attribute?.args,
    item,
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
