import { error, type ErrorCode } from "../../diagnostics/diagnostic";
import { msg, type Message } from "../../diagnostics/message";
import type { Offset } from "../../span/line-index";
import { TokenKind } from "../token";
import { Char, charAt, isDigit, matchEnd, nameEnd, startsName } from "./characters";
import type { Scanner } from "./scanner";

const BASES: Readonly<Record<string, number | undefined>> = { b: 2, o: 8, x: 16 };
const HEX_DIGITS = /[\da-fA-F_]*/y;

export function scanNumber(scanner: Scanner, start: Offset): Offset {
  const { text } = scanner;
  const base = charAt(text, start) === Char.Zero ? (BASES[text.charAt(start + 1)] ?? 10) : 10;
  const digitsStart = base === 10 ? start : start + 2;
  const digitsEnd = base === 16 ? matchEnd(HEX_DIGITS, text, digitsStart) : decimalEnd(text, digitsStart);
  if (base !== 10 && !hasDigit(text, digitsStart, digitsEnd)) {
    reportAt(scanner, start, digitsEnd, msg("number-without-digits"), "E0768");
    return scanner.push(TokenKind.BadLiteral, "", start, suffixEnd(text, digitsEnd));
  }

  let end = digitsEnd;
  // `1..2` is a range and `1.max(2)` a method call.
  if (charAt(text, end) === Char.Dot && charAt(text, end + 1) !== Char.Dot && !startsName(text, end + 1)) {
    end = decimalEnd(text, end + 1);
  }
  let isExponentEmpty = false;
  if (charAt(text, end) === Char.LowerE || charAt(text, end) === Char.UpperE) {
    const sign = charAt(text, end + 1);
    const exponentStart = sign === Char.Plus || sign === Char.Minus ? end + 2 : end + 1;
    end = decimalEnd(text, exponentStart);
    isExponentEmpty = !hasDigit(text, exponentStart, end);
  }

  const tokenEnd = suffixEnd(text, end);
  const problemCount = scanner.problems.length;
  if (isExponentEmpty) reportAt(scanner, start, tokenEnd, msg("exponent-without-digits"));
  if (base !== 10 && end > digitsEnd) reportAt(scanner, start, end, msg("float-not-decimal"));
  else if (base < 10) checkDigits(scanner, base, digitsStart, digitsEnd);
  const kind = end > digitsEnd ? TokenKind.Float : TokenKind.Integer;
  return scanner.push(scanner.problems.length > problemCount ? TokenKind.BadLiteral : kind, "", start, tokenEnd);
}

/** The end of the suffix that starts at `offset`, if one does. */
export function suffixEnd(text: string, offset: Offset): Offset {
  return startsName(text, offset) ? nameEnd(text, offset) : offset;
}

function decimalEnd(text: string, start: Offset): Offset {
  let end = start;
  while (isDigit(charAt(text, end)) || charAt(text, end) === Char.Underscore) end++;
  return end;
}

function hasDigit(text: string, start: Offset, end: Offset): boolean {
  for (let at = start; at < end; at++) if (charAt(text, at) !== Char.Underscore) return true;
  return false;
}

function checkDigits(scanner: Scanner, base: number, start: Offset, end: Offset): void {
  for (let at = start; at < end; at++) {
    const digit = scanner.text[at];
    if (Number(digit) >= base) reportAt(scanner, at, at + 1, msg("digit-outside-base", { digit, base }));
  }
}

function reportAt(scanner: Scanner, start: Offset, end: Offset, message: Message, code?: ErrorCode): void {
  scanner.report(start, (at) => error(at(start, end), message, code));
}
