// Code that is only tokens: macro definitions, the arguments of calls and of attributes.
import type { MacroCall } from "../ast";
import { parseExprAt, parseTypeAt } from "../parser";
import { isClosing, isOpening, TokenFlag, TokenKind, type Token, type Tokens } from "../token";
import { isLineDoc, isSpaceBetween, operatorLength, spell } from "../token-text";
import { isHugged, printExpr } from "./expressions";
import { POSTFIX, precedenceOfExpr } from "./parentheses";
import { printPath } from "./paths";
import { printPattern } from "./patterns";
import type { Printer } from "./printer";
import { printType } from "./types";
import type { Argument, Arguments, Holder } from "./view";

/** A definition of up to this many tokens may stay on one line. */
const SHORT_DEFINITION = 50;

/** A delimited group that is being printed. */
interface Group {
  /** It was written over several lines, which say where to break it. */
  readonly hasLines: boolean;
  readonly isBraced: boolean;
}

export function printCall(p: Printer, call: MacroCall): void {
  const unparsed = p.view.replacement(call);
  if (unparsed) {
    p.trail?.passGroup(call.args[0]);
    return printTokens(p, unparsed.tokens, "call");
  }
  p.layout.markCall(call, () => {
    printPath(p, call.path, "expr");
    p.write(call.args[0].kind === TokenKind.OpenBrace ? "! " : "!");
    printTokens(p, call.args, "call", p.view.arguments(call));
  });
}

export function printTokens(p: Printer, tokens: Tokens, holder: Holder, args?: Arguments): void {
  const { layout } = p;
  const groups: Group[] = [];
  /** For each open invisible group, the text that closes it. */
  const closers: string[] = [];
  let previous: Token | undefined;
  // The outermost `$variable` that starts here knows whether the template had a space before it.
  let lead: Token | undefined;
  let opening = "";
  // What a procedural macro wrote has no lines to keep.
  const breaks =
    holder === "definition" && (tokens.length <= SHORT_DEFINITION || hasAnyLine(tokens)) ? "kept" : "chosen";
  const separate = (token: Token): void => {
    if (previous) printGap(p, previous, token, lead ?? token, groups.at(-1), breaks, args);
    if (opening !== "") p.add(opening);
    [previous, lead, opening] = [token, undefined, ""];
  };
  if (tokens.length > 0 && isOpening(tokens[0].kind)) p.trail?.passGroup(tokens[0]);
  for (let index = 0; index < tokens.length; index++) {
    const token = tokens[index];
    const argument = args === "verbatim" ? undefined : args?.get(index);
    if (argument) {
      separate(token);
      printArgument(p, argument, tokens, index);
      index = argument.end - 1;
      previous = tokens[index];
    } else if (token.kind === TokenKind.OpenInvisible) {
      const isWrapped = args !== "verbatim" && needsParentheses(tokens, index);
      lead ??= token;
      opening += isWrapped ? "(" : "";
      closers.push(isWrapped ? ")" : "");
    } else if (token.kind === TokenKind.CloseInvisible) {
      p.add(closers.pop() ?? "");
    } else {
      separate(token);
      if (isClosing(token.kind) && groups.pop()) layout.end();
      const isName = args !== "verbatim" && (token.kind === TokenKind.Ident || token.kind === TokenKind.Lifetime);
      layout.text(isName ? p.view.nameInTokens(tokens, index, holder) : spell(token), token);
      if (!isOpening(token.kind)) continue;
      groups.push({ hasLines: hasLines(tokens, index), isBraced: token.kind === TokenKind.OpenBrace });
      layout.begin();
    }
  }
  if (previous && isLineDoc(previous)) layout.newline();
}

function printGap(
  { layout }: Printer,
  left: Token,
  right: Token,
  lead: Token,
  group: Group | undefined,
  breaks: "kept" | "chosen",
  args: Arguments | undefined,
): void {
  const isStart = isOpening(left.kind) && left.kind !== TokenKind.OpenInvisible;
  const isEnd = isClosing(right.kind);
  // `0 .1` is not the number `0.1`.
  const isSplitNumber = left.kind === TokenKind.Integer && right.kind === TokenKind.Dot && lead.has(TokenFlag.Spaced);
  const space = isSplitNumber || isSpaceBetween(left, right, lead) ? " " : "";
  if (isLineDoc(left)) return layout.newline(isEnd ? "closing" : "inside");
  if (!group || args === "verbatim" || (isStart && isEnd)) return layout.text(space);
  if (breaks === "kept") {
    if (lead.has(TokenFlag.LineStart)) layout.newline(isEnd ? "closing" : "inside");
    else layout.text(space);
  } else if (isEnd) layout.closingBreak(group.isBraced ? " " : "");
  else if (isStart) layout.break(group.isBraced ? " " : "");
  else if (group.hasLines && !args ? lead.has(TokenFlag.LineStart) : endsPart(left, group)) layout.break(" ");
  else layout.text(space);
}

function endsPart({ kind }: Token, group: Group): boolean {
  return kind === TokenKind.Comma || (kind === TokenKind.Semi && group.isBraced);
}

function hasLines(tokens: Tokens, open: number): boolean {
  for (let index = open + 1; index < open + tokens[open].extent; index += tokens[index].extent + 1) {
    if (tokens[index].has(TokenFlag.LineStart)) return true;
  }
  return false;
}

function hasAnyLine(tokens: Tokens): boolean {
  return tokens.some((token, index) => index > 0 && token.has(TokenFlag.LineStart));
}

function printArgument(p: Printer, { fragment, view, end, lead }: Argument, tokens: Tokens, start: number): void {
  p.add(lead ?? "");
  p.within(view, p.trailOver(tokens.slice(start, end)), () => {
    if (fragment.kind === "pattern") return printPattern(p, fragment.pattern);
    if (fragment.kind === "type") return printType(p, fragment.type);
    const isLast = tokens.slice(end, -1).every(({ kind }) => kind === TokenKind.CloseInvisible);
    if (isLast && isHugged(p, fragment.expr)) p.layout.hug();
    printExpr(p, fragment.expr);
  });
}

/** Invisible delimiters cannot be written, so a pasted fragment next to an operator gets real ones. */
function needsParentheses(tokens: Tokens, open: number): boolean {
  const close = open + tokens[open].extent;
  if (isSeparator(tokens, open - 1, "before") && isSeparator(tokens, close + 1, "after")) return false;
  if (tokens[open].text === "ty") {
    const { type } = parseTypeAt(tokens, open + 1, close);
    return "bounds" in type && type.bounds.length > 1 && tokens[open - 1]?.kind === TokenKind.And;
  }
  if (!/^(expr|literal|$)/.test(tokens[open].text) || close === open + 1) return false;
  const { expr, end, isFailed } = parseExprAt(tokens, open + 1, close);
  if (isFailed || end < close) return false;
  const isOpenEnded = expr.kind === "ClosureExpr" || expr.kind === "RangeExpr" || "value" in expr;
  const isCalledField = expr.kind === "FieldExpr" && tokens[close + 1]?.kind === TokenKind.OpenParen;
  return isOpenEnded || isCalledField || precedenceOfExpr(expr) < POSTFIX;
}

function isSeparator(tokens: Tokens, index: number, side: "before" | "after"): boolean {
  const token = tokens[index] as Token | undefined;
  if (!token || token.kind === TokenKind.Comma || token.kind === TokenKind.Semi) return true;
  if (side === "after") {
    const isArrow =
      token.kind === TokenKind.Eq && operatorLength(tokens, index) === 2 && tokens[index + 1].text === ">";
    return isArrow || isClosing(token.kind);
  }
  const earlier = tokens[index - 1] as Token | undefined;
  const isJoined = earlier?.has(TokenFlag.Joint) === true;
  if (token.kind === TokenKind.Gt) return isJoined && earlier?.kind === TokenKind.Eq;
  return isOpening(token.kind) || (!isJoined && (token.kind === TokenKind.Eq || token.kind === TokenKind.Colon));
}
