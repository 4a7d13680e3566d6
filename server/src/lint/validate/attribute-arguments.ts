import { error, replace, type ErrorCode } from "../../diagnostics/diagnostic";
import { anyOf, msg, quoted, type Message } from "../../diagnostics/message";
import { MetaReader, metaSpan, type Meta } from "../../expand/meta";
import { cover } from "../../span/span";
import { spanOf, type MetaAttribute } from "../../syntax/ast";
import { literalValue, stringValue } from "../../syntax/literal";
import { TokenKind, type Tokens } from "../../syntax/token";
import type { PassContext } from "../pass";
import { gate } from "./surroundings";

/** Attributes whose list is exactly one of these words. */
const CHOICES: ReadonlyMap<string, readonly string[]> = new Map([
  ["inline", ["always", "never"]],
  ["used", ["compiler", "linker"]],
  ["collapse_debuginfo", ["yes", "no", "external"]],
  ["coverage", ["on", "off"]],
  ["optimize", ["speed", "size", "none"]],
]);

/** Attributes whose list is of `key = "text"` with these keys. */
const KEYS: ReadonlyMap<string, readonly string[]> = new Map([
  ["deprecated", ["since", "note", "suggestion"]],
  ["should_panic", ["expected"]],
  ["target_feature", ["enable"]],
]);

const FEATURE_OF_DOC_KEY: ReadonlyMap<string, string> = new Map([
  ["cfg", "doc_cfg"],
  ["auto_cfg", "doc_cfg"],
  ["masked", "doc_masked"],
  ["notable_trait", "doc_notable_trait"],
  ["keyword", "rustdoc_internals"],
  ["attribute", "rustdoc_internals"],
  ["fake_variadic", "rustdoc_internals"],
  ["search_unbox", "rustdoc_internals"],
]);

const PLAIN_REPRESENTATION = /^(?:C|Rust|transparent|simd|[iu](?:8|16|32|64|128|size))$/;
const MAX_ALIGNMENT = 1n << 29n;

/** Checks what is inside the parentheses of a built-in attribute. */
export function checkArguments(attribute: MetaAttribute, args: Tokens, cx: PassContext): void {
  const { name } = attribute;
  const [open, close] = [args[0], args[args.length - 1]];
  if (name.startsWith("rustc_")) return;
  if (open.kind !== TokenKind.OpenParen) {
    const diagnostic = error(cover(open, close), msg("attribute-list.delimiters"));
    return cx.report(diagnostic.fix(msg("attribute-list.parenthesize"), replace(open, "("), replace(close, ")")));
  }
  const [choices, keys] = [CHOICES.get(name), KEYS.get(name)];
  if (!choices && !keys && name !== "repr" && name !== "doc" && name !== "link") return;
  const reader = new MetaReader(args, 1, ({ span }) =>
    cx.report(error(span.pastedAt ?? span, msg("attribute-list.syntax", { name }))),
  );
  const items = reader.list(args.length - 1);
  if (!items) return;
  if (choices) checkChoice(attribute, items, choices, cx);
  else if (keys) checkKeys(attribute, items, keys, cx);
  else if (name === "link") checkLink(attribute, items, cx);
  else if (name === "repr") for (const item of items) checkRepresentation(attribute, item, cx);
  else for (const item of items) checkDocKey(attribute, item, cx);
}

function keyOf(item: Meta): string {
  return item.kind === "literal" ? "" : item.path.map((token) => token.text).join("::");
}

function reportMalformed(attribute: MetaAttribute, code: ErrorCode, help: Message, cx: PassContext): void {
  cx.report(error(spanOf(attribute), msg("attribute-form", { name: attribute.name }), code).help(help));
}

function checkChoice(
  attribute: MetaAttribute,
  items: readonly Meta[],
  choices: readonly string[],
  cx: PassContext,
): void {
  if (items.length !== 1 || items[0].kind !== "word" || !choices.includes(keyOf(items[0]))) {
    const help = msg("attribute-list.choose", { choices: anyOf(choices.map(quoted)) });
    reportMalformed(attribute, items.length === 1 ? "E0539" : "E0805", help, cx);
  } else if (attribute.name === "used") {
    gate("used_with_arg", spanOf(attribute), msg("unstable-form.attribute", { name: "used(…)" }), cx);
  }
}

function checkKeys(attribute: MetaAttribute, items: readonly Meta[], keys: readonly string[], cx: PassContext): void {
  const fail = (code: ErrorCode): void => {
    const choices = anyOf(keys.map((key) => quoted(`${key} = "…"`)));
    reportMalformed(attribute, code, msg("attribute-list.pairs", { choices }), cx);
  };
  if (attribute.name === "should_panic" && items.length !== 1) return fail("E0805");
  const seen = new Set<string>();
  for (const item of items) {
    const key = keyOf(item);
    if (item.kind === "literal") return fail(attribute.name === "deprecated" ? "E0565" : "E0539");
    if (item.kind !== "pair" || !keys.includes(key) || item.literal.kind !== TokenKind.Str) return fail("E0539");
    if (seen.has(key) && attribute.name === "deprecated") return fail("E0538");
    seen.add(key);
  }
}

function checkLink(attribute: MetaAttribute, items: readonly Meta[], cx: PassContext): void {
  for (const item of items) {
    const key = keyOf(item);
    if (key === "cfg") gate("link_cfg", metaSpan(item), msg("unstable-form.attribute", { name: "link(cfg(…))" }), cx);
    if (key === "name" && item.kind === "pair" && stringValue(item.literal) === "") {
      cx.report(error(item.literal, msg("link-name-missing"), "E0454"));
    }
  }
  if (!items.some((item) => keyOf(item) === "name" || keyOf(item) === "wasm_import_module")) {
    cx.report(error(spanOf(attribute), msg("link-name-missing"), "E0459"));
  }
}

function checkDocKey(attribute: MetaAttribute, item: Meta, cx: PassContext): void {
  const key = keyOf(item);
  const feature = FEATURE_OF_DOC_KEY.get(key);
  if (feature) gate(feature, spanOf(attribute), msg("unstable-form.attribute", { name: `doc(${key})` }), cx);
}

function checkRepresentation(attribute: MetaAttribute, item: Meta, cx: PassContext): void {
  const hint = keyOf(item);
  const span = metaSpan(item);
  if (item.kind === "literal") return cx.report(error(spanOf(attribute), msg("repr-hint.literal"), "E0565"));
  if (hint === "simd") gate("repr_simd", spanOf(attribute), msg("unstable-form.attribute", { name: "repr(simd)" }), cx);
  if (PLAIN_REPRESENTATION.test(hint)) {
    if (item.kind !== "word") cx.report(error(span, msg("repr-hint.no-argument", { hint }), "E0552"));
  } else if (hint !== "align" && hint !== "packed") {
    cx.report(error(span, msg("repr-hint.unknown", { hint }), "E0552"));
  } else if (item.kind === "word") {
    if (hint === "align") cx.report(error(span, msg("repr-hint.one-argument", { hint }), "E0589"));
  } else if (item.kind === "pair" || item.items.length !== 1 || item.items[0].kind !== "literal") {
    const code = hint === "packed" && item.kind === "list" ? "E0552" : "E0693";
    cx.report(error(span, msg("repr-hint.one-argument", { hint }), code));
  } else {
    const { literal } = item.items[0];
    const size = literalValue(literal);
    const value = size.kind === "integer" && size.suffix === "" ? size.value : 0n;
    if (size.kind === "bad" || (value > 0n && value <= MAX_ALIGNMENT && (value & (value - 1n)) === 0n)) return;
    cx.report(error(literal, msg("repr-hint.alignment"), "E0589"));
  }
}
