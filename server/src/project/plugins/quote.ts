import fs from "node:fs";
import { fileURLToPath } from "node:url";
import { parse, tokTypes, type Token as JsToken } from "acorn";
import { LATEST_EDITION } from "../../span/edition";
import { Anchor, SourceMap } from "../../span/source-map";
import { locate, resolvedAt, type Span as InnerSpan } from "../../span/span";
import { SourceFile } from "../../syntax/source-file";
import { isDocComment, makeToken, Token, TokenKind, type Tokens } from "../../syntax/token";
import type * as Api from "./public-api";
import { innerOf, Span } from "./span";
import { nest, treesOf } from "./trees";

/** A JavaScript file, and the ranges of the literal parts of each template in it. */
interface Script {
  readonly start: Anchor;
  readonly templates: readonly (readonly JsToken[])[];
}

interface LexedTemplate {
  /** At their places in the script. Each `${…}` is one token. */
  readonly tokens: Tokens;
  /** The number of the value that goes at a token's index. */
  readonly holes: ReadonlyMap<number, number>;
}

const scripts = new Map<string, Script>();
const lexed = new WeakMap<TemplateStringsArray, LexedTemplate>();

export const quote = Object.assign(
  templateWith((own) => resolvedAt(own, Span.callSite().inner)),
  {
    resolvedAt: (span: Api.Span) => templateWith((own) => resolvedAt(own, innerOf(span))),
    spanned: (span: Api.Span) => templateWith(() => innerOf(span)),
  },
);

function templateWith(spanFor: (own: InnerSpan) => InnerSpan): Api.Template {
  return function tag(parts, ...values) {
    let template = lexed.get(parts);
    if (!template) lexed.set(parts, (template = lexTemplate(parts, callerOf(tag))));
    const tokens = template.tokens.map((token) => makeToken(token.kind, token.text, spanFor(token), token.flags));
    return nest(tokens, (index) => {
      const hole = template.holes.get(index);
      return hole === undefined ? undefined : treesOf(values[hole], new Span(tokens[index]));
    });
  };
}

function lexTemplate({ raw }: TemplateStringsArray, caller: NodeJS.CallSite): LexedTemplate {
  const { start: anchor, templates } = scriptAt(fileURLToPath(caller.getFileName() ?? ""));
  const { source } = anchor;
  const textOf = ({ start, end }: JsToken): string => source.text.slice(start, end);
  const position = source.lines.lineStart((caller.getLineNumber() ?? 1) - 1) + (caller.getColumnNumber() ?? 1) - 1;
  const parts = templates.find(
    (each) => each[0].start >= position && each.every((part, i) => textOf(part).replaceAll("\r\n", "\n") === raw[i]),
  );
  if (!parts) throw new Error("`quote` must be the tag of a template that is written in a file");

  // A stand-in as wide as each `${…}` keeps the offsets.
  const base = parts[0].start;
  const standIns = parts.slice(1).map((next, index) => " _".padEnd(next.start - parts[index].end));
  const text = parts.map((part, index) => textOf(part) + (standIns[index] ?? "")).join("");
  const file = new SourceFile(new SourceMap("", text, "workspace"), LATEST_EDITION);
  const holes = new Map<number, number>();
  const tokens: Token[] = [];
  for (const token of file.tokens) {
    if (isDocComment(token.kind)) continue;
    const range = locate(token);
    let [start, end] = [base + range.start, base + range.end];
    if (holes.size < standIns.length && start === parts[holes.size].end + 1) {
      [start, end] = [parts[holes.size].end, parts[holes.size + 1].start];
      holes.set(tokens.length, holes.size);
    }
    const previous = tokens.at(-1);
    if (token.isWord("crate") && previous?.kind === TokenKind.Dollar && previous.end === start) {
      tokens[tokens.length - 1] = new Token(token.kind, "$crate", 0, 0, anchor, previous.start, end, token.ctx);
    } else tokens.push(new Token(token.kind, token.text, token.flags, 0, anchor, start, end, token.ctx));
  }
  if (file.diagnostics.some(({ lint }) => lint === undefined)) {
    throw new SyntaxError("this template is not a run of Rust tokens with balanced delimiters");
  }
  if (holes.size < standIns.length) throw new SyntaxError("`${…}` cannot stand inside a Rust string or comment");
  return { tokens, holes };
}

function scriptAt(path: string): Script {
  let script = scripts.get(path);
  if (script) return script;
  const text = fs.readFileSync(path, "utf8");
  const tokens: JsToken[] = [];
  parse(text, { ecmaVersion: "latest", sourceType: "module", onToken: tokens });
  const isPart = (token: JsToken | undefined): boolean =>
    token?.type === tokTypes.template || token?.type === tokTypes.invalidTemplate;
  const templates: JsToken[][] = [];
  const open: JsToken[][] = [];
  tokens.forEach((token, index) => {
    if (isPart(token)) open[open.length - 1].push(token);
    else if (token.type !== tokTypes.backQuote) return;
    else if (isPart(tokens[index - 1])) open.pop();
    else open.push(templates[templates.push([]) - 1]);
  });
  scripts.set(path, (script = { start: new Anchor(new SourceMap(path, text, "workspace"), 0), templates }));
  return script;
}

function callerOf(callee: Api.Template): NodeJS.CallSite {
  const saved = Object.getOwnPropertyDescriptor(Error, "prepareStackTrace") ?? { value: undefined };
  const trace: { stack?: NodeJS.CallSite[] } = {};
  Error.prepareStackTrace = (_, sites) => sites;
  Error.captureStackTrace(trace, callee);
  const [site] = trace.stack ?? [];
  Object.defineProperty(Error, "prepareStackTrace", saved);
  return site;
}
