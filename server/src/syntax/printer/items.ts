import type {
  DelegationItem,
  EnumItem,
  Expr,
  Field,
  FieldList,
  FnItem,
  ImplItem,
  Item,
  MacroDefItem,
  StructItem,
  TypeAliasItem,
  UseTree,
} from "../ast";
import { TokenKind, type Token } from "../token";
import { innerAttributeLines, printAttributesOf, printOuterAttributes } from "./attributes";
import { printExpr } from "./expressions";
import { printBoundsAfterColon, printGenericParams, printParams, printWhere } from "./generics";
import { printPath, printPathStart, printVisibility } from "./paths";
import type { Printer } from "./printer";
import { printBlock } from "./statements";
import { printCall, printTokens } from "./tokens";
import { printBounds, printQualifiers, printType } from "./types";
import type { ShownItem } from "./view";

type Shown = Extract<ShownItem, { kind: "item" }>;

/** Items of these kinds need no blank line between two of a kind. */
const SHORT_KINDS: readonly Item["kind"][] = ["Use", "ExternCrate", "Const", "Static", "TypeAlias", "MacroItem"];

export function itemLines(p: Printer, items: readonly ShownItem[]): (() => void)[] {
  return items.map((shown, index) => () => {
    if (index > 0 && !belongTogether(items[index - 1], shown)) p.layout.newline();
    printShownItem(p, shown);
  });
}

function belongTogether(a: ShownItem, b: ShownItem): boolean {
  if (a.kind !== "item" || b.kind !== "item" || b.attrs.length > 0) return false;
  return a.item.kind === b.item.kind && SHORT_KINDS.includes(a.item.kind);
}

export function printShownItem(p: Printer, shown: ShownItem): void {
  if (shown.kind === "tokens") return printTokens(p, shown.tokens, "call");
  const { item, attrs, view } = shown;
  p.within(view, p.trailOver(item.tokens), () => {
    if (item.kind === "ErrorItem") return printTokens(p, item.tokens, "definition");
    printOuterAttributes(p, attrs, "above");
    p.trail?.seek(item.first);
    printVisibility(p, item.visibility);
    p.keyword(item.defaultness);
    printItem(p, shown);
  });
}

function printItem(p: Printer, shown: Shown): void {
  const { item } = shown;
  switch (item.kind) {
    case "Fn":
      return printFunction(p, item, shown);
    case "Const":
    case "Static":
      if (item.kind === "Static") p.keyword(item.safety);
      printHead(p, item.kind === "Const" ? "const" : item.isMutable ? "static mut" : "static", item);
      p.write(": ");
      printType(p, item.type);
      printValue(p, item.value);
      if (item.kind === "Const") printWhere(p, item.generics.where, "other");
      return p.write(";");
    case "TypeAlias":
      return printTypeAlias(p, item);
    case "Struct":
    case "Union":
      return printStruct(p, item);
    case "Enum":
      return printEnum(p, item);
    case "Trait":
      for (const keyword of [item.const, item.unsafe, item.auto]) p.keyword(keyword);
      printHead(p, "trait", item);
      printBoundsAfterColon(p, item.bounds);
      printWhere(p, item.generics.where, "brace");
      return printMembers(p, shown);
    case "TraitAlias":
      printHead(p, "trait", item);
      p.write(" = ");
      printBounds(p, item.bounds);
      printWhere(p, item.generics.where, "other");
      return p.write(";");
    case "Impl":
      printImplHead(p, item);
      return printMembers(p, shown);
    case "Mod":
      p.keyword(item.unsafe);
      printHead(p, "mod", item);
      p.write(shown.members ? " " : ";");
      return shown.members && printMembers(p, shown);
    case "ExternBlock":
      if (!item.unsafe && p.edition >= 2024 && item.extern.ctx.edition < 2024) p.add("unsafe ");
      for (const keyword of [item.unsafe, item.extern, item.abi]) p.keyword(keyword);
      return printMembers(p, shown);
    case "ExternCrate":
      printHead(p, "extern crate", item);
      printRename(p, item.rename);
      return p.write(";");
    case "Use":
      p.write("use ");
      printUseTree(p, item.tree, "start");
      return p.write(";");
    case "MacroDef":
      return printMacroDefinition(p, item);
    case "MacroItem":
      printCall(p, item.call);
      return p.write(item.call.args[0].kind === TokenKind.OpenBrace ? "" : ";");
    case "Delegation":
      return printDelegation(p, item);
    case "ErrorItem":
      return;
  }
}

function printHead(p: Printer, keyword: string, item: Extract<Item, { name: Token }>): void {
  p.write(`${keyword} `);
  p.name(item.name);
  if ("generics" in item) printGenericParams(p, item.generics.params);
}

function printValue(p: Printer, value: Expr | undefined): void {
  if (!value) return;
  p.write(" = ");
  printExpr(p, value);
}

function printRename(p: Printer, rename: Token | undefined): void {
  if (!rename) return;
  p.write(" as ");
  p.name(rename);
}

function printMembers(p: Printer, { item, attrs, members }: Shown): void {
  p.lines([...innerAttributeLines(p, attrs), ...itemLines(p, members ?? [])], item.last);
}

function printFunction(p: Printer, item: FnItem, { attrs }: Shown): void {
  printQualifiers(p, item.qualifiers);
  printHead(p, "fn", item);
  printParams(p, item.params, "function");
  if (item.returnType) {
    p.write(" -> ");
    printType(p, item.returnType);
  }
  const body = p.view.body(item);
  printWhere(p, item.generics.where, body ? "brace" : "other");
  if (body) printBlock(p, body, attrs, "lines");
  else p.write(";");
}

function printTypeAlias(p: Printer, item: TypeAliasItem): void {
  printHead(p, "type", item);
  printBoundsAfterColon(p, item.bounds);
  printWhere(p, item.generics.where, "other");
  if (item.type) {
    p.write(" = ");
    printType(p, item.type);
  }
  printWhere(p, item.trailingWhere, "other");
  p.write(";");
}

function printStruct(p: Printer, item: StructItem): void {
  printHead(p, item.kind === "Struct" ? "struct" : "union", item);
  if (item.shape === "named") {
    printWhere(p, item.generics.where, "brace");
    return printOnePerLine(p, item, p.kept(item.fields), (field) => printField(p, field));
  }
  printFields(p, item);
  printWhere(p, item.generics.where, "other");
  p.write(";");
}

function printEnum(p: Printer, item: EnumItem): void {
  printHead(p, "enum", item);
  printWhere(p, item.generics.where, "brace");
  printOnePerLine(p, item, p.kept(item.variants), (variant) => {
    printAttributesOf(p, variant, "above");
    printVisibility(p, variant.visibility);
    p.name(variant.name);
    printFields(p, variant);
    printValue(p, variant.discriminant);
  });
}

function printOnePerLine<Element>(
  p: Printer,
  item: Item,
  elements: readonly Element[],
  print: (element: Element) => void,
): void {
  p.lines(
    elements.map((element) => () => {
      print(element);
      p.write(",");
    }),
    item.last,
  );
}

function printFields(p: Printer, { shape, fields }: FieldList): void {
  if (shape === "named") p.add(" ");
  if (shape !== "unit") p.list(shape === "named" ? "{}" : "()", p.kept(fields), (field) => printField(p, field));
}

function printField(p: Printer, field: Field): void {
  printAttributesOf(p, field, field.name ? "above" : "inline");
  printVisibility(p, field.visibility);
  p.keyword(field.unsafe);
  if (field.name) {
    p.name(field.name);
    p.write(": ");
  }
  printType(p, field.type);
  printValue(p, field.default);
}

function printImplHead(p: Printer, item: ImplItem): void {
  if (!item.trait) p.keyword(item.const);
  p.keyword(item.unsafe);
  p.write("impl");
  printGenericParams(p, item.generics.params);
  p.add(" ");
  if (item.trait) {
    p.keyword(item.const);
    if (item.negation) p.token(item.negation);
    printPath(p, item.trait, "type");
    p.write(" for ");
  }
  printType(p, item.selfType);
  printWhere(p, item.generics.where, "brace");
}

/** A tree is at the `start` of its paths if no name comes before it. */
function printUseTree(p: Printer, tree: UseTree, position: "start" | "nested"): void {
  const { root, prefix, form } = tree;
  if (position === "start" && prefix.length > 0) printPathStart(p, root, prefix[0], "import");
  else if (root) p.write("::");
  p.separated(prefix, "::", (name) => p.name(name));
  if (form === "single") return printRename(p, tree.rename);
  if (prefix.length > 0) p.write("::");
  if (form === "glob") return p.write("*");
  const { layout } = p;
  p.write("{");
  layout.begin();
  tree.children.forEach((child, index) => {
    if (index > 0) p.write(",");
    layout.break(index > 0 ? " " : "");
    printUseTree(p, child, prefix.length > 0 || root ? "nested" : position);
  });
  if (tree.children.length > 0) layout.closingBreak("", ",");
  layout.end();
  p.write("}");
}

function printMacroDefinition(p: Printer, item: MacroDefItem): void {
  printHead(p, item.style === "macro" ? "macro" : "macro_rules!", item);
  if (item.params) printTokens(p, item.params, "definition");
  p.add(" ");
  printTokens(p, item.body, "definition");
  if (item.body[0].kind !== TokenKind.OpenBrace) p.write(";");
}

function printDelegation(p: Printer, { form, path, names, body }: DelegationItem): void {
  p.write("reuse ");
  printPath(p, path, "expr");
  if (form === "single") printRename(p, names.at(0)?.rename);
  else p.write(form === "glob" ? "::*" : "::");
  if (form === "list") {
    p.list("{}", names, ({ name, rename }) => {
      p.name(name);
      printRename(p, rename);
    });
  }
  p.write(body ? " " : ";");
  if (body) printBlock(p, body, undefined, "compact");
}
