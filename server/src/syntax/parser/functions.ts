import { error } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { workDone } from "../../span/work-counters";
import type { Block, FnBody, FnItem, FnQualifiers, Item, ItemOf, ParsedBody } from "../ast";
import { TokenKind, type Token, type Tokens } from "../token";
import { parseInnerAttributes } from "./attributes";
import { Cursor } from "./cursor";
import { parseExpr } from "./expressions";
import { gate } from "./gates";
import { parseGenerics, withWhereClause } from "./generics";
import { finishItem, type ItemHead } from "./item-head";
import { NONE, parseInside } from "./lists";
import { parseParams } from "./parameters";
import { expectName } from "./recovery/expected";
import { failAtFnForImpl, recoverFunctionEnd, recoverQualifiers, skipDefinitionTurbofish } from "./recovery/functions";
import { recoverReturnArrow } from "./recovery/types";
import { startsBlock, startsLiteral } from "./starts";
import { parseBlockWithAttributes, parseStatements } from "./statements";
import { parseReturnType, parseType } from "./types";

const NO_QUALIFIERS: FnQualifiers = {
  const: undefined,
  async: undefined,
  gen: undefined,
  safety: undefined,
  extern: undefined,
  abi: undefined,
};

const NO_BODY = { body: undefined, contents: undefined };

const QUALIFIERS = ["const", "async", "gen", "unsafe", "safe", "extern", "pub"];

/** Whether qualifiers, in any order, lead from the cursor to `fn`. */
export function atFunction(p: Cursor): boolean {
  let index = p.pos;
  for (let count = 0; count <= QUALIFIERS.length && p.lexemeAt(index) !== "fn"; count++) {
    const token = p.tokenAt(index++);
    if (!QUALIFIERS.some((word) => token.isWord(word))) return false;
    const next = p.lexemeAt(index);
    if (token.text === "extern" && (next === "literal" || next === "fragment")) index = p.after(index);
    if (token.text === "pub" && next === "(") index = p.after(index);
  }
  return p.lexemeAt(index) === "fn";
}

export function parseFunction(p: Cursor, head: ItemHead): Item {
  const qualifiers = parseFnQualifiers(p);
  const keyword = p.previous;
  const name = expectName(p);
  skipDefinitionTurbofish(p);
  const written = parseGenerics(p);
  failAtFnForImpl(p, keyword);
  const params = parseParams(p, head.place === "trait" ? "trait" : "function");
  const returnType = recoverReturnArrow(p) ? parseType(p) : parseReturnType(p, parseType);
  parseContract(p);
  const generics = withWhereClause(p, written);
  const signatureEnd = p.previous;
  const hasBody = startsBlock(p);
  if (!hasBody && !p.eat(";")) recoverFunctionEnd(p, head.place);
  const signature = { qualifiers, name, generics, params, returnType, signatureEnd };
  return finishFunction(p, head, signature, hasBody ? takeBody(p, head) : NO_BODY);
}

/** The function `old`, whose tokens begin at `start`, with the body at the cursor. */
export function parseNewBody(p: Cursor, old: FnItem, start: number): Item {
  workDone.itemsParsed++;
  const { first, visibility, defaultness } = old;
  const attrs = old.attrs.filter(({ isInner }) => !isInner);
  const head: ItemHead = { start, first, place: "module", attrs, visibility, defaultness };
  return finishFunction(p, head, old, takeBody(p, head));
}

function finishFunction(
  p: Cursor,
  head: ItemHead,
  { qualifiers, name, generics, params, returnType, signatureEnd }: Omit<FnItem, keyof ItemOf<"Fn"> | "body">,
  { body, contents }: { body?: FnBody; contents?: number },
): Item {
  const fields = { qualifiers, name, generics, params, returnType, signatureEnd, body };
  const item = finishItem(p, head, "Fn", fields, contents);
  if (body instanceof LazyBody) body.tokens = item.tokens;
  return item;
}

/** Adds the inner attributes to `head`. `contents` is the index of the first statement. */
function takeBody(p: Cursor, head: ItemHead): { body: FnBody; contents: number } {
  const { pos: start } = p;
  let open = start;
  while (p.tokens[open].kind === TokenKind.OpenInvisible) open++;
  if (p.blockDepth > 0) {
    const { attrs, block } = parseBlockWithAttributes(p, head.attrs);
    head.attrs = attrs;
    return { body: new EagerBody(block), contents: open + 1 };
  }
  p.moveTo(open);
  const outer = p.enter();
  head.attrs = parseInnerAttributes(p, head.attrs);
  const contents = p.pos;
  p.leave(outer);
  p.moveTo(p.after(start));
  return { body: new LazyBody(open - head.start, contents - head.start), contents };
}

/** What the `contracts` attributes expand to. The conditions are not kept. */
function parseContract(p: Cursor): void {
  while (p.atWord("contract_requires") || p.atWord("contract_ensures")) {
    gate(p, "contracts_internals", p.bump());
    parseExpr(p);
  }
}

/** Up to and including `fn`. */
export function parseFnQualifiers(p: Cursor): FnQualifiers {
  if (p.accept("fn")) return NO_QUALIFIERS;
  const start = p.pos;
  const constKeyword = p.accept("const");
  const async = p.at("async") || p.atWord("async") ? p.bump() : undefined;
  if (async?.ctx.edition === 2015) {
    p.report(error(async, msg("async-fn-edition"), "E0670").help(msg("syntax-newer-edition", { edition: "2018" })));
  }
  const gen = p.accept("gen");
  if (gen) gate(p, "gen_blocks", gen);
  const safety = p.at("unsafe") || p.atWord("safe") ? p.bump() : undefined;
  const extern = p.accept("extern");
  const abi = extern && parseAbi(p);
  const qualifiers = { const: constKeyword, async, gen, safety, extern, abi };
  return p.eat("fn") ? qualifiers : recoverQualifiers(p, start, qualifiers);
}

export function parseAbi(p: Cursor): Token | undefined {
  if (p.lexeme === "fragment") return startsLiteral(p) ? parseInside(p, parseAbi) : undefined;
  const abi = p.accept("literal");
  if (!abi || abi.kind === TokenKind.Str) return abi;
  p.report(error(abi, msg("abi-not-string")));
  return undefined;
}

class EagerBody implements FnBody {
  readonly open: Token;
  readonly close: Token;

  constructor(private readonly block: Block) {
    this.open = block.first;
    this.close = block.last;
  }

  parse(): ParsedBody {
    return { block: this.block, diagnostics: NONE };
  }
}

class LazyBody implements FnBody {
  /** The tokens of the function, which the indexes count in. */
  tokens: Tokens = NONE;

  constructor(
    private readonly openIndex: number,
    private readonly statementsIndex: number,
  ) {}

  get open(): Token {
    return this.tokens[this.openIndex];
  }

  get close(): Token {
    return this.tokens[this.openIndex + this.open.extent];
  }

  parse(): ParsedBody {
    workDone.bodiesParsed++;
    const { open, close } = this;
    const p = new Cursor(this.tokens, this.statementsIndex, this.openIndex + open.extent, "file", close);
    const { stmts, isRecovered } = parseStatements(p);
    return { block: { kind: "Block", first: open, last: close, stmts, isRecovered }, diagnostics: p.diagnostics };
  }
}
