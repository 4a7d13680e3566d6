import type { Cursor } from "./cursor";
import type { Lexeme } from "./lexeme";

export function isSegmentStart(lexeme: Lexeme): boolean {
  return (
    lexeme === "name" ||
    lexeme === "self" ||
    lexeme === "Self" ||
    lexeme === "crate" ||
    lexeme === "super" ||
    lexeme === "$crate"
  );
}

/** A path without a `<Type>` in front. */
export function startsPlainPath(p: Cursor, index = p.pos): boolean {
  const lexeme = index === p.pos ? p.lexeme : p.lexemeAt(index);
  return isSegmentStart(lexeme) || lexeme === "::" || (lexeme === "fragment" && p.tokens[index].text === "path");
}

export function startsPath(p: Cursor, index = p.pos): boolean {
  if (startsPlainPath(p, index)) return true;
  const lexeme = p.lexemeAt(index);
  return lexeme === "<" || lexeme === "<<";
}

export function isDelimiter(lexeme: Lexeme): boolean {
  return lexeme === "(" || lexeme === "[" || lexeme === "{";
}

export function startsBlock(p: Cursor, index = p.pos): boolean {
  const lexeme = p.lexemeAt(index);
  return lexeme === "{" || (lexeme === "fragment" && p.tokens[index].text === "block");
}

/** A pasted fragment that holds an expression and nothing else. */
export function isExprFragment(kind: string): boolean {
  return kind === "expr" || kind === "literal" || kind === "";
}

const EXPR_STARTS = new Set<Lexeme>(
  // prettier-ignore
  [
    "literal", "lifetime", "(", "[", "{", "!", "-", "*", "&", "&&", "|", "||", "..", "...", "..=", "#", "async", "become",
    "box", "break", "const", "continue", "do", "false", "for", "gen", "if", "let", "loop", "match", "move", "return",
    "static", "true", "try", "unsafe", "while", "yield",
  ],
);

export function startsExpr(p: Cursor, index = p.pos): boolean {
  if (startsPath(p, index)) return true;
  const lexeme = p.lexemeAt(index);
  if (lexeme !== "fragment") return EXPR_STARTS.has(lexeme);
  return isExprFragment(p.tokens[index].text) || p.tokens[index].text === "block";
}

const TYPE_STARTS = new Set<Lexeme>(
  // prettier-ignore
  ["(", "[", "!", "*", "&", "&&", "?", "lifetime", "_", "dyn", "extern", "fn", "for", "impl", "typeof", "unsafe"],
);

export function startsType(p: Cursor, index = p.pos): boolean {
  if (startsPath(p, index)) return true;
  const lexeme = p.lexemeAt(index);
  return lexeme === "fragment" ? ["ty", ""].includes(p.tokens[index].text) : TYPE_STARTS.has(lexeme);
}

const PATTERN_STARTS = new Set<Lexeme>(
  // prettier-ignore
  ["literal", "(", "[", "&", "&&", "-", "..", "...", "..=", "_", "box", "false", "mut", "ref", "true"],
);

export function startsPattern(p: Cursor, index = p.pos): boolean {
  if (startsPath(p, index)) return true;
  const lexeme = p.lexemeAt(index);
  if (lexeme !== "fragment") return PATTERN_STARTS.has(lexeme);
  const kind = p.tokens[index].text;
  return isExprFragment(kind) || ["pat", "ty", "meta"].includes(kind);
}

/** A literal, a negated one, or a pasted fragment that holds one. */
export function startsLiteral(p: Cursor, index = p.pos): boolean {
  let inner = index;
  while (p.lexemeAt(inner) === "fragment" && isExprFragment(p.tokens[inner].text)) inner++;
  const lexeme = p.lexemeAt(inner);
  if (lexeme !== "literal" && lexeme !== "true" && lexeme !== "false" && lexeme !== "-") return false;
  if (inner === index) return true;
  const literal = lexeme === "-" ? inner + 1 : inner;
  if (lexeme === "-" && (p.lexemeAt(literal) === "-" || !startsLiteral(p, literal))) return false;
  return p.after(literal) + (inner - index) === p.after(index);
}

/** A keyword that only an item begins with. */
export function isItemKeyword(lexeme: Lexeme): boolean {
  switch (lexeme) {
    case "fn":
    case "pub":
    case "struct":
    case "enum":
    case "impl":
    case "trait":
    case "mod":
    case "use":
    case "type":
    case "extern":
    case "macro":
      return true;
    default:
      return false;
  }
}
