// The impls of the built-in derives. They declare no names, so checking a crate never asks for them.
import type { EnumItem, FieldList, NodeOf, StructItem } from "../../syntax/ast";
import { lexSnippet } from "../../syntax/lexer";
import { isClosing, makeToken, TokenKind, type Token, type Tokens } from "../../syntax/token";
import { FAILED, type MacroEnv, type MacroInput, type MacroOutput } from "../macro";
import { attributesNamed, checkDerive, present } from "./derive-checks";
import { Output } from "./output";

/** A struct, or one variant of an enum, as pieces of code. */
interface Shape {
  readonly name: string;
  readonly path: string;
  readonly form: FieldList["shape"];
  /** `key` is the field's name as code, or its position; `label` is that name as text. */
  readonly fields: readonly { readonly key: string; readonly label: string; readonly default: string | undefined }[];
  readonly isDefault: boolean;
}

interface Derive {
  readonly module: string;
  readonly body?: (shapes: readonly Shape[]) => string;
}

const EQUAL = "CORE::cmp::Ordering::Equal";
const SOME = "CORE::option::Option::Some";

const DERIVES: Readonly<Record<string, Derive>> = {
  Copy: { module: "marker" },
  ConstParamTy: { module: "marker" },
  Eq: { module: "cmp" },
  Clone: {
    module: "clone",
    body: (shapes) =>
      `fn clone(&self) -> Self { ${matchSelf(shapes, (shape) => build(shape, (i) => `CORE::clone::Clone::clone(a${i})`))} }`,
  },
  Default: {
    module: "default",
    body: (shapes) => {
      const shape = shapes.find(({ isDefault }) => isDefault) ?? shapes[0];
      return `fn default() -> Self { ${build(shape, (i) => shape.fields[i].default ?? "CORE::default::Default::default()")} }`;
    },
  },
  Debug: {
    module: "fmt",
    body: (shapes) =>
      `fn fmt(&self, f: &mut CORE::fmt::Formatter<'_>) -> CORE::fmt::Result { ${matchSelf(shapes, debugOf)} }`,
  },
  Hash: {
    module: "hash",
    body: (shapes) => {
      const hash = (value: string): string => `CORE::hash::Hash::hash(${value}, state);`;
      const tag = shapes.length > 1 ? hash("&CORE::mem::discriminant(self)") : "";
      const fields = matchSelf(shapes, (shape) => `{ ${shape.fields.map((_, i) => hash(`a${i}`)).join(" ")} }`);
      return `fn hash<Hasher_: CORE::hash::Hasher>(&self, state: &mut Hasher_) { ${tag} ${fields} }`;
    },
  },
  PartialEq: {
    module: "cmp",
    body: (shapes) => {
      const equal = (shape: Shape): string => shape.fields.map((_, i) => `*a${i} == *b${i}`).join(" && ") || "true";
      return `fn eq(&self, other: &Self) -> bool { ${matchBoth(shapes, equal, "false")} }`;
    },
  },
  PartialOrd: {
    module: "cmp",
    body: (shapes) =>
      `fn partial_cmp(&self, other: &Self) -> CORE::option::Option<CORE::cmp::Ordering> {
        ${compare(shapes, "CORE::cmp::PartialOrd::partial_cmp", `${SOME}(${EQUAL})`)} }`,
  },
  Ord: {
    module: "cmp",
    body: (shapes) =>
      `fn cmp(&self, other: &Self) -> CORE::cmp::Ordering { ${compare(shapes, "CORE::cmp::Ord::cmp", EQUAL)} }`,
  },
};

export function isBuiltinDerive(name: string): boolean {
  return Object.hasOwn(DERIVES, name);
}

export function expandDerive(trait: string, input: MacroInput, env: MacroEnv): MacroOutput {
  const { item } = input;
  if (!checkDerive(trait, input, env) || (item?.kind !== "Struct" && item?.kind !== "Enum" && item?.kind !== "Union"))
    return FAILED;
  const { module, body } = DERIVES[trait];
  const quoter = new Quoter(item.tokens);
  const isBitwise = item.kind === "Union" && trait === "Clone";
  const traitPath = `CORE::${module}::${trait}`;
  const header = headerOf(item, traitPath, isBitwise ? "CORE::marker::Copy" : traitPath, quoter, env);
  const members = isBitwise ? "fn clone(&self) -> Self { *self }" : (body?.(shapesOf(item, quoter, env)) ?? "");
  const tokens = quoter.fill(
    lexSnippet(`#[automatically_derived] ${header} { ${members} }`, new Output(input.expansion).span),
  );
  return { kind: "tokens", tokens };
}

function headerOf(item: StructItem | EnumItem, trait: string, bound: string, quoter: Quoter, env: MacroEnv): string {
  const params = present(item.generics.params, env);
  const declared = params.map((param) => {
    const name = quoter.token(param.name);
    if (param.kind === "ConstParam") return `const ${name}: ${quoter.node(param.type)}`;
    const bounds = [...param.bounds.map((own) => quoter.node(own)), ...(param.kind === "TypeParam" ? [bound] : [])];
    return bounds.length > 0 ? `${name}: ${bounds.join(" + ")}` : name;
  });
  const angled = (parts: readonly string[]): string => (parts.length > 0 ? `<${parts.join(", ")}>` : "");
  const type = quoter.token(item.name) + angled(params.map(({ name }) => quoter.token(name)));
  const { where } = item.generics;
  return `impl${angled(declared)} ${trait} for ${type} ${where ? quoter.node(where) : ""}`;
}

function shapesOf(item: StructItem | EnumItem, quoter: Quoter, env: MacroEnv): Shape[] {
  return (item.kind === "Enum" ? present(item.variants, env) : [item]).map((owner) => ({
    name: owner.name.text,
    path: item.kind === "Enum" ? `Self::${quoter.token(owner.name)}` : "Self",
    form: owner.shape,
    fields: present(owner.fields, env).map((field, position) => ({
      key: field.name ? quoter.token(field.name) : String(position),
      label: field.name?.text ?? "",
      default: field.default && quoter.node(field.default),
    })),
    isDefault: attributesNamed("default", owner.attrs, env).length > 0,
  }));
}

/** The shape as an expression or a pattern, with `valueOf` each field. */
function build({ path, form, fields }: Shape, valueOf: (position: number) => string): string {
  if (form === "unit") return path;
  if (form === "tuple") return `${path}(${fields.map((_, i) => valueOf(i)).join(", ")})`;
  return `${path} { ${fields.map(({ key }, i) => `${key}: ${valueOf(i)}`).join(", ")} }`;
}

function matchSelf(shapes: readonly Shape[], resultOf: (shape: Shape) => string): string {
  if (shapes.length === 0) return "match *self {}";
  return `match self { ${shapes.map((shape) => `${build(shape, (i) => `a${i}`)} => ${resultOf(shape)},`).join(" ")} }`;
}

function matchBoth(shapes: readonly Shape[], resultOf: (shape: Shape) => string, otherwise: string): string {
  if (shapes.length === 0) return "match *self {}";
  const arms = shapes.map(
    (shape) => `(${build(shape, (i) => `a${i}`)}, ${build(shape, (i) => `b${i}`)}) => ${resultOf(shape)},`,
  );
  return `match (self, other) { ${arms.join(" ")} ${shapes.length > 1 ? `_ => ${otherwise},` : ""} }`;
}

function compare(shapes: readonly Shape[], method: string, equal: string): string {
  const byFields = ({ fields }: Shape): string =>
    `{ ${fields.map((_, i) => `match ${method}(a${i}, b${i}) { ${equal} => {} unequal => return unequal }`).join(" ")} ${equal} }`;
  const tag = (value: string): string => `&builtin # discriminant_value(${value})`;
  return matchBoth(shapes, byFields, `${method}(${tag("self")}, ${tag("other")})`);
}

function debugOf({ name, form, fields }: Shape): string {
  if (fields.length === 0) return `f.write_str("${name}")`;
  const shown = fields.map(({ label }, i) => (form === "tuple" ? `.field(&a${i})` : `.field("${label}", &a${i})`));
  return `f.debug_${form === "tuple" ? "tuple" : "struct"}("${name}")${shown.join("")}.finish()`;
}

/** Lets code that is written as text hold the item's own tokens, which keep their place and hygiene. */
class Quoter {
  private readonly quoted = new Map<string, Tokens>();

  constructor(private readonly itemTokens: Tokens) {}

  token(token: Token): string {
    return this.quote([token]);
  }

  node({ first, last }: NodeOf<string>): string {
    let start = this.itemTokens.indexOf(first);
    let end = this.itemTokens.indexOf(last, start) + 1;
    // A node leaves out the invisible delimiters around it as a whole, but not those at only one of its ends.
    while (
      this.itemTokens[start - 1].kind === TokenKind.OpenInvisible &&
      start + this.itemTokens[start - 1].extent < end
    )
      start--;
    for (let i = start; i < end; i++) end = Math.max(end, i + this.itemTokens[i].extent + 1);
    return this.quote(this.itemTokens.slice(start, end));
  }

  fill(code: Tokens): Tokens {
    const filled: Token[] = [];
    const open: number[] = [];
    for (const token of code) {
      if (token.extent > 0) open.push(filled.length);
      const start = isClosing(token.kind) ? open.pop() : undefined;
      if (start !== undefined) filled[start] = filled[start].withExtent(filled.length - start);
      if (token.isWord("CORE")) filled.push(makeToken(TokenKind.Ident, "$crate", token, token.flags));
      else filled.push(...(this.quoted.get(token.text) ?? [token]));
    }
    return filled;
  }

  private quote(tokens: Tokens): string {
    const placeholder = `QUOTED_${this.quoted.size}`;
    this.quoted.set(placeholder, tokens);
    return placeholder;
  }
}
