import { error, insertBefore, replace } from "../../../diagnostics/diagnostic";
import { msg } from "../../../diagnostics/message";
import { cover, endOf, until } from "../../../span/span";
import { spanOf, type GenericArg, type Path } from "../../ast";
import { TokenFlag, TokenKind, type Token } from "../../token";
import { parseBounds } from "../bounds";
import type { Cursor } from "../cursor";
import { errorType } from "../error-nodes";
import { parseExprIn, Place, Precedence, precedenceOf } from "../expressions";
import type { Lexeme } from "../lexeme";
import { parseAngleArgs, parsePath, parseSegmentName, type PathStyle } from "../paths";
import { startsType } from "../starts";
import { parseType, parseTypeNoBounds } from "../types";
import { unexpected } from "./expected";
import { fixByBracing, fixByRemoving, fixByWriting, proposeWriting } from "./fixes";
import { reportBareQualifiedPath } from "./types";

/** Gives the path of a macro, an attribute or a module without the generic arguments that it cannot have. */
export function rejectGenericArgs(p: Cursor, path: Path): Path {
  const args = path.segments.find((segment) => segment.args)?.args;
  if (!args) return path;
  p.report(error(spanOf(args), msg("path-takes-no-generics")));
  return { ...path, segments: path.segments.map(({ name }) => ({ name, args: undefined })) };
}

/** Takes the third colon of `:::`. */
export function skipExtraColon(p: Cursor): boolean {
  if (p.lexeme !== ":" || !p.previous.has(TokenFlag.Joint)) return false;
  const colon = p.bump();
  p.report(fixByRemoving(error(colon, msg("path-triple-colon")), colon));
  return true;
}

/** Takes a path that starts with a type in no angle brackets, such as `[u8; 4]::default`, if one is at the cursor. */
export function skipBareQualifiedPath(p: Cursor, style: PathStyle): boolean {
  if (p.peek() !== "::" || !p.mayRecover) return false;
  const first = p.token;
  const end = p.after(p.pos);
  const isType = p.wouldParse(() => {
    p.limit = end;
    return parseTypeNoBounds(p) && p.at("end");
  });
  if (!isType) return false;
  p.moveTo(end);
  reportBareQualifiedPath(p, first);
  parsePath(p, style);
  return true;
}

/** Takes the rest of `ty!()::f`, after the call. */
export function skipPathAfterMacro(p: Cursor, first: Token, style: PathStyle): boolean {
  // After braces, a path with a leading `::` may begin the next statement or arm.
  if (p.lexeme !== "::" || !p.mayRecover || p.previous.kind === TokenKind.CloseBrace) return false;
  reportBareQualifiedPath(p, first);
  parsePath(p, style);
  return true;
}

/** Takes the surplus of `Vec::<u8>>::new`, if one of `followers` comes after it. */
export function skipExtraAngles(p: Cursor, followers: readonly Lexeme[]): void {
  if (p.token.kind !== TokenKind.Gt || p.previous.kind !== TokenKind.Gt || !p.mayRecover) return;
  if (p.token.has(TokenFlag.Spaced)) return;
  let end = p.pos;
  while (p.tokenAt(end).kind === TokenKind.Gt) end++;
  if (!followers.includes(p.lexemeAt(end))) return;
  const span = cover(p.token, p.tokens[end - 1]);
  p.report(fixByRemoving(error(span, msg("angle-unmatched")), span));
  p.moveTo(end);
}

/** Takes the surplus of `f::<<T>()`, at the first `<`. */
export function skipExtraOpeningAngles(p: Cursor): void {
  if (!p.mayRecover || !p.mayTry || p.wouldParse(() => parseAngleArgs(p))) return;
  const { pos: start, token: first } = p;
  for (let index = start + 1; p.tokenAt(index).kind === TokenKind.Lt; index++) {
    const isBalanced = p.wouldParse(() => {
      p.moveTo(index);
      return parseAngleArgs(p);
    });
    if (!isBalanced) continue;
    const span = cover(first, p.tokens[index - 1]);
    p.report(fixByRemoving(error(span, msg("angle-unmatched")), span));
    return p.moveTo(index);
  }
}

/** `.collect::Vec<_>()`, at the `::`. */
export function skipBareTurbofish(p: Cursor): void {
  if (!p.mayRecover) return;
  const first = p.tokenAt(p.pos + 2);
  const argumentsEnd = p.attempt(() => {
    p.bump();
    do {
      parseSegmentName(p);
      if (p.at("<")) parseAngleArgs(p);
    } while (p.accept(",") ?? p.accept("::"));
    const last = p.previous;
    while (p.eatPart(">"));
    return p.at("(") ? last : undefined;
  });
  if (!argumentsEnd) return;
  const span = cover(first, argumentsEnd);
  const edits = [insertBefore(span, "<"), replace(cover(endOf(span), endOf(p.previous)), ">")];
  p.report(error(span, msg("turbofish-without-angles")).fix(msg("turbofish-without-angles.fix"), ...edits));
}

/** After a generic argument that began at `start`, when neither `,` nor `>` follows. */
export function recoverGenericArg(p: Cursor, start: number): GenericArg | undefined {
  const isOperator = precedenceOf(p.lexeme) > Precedence.Comparison && p.token.kind !== TokenKind.Gt;
  // In `N + 1`, the `+` was taken for that of a bound.
  const isAfterPlus = p.previous.kind === TokenKind.Plus;
  if (!p.mayRecover || !(isOperator || isAfterPlus || p.at(".") || p.at("("))) return undefined;
  const { span: at } = p;
  const expr = p.attempt(() => {
    p.moveTo(start);
    const parsed = parseExprIn(p, Place.Anywhere, Precedence.Shift);
    return p.at(",") || p.token.kind === TokenKind.Gt ? parsed : undefined;
  });
  if (!expr) return undefined;
  const span = spanOf(expr);
  const isLiteral = p.tokens[start].kind !== TokenKind.Ident;
  p.report(fixByBracing(error(isLiteral ? span : at, msg("const-argument-without-braces")), span));
  return errorType(p, expr.first);
}

/** Takes the `;` of `<A; B>`. */
export function recoverArgumentSeparator(p: Cursor): boolean {
  const next = p.tokenAt(p.pos + 1);
  if (!p.at(";") || !p.mayRecover || next.has(TokenFlag.LineStart) || !startsType(p, p.pos + 1)) return false;
  if (p.lexemeAt(p.pos + 2) !== "," && p.tokenAt(p.pos + 2).kind !== TokenKind.Gt) return false;
  p.report(proposeWriting(unexpected(p, [",", ">"]), until(p.token, next), ", "));
  p.bump();
  return true;
}

/** `const N: usize` among arguments, at the keyword. */
export function recoverConstDeclaration(p: Cursor): GenericArg {
  const first = p.bump();
  const name = p.bump();
  if (p.accept(":")) parseType(p);
  const span = p.spanFrom(first);
  const diagnostic = error(span, msg("const-parameter-as-argument"));
  p.report(proposeWriting(diagnostic, span, name.text));
  return errorType(p, first);
}

/** `<T as Trait>:Name`. */
export function recoverQualifiedColon(p: Cursor): boolean {
  if (!p.at(":") || p.peek() !== "name") return false;
  p.report(fixByWriting(error(p.token, msg("path-single-colon")), p.token, "::"));
  p.bump();
  return true;
}

/** `<T as Trait>::Item: Bound` among generic parameters. */
export function skipPredicateAsParam(p: Cursor): boolean {
  const first = p.token;
  if (!p.at("<") || !p.attempt(() => parseType(p) && p.accept(":") && parseBounds(p))) return false;
  p.report(error(p.spanFrom(first), msg("predicate-as-parameter")));
  return true;
}

/** Takes the `name:` of `Fn(name: T)`. */
export function skipInputName(p: Cursor): void {
  if (!p.at("name") || p.peek() !== ":") return;
  const name = p.bump();
  p.bump();
  p.report(fixByRemoving(error(name, msg("fn-trait-named-input")), until(name, p.token)));
}
