import type { Analysis } from "../../analysis/analysis";
import type { DefSource } from "../../analysis/std-source";
import { msg, type Message } from "../../diagnostics/message";
import { DeclarativeMacro } from "../../expand/declarative";
import { splitRules } from "../../expand/declarative/rules";
import type { Def } from "../../resolve/def";
import type { ExpandedCall } from "../../resolve/expanded-call";
import { describe } from "../../resolve/help/describe";
import { itemHead } from "../../resolve/item-head";
import type { Resolution } from "../../resolve/resolution";
import type { ResolvedItem } from "../../resolve/resolved-item";
import { macroSpelling, type Expansion } from "../../span/expansion";
import { Transparency } from "../../span/hygiene";
import { contains, locate, samePlace, sourceText, type FileRange, type Span } from "../../span/span";
import { spanOf, type Item, type Variant } from "../../syntax/ast";
import { printFragment, View } from "../../syntax/printer";
import { tokensToText } from "../../syntax/token-text";
import { placeName, touches } from "../ranges";
import { paragraph, text, type Block, type Inline, type RichText } from "../rich-text";
import { sourceOfDef } from "./definition";
import { describeDocs } from "./docs";
import { declaringToken, qualifiedName, targetKey, typeBehind, type Occurrence } from "./occurrences";
import { subjectAmong } from "./subject";

/** A name in a macro may mean something else at each call. */
const MAX_MEANINGS = 3;
const MAX_CODE_LINES = 20;
const MAX_LINE_LENGTH = 160;
/** As the stepper marks the names of its first step. */
const OWN_NAME_MARK = "₁";

/** Another server may be describing the names that no macro has a hand in. */
export type NameCoverage = "all" | "macros";

/** The hover's sections on the name at the cursor: what it is, and what macros have to do with that. */
export function describeName(
  analysis: Analysis,
  items: readonly ResolvedItem[],
  cursor: FileRange,
  coverage: NameCoverage,
): RichText[] {
  const subject = subjectAmong(items, cursor);
  if (subject.kind === "macro-variable") {
    const { declaration, specifier } = subject.variable;
    return [
      [code(`$${declaration.text}:${specifier}`), line(text(msg("navigation-variable")), declaredAt(declaration))],
    ];
  }
  const meanings = new Map<string, Occurrence>();
  for (const each of subject.occurrences)
    if (!meanings.has(targetKey(each.target))) meanings.set(targetKey(each.target), each);
  const call = items.flatMap(({ findings }) => findings.calls).find(({ name }) => touches(locate(name), cursor));

  const sections = [...meanings.values()].flatMap((occurrence) => {
    const { target } = occurrence;
    const reasons = reasonsFor(occurrence);
    const isMacro = target.kind.endsWith("macro");
    if (target.kind === "unknown" || (coverage === "macros" && !isMacro && reasons.length === 0)) return [];
    const source = "owner" in target ? sourceOfDef(analysis, target) : undefined;
    const step = isMacro && call ? firstStep(call, items) : [];
    return [[...heading(occurrence, source), ...reasons, ...step, ...(source ? describeDocs(source) : [])]];
  });
  const count = sections.length - MAX_MEANINGS;
  return count > 0
    ? [...sections.slice(0, MAX_MEANINGS), [paragraph(msg("navigation-more-meanings", { count }))]]
    : sections;
}

function heading({ target: written }: Occurrence, source: DefSource | undefined): Block[] {
  const target = (written.kind === "self-type" && typeBehind(written)) || written;
  const declaration = source?.name ?? declaringToken(target);
  const what = "owner" in target ? describe(target, pathName(target)) : describe(target);
  const title = line(text(what), declaration && declaredAt(declaration));
  if ("param" in target) return [title, code(excerpt(spanOf(target.param)))];
  const macro = "owner" in target && target.macro instanceof DeclarativeMacro ? target.macro.item : undefined;
  const node = source?.node ?? macro;
  if (node?.kind !== "MacroDef") return node ? [title, code(signatureOf(node))] : [title];
  const forms = splitRules(node).rules.flatMap(({ kind, matcher }) =>
    kind === "bang" ? `${node.name.text}!${excerpt(matcher)}` : [],
  );
  return forms.length > 0 && target.kind === "macro"
    ? [title, paragraph(msg("navigation-forms")), code(forms.join("\n"))]
    : [title];
}

/** A `macro_rules!` has no path of its own, and the members of an impl are in no module. */
function pathName(def: Def): string {
  const isLoose = def.kind.endsWith("macro") || def.owner?.kind === "block" || def.entry?.place.context === "impl";
  return isLoose ? def.name : qualifiedName(def);
}

function signatureOf(node: Item | Variant): string {
  const isPlain = (span: Span): boolean => !span.ctx.expansion && !span.pastedAt;
  if (node.kind === "Variant") return isPlain(node.name) ? excerpt(spanOf(node)) : node.name.text;
  if (node.tokens.every(isPlain) && node.first.anchor.source === node.last.anchor.source)
    return excerpt(itemHead(node));
  // What a macro put together is not one stretch of text.
  const tokens = node.tokens.slice(node.tokens.indexOf(node.first));
  const body = tokens.findIndex((token, index) => token.text === "{" && index + token.extent === tokens.length - 1);
  return tokensToText(body < 0 ? tokens : tokens.slice(0, body));
}

/** Which expansion made the target, and from where the name was looked up. */
function reasonsFor({ token, target, item }: Occurrence): Block[] {
  const reasons: Block[] = [];
  const because = (message: Message, { callSite }: Expansion): void =>
    void reasons.push(
      line(
        text(message),
        link(callSite, (place) => msg("ide-frame.call", { place })),
      ),
    );
  const declaration = declaringToken(target);
  const maker =
    ("owner" in target && target.entry?.place.expansion) ||
    declaration?.ctx.expansion ||
    declaration?.pastedAt?.ctx.expansion;
  if (maker && declaration) {
    const origin = declaration.ctx.expansion ? "template" : "argument";
    because(msg("navigation-made", { macro: macroSpelling(maker.macro), origin }), maker);
  }
  const writer = token.ctx.expansion;
  if (writer && token !== declaration) {
    const site = resolvesAtDefinition(token, target) ? "definition" : "call";
    because(msg("navigation-site", { macro: macroSpelling(writer.macro), site }), writer);
  }
  if (target.kind !== "local" && target.kind !== "label") return reasons;
  const twins: readonly { token: Span & { text: string } }[] = target.kind === "local" ? item.locals : item.labels;
  const twin = twins.find(
    ({ token: other }) =>
      other.text === token.text &&
      other.ctx.expansion &&
      other.ctx.expansion !== writer &&
      other.ctx.forLocals !== target.token.ctx.forLocals &&
      other.anchor.source.origin !== "builtin",
  )?.token;
  const receiver = item.findings.calls.find(({ call }) => !writer && contains(call.span, token))?.expansion;
  if (receiver && !maker) because(msg("navigation-argument", { macro: macroSpelling(receiver.macro) }), receiver);
  if (twin?.ctx.expansion) {
    const message = msg("navigation-twin", { macro: macroSpelling(twin.ctx.expansion.macro), name: token.text });
    reasons.push(line(text(message), declaredAt(twin)));
  }
  return reasons;
}

function resolvesAtDefinition({ ctx, text }: Occurrence["token"], { kind }: Resolution): boolean {
  const isHygienic = kind === "local" || kind === "label" || text === "$crate";
  return ctx.transparency >= (isHygienic ? Transparency.SemiOpaque : Transparency.Opaque);
}

/** Our stand-ins for the standard macros are not what the library has, so their output is not shown. */
function firstStep(
  { macro, call, output, fragment, expansion }: ExpandedCall,
  items: readonly ResolvedItem[],
): Block[] {
  if (macro.identity.isStandard || output.kind !== "tokens") return [];
  if (output.tokens.length === 0) return [paragraph(msg("navigation-step.empty"))];
  const options = { edition: call.span.ctx.edition, origins: "names" } as const;
  const printed = printFragment({ fragment, tokens: output.tokens }, new View(), options);

  const isOwn = ({ ctx }: Span): boolean => ctx.expansion === expansion;
  const callers = new Set(printed.tokens.flatMap(({ origin }) => (isOwn(origin) ? [] : origin.text)));
  const clashing = items
    .flatMap(({ findings }) => findings.references)
    .filter(({ token, target }) => isOwn(token) && callers.has(token.text) && ["local", "label"].includes(target.kind));
  const ends = printed.tokens
    .filter(({ origin }) => isOwn(origin) && clashing.some(({ token }) => samePlace(token, origin)))
    .map(({ end }) => end);
  const marked = [0, ...ends].map((start, index) => printed.text.slice(start, ends.at(index))).join(OWN_NAME_MARK);
  const title = ends.length > 0 ? msg("navigation-step.marked", { mark: OWN_NAME_MARK }) : msg("navigation-step");
  return [paragraph(title), code(marked)];
}

/** Source text, with its later lines moved left by the indentation of its first. */
function excerpt(span: Span): string {
  const { source, start } = locate(span);
  const indent = source.text.slice(source.text.lastIndexOf("\n", start) + 1, start + 1).search(/\S/);
  return sourceText(span).replace(/\r?\n([ \t]*)/g, (_, spaces: string) => `\n${spaces.slice(indent)}`);
}

function code(source: string): Block {
  const lines = source.trimEnd().split("\n");
  const shown = lines
    .slice(0, MAX_CODE_LINES)
    .map((each) => (each.length > MAX_LINE_LENGTH ? `${[...each].slice(0, MAX_LINE_LENGTH).join("")}…` : each));
  return { kind: "rust", text: [...shown, ...(lines.length > shown.length ? ["…"] : [])].join("\n") };
}

function line(...parts: (Inline | undefined)[]): Block {
  return { kind: "paragraph", parts: parts.filter((part) => part !== undefined) };
}

function declaredAt(span: Span): Inline | undefined {
  return link(span, (place) => msg("navigation-declared", { place }));
}

function link(span: Span, label: (place: string) => Message): Inline | undefined {
  const target = locate(span);
  return target.source.origin === "builtin" ? undefined : { kind: "link", message: label(placeName(target)), target };
}
