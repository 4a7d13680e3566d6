import { lint, replace, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { attributeString, attributeWords } from "../../resolve/attributes";
import type { Entry } from "../../resolve/entry";
import { findAttribute, type FnItem, type Param } from "../../syntax/ast";
import { isPathKeyword, isReserved } from "../../syntax/keywords";
import { makeToken, TokenKind, type Token } from "../../syntax/token";
import type { Pass, PassContext } from "../pass";
import { enabled } from "../validate/surroundings";
import { isCamelCase, isSnakeCase, isUpperCase, toCamelCase, toSnakeCase } from "./cases";

/** Names that someone else chose are exempt: those of a trait's members in its impls, and those of foreign code. */
export const naming: Pass = {
  Struct: ({ name }, cx) => checkDataType(name, cx),
  Union: ({ name }, cx) => checkDataType(name, cx),
  Enum: ({ name }, cx) => checkDataType(name, cx),
  Trait: ({ name }, cx) => checkCamelCase(name, cx),
  TraitAlias: ({ name }, cx) => checkCamelCase(name, cx),
  Variant: ({ name }, cx) => checkCamelCase(name, cx),
  TypeParam: ({ name }, cx) => checkCamelCase(name, cx),
  TypeAlias({ name }, cx) {
    if (choosesName(cx.entry)) checkCamelCase(name, cx);
  },

  LifetimeParam: ({ name }, cx) => checkSnakeCase(name, cx),
  Field: ({ name }, cx) => name && checkSnakeCase(name, cx),
  Mod({ name }, cx) {
    if (cx.entry.parent) checkSnakeCase(name, cx);
    else if (!isSnakeCase(crateName(cx))) cx.suspect("non_snake_case", cx.attributes);
  },
  Fn(item, cx) {
    if (choosesName(cx.entry) && !isForeignEntryPoint(item, cx.entry)) checkSnakeCase(item.name, cx);
    if (!item.body && cx.entry.place.context === "trait") checkParameterNames(item.params, cx);
  },
  FnPointerType: ({ params }, cx) => checkParameterNames(params, cx),
  IdentPattern(pattern, cx) {
    const target = cx.resolved.patterns.get(pattern);
    const { name } = pattern;
    if (target?.kind === "constant" && !isUpperCase(name.text)) {
      cx.report(lint("non_upper_case_globals", name, msg("naming.constant-in-pattern", { name: name.text })));
    }
    if (target?.kind !== "local" || target.isDoubtful) return;
    const parent = cx.ancestors.at(-1);
    if (parent?.kind !== "FieldPattern" || !parent.isShorthand) checkSnakeCase(name, cx);
  },

  ConstParam: ({ name }, cx) => checkUpperCase(name, cx),
  Const({ name }, cx) {
    if (choosesName(cx.entry)) checkUpperCase(name, cx);
  },
  Static({ name }, cx) {
    if (choosesName(cx.entry) && !findAttribute(cx.entry.attrs, "no_mangle")) checkUpperCase(name, cx);
  },
};

/** rustc lints it too, but it is mostly written in a manifest, where we have no place to report it. */
function crateName({ entry, crate }: PassContext): string {
  const attribute = findAttribute(entry.attrs, "crate_name");
  return (attribute && attributeString(attribute)) ?? crate.name;
}

function choosesName({ place: { context, container } }: Entry): boolean {
  return context !== "extern" && !(context === "impl" && container?.item.kind === "Impl" && container.item.trait);
}

function isForeignEntryPoint({ qualifiers }: FnItem, { attrs }: Entry): boolean {
  return !!qualifiers.extern && qualifiers.abi?.text !== '"Rust"' && !!findAttribute(attrs, "no_mangle");
}

/** For parameters that bind nothing, since there is no body. */
function checkParameterNames(params: readonly Param[], cx: PassContext): void {
  for (const { pattern } of enabled(params, cx)) if (pattern?.kind === "IdentPattern") checkSnakeCase(pattern.name, cx);
}

function checkDataType(name: Token, cx: PassContext): void {
  if (!attributeWords(cx.entry.attrs, "repr").some(({ text }) => text === "C")) checkCamelCase(name, cx);
}

function checkCamelCase(token: Token, cx: PassContext): void {
  const name = token.text;
  if (isCamelCase(name)) return;
  const diagnostic = lint("non_camel_case_types", token, msg("naming.camel", { name }));
  cx.report(withRename(diagnostic, token, toCamelCase(name)));
}

function checkSnakeCase(token: Token, cx: PassContext): void {
  const name = token.text;
  if (isSnakeCase(name)) return;
  cx.report(withRename(lint("non_snake_case", token, msg("naming.snake", { name })), token, toSnakeCase(name)));
}

function checkUpperCase(token: Token, cx: PassContext): void {
  const name = token.text;
  if (isUpperCase(name)) return;
  const diagnostic = lint("non_upper_case_globals", token, msg("naming.upper", { name }));
  cx.report(withRename(diagnostic, token, toSnakeCase(name).toUpperCase()));
}

/** It changes only the definition, so it is never applied unasked. */
function withRename(diagnostic: Diagnostic, token: Token, name: string): Diagnostic {
  if (name === token.text || isPathKeyword(name)) return diagnostic;
  const text = isReserved(makeToken(TokenKind.Ident, name, token)) ? `r#${name}` : name;
  return diagnostic.suggest(msg("lint-fix.write", { text }), "maybe-incorrect", replace(token, text));
}
