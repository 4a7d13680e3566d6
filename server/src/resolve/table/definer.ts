import type { Diagnostic } from "../../diagnostics/diagnostic";
import { budgetOf } from "../../expand/call-budget";
import { configure } from "../../expand/cfg";
import type { UnknownCause } from "../../expand/macro";
import type { Expansion } from "../../span/expansion";
import type { Span } from "../../span/span";
import { spanOf, type EnumItem, type FieldList, type Item } from "../../syntax/ast";
import { TokenKind, type Token, type Tokens } from "../../syntax/token";
import { Def, NAMESPACES, Namespace, earlierError, unknownDef, type DefKind } from "../def";
import { scopeOfNames, type Entry } from "../entry";
import type { Report } from "../findings";
import { itemHead } from "../item-head";
import { Binding, Module, nameKey, type Reach } from "../module";
import { constructorReach, reachOf } from "../reach";
import { duplicateError } from "./duplicates";

/** A report that is built only if it is kept: a runaway macro can define a name twice at every level. */
interface Finding extends Pick<Report, "attributes"> {
  readonly build: () => Diagnostic | undefined;
  readonly expansion: Expansion | undefined;
}

/** Puts the names of items into their modules. */
export class Definer {
  private readonly findings: Finding[] = [];
  /** The modules that this round fills. */
  readonly modules: Module[] = [];
  readonly textualMacros: Def[] = [];

  /** `beforeReset` sees each module's old contents. */
  constructor(private readonly beforeReset?: (module: Module) => void) {}

  open(module: Module): void {
    this.beforeReset?.(module);
    module.reset();
    this.modules.push(module);
  }

  report(diagnostic: Diagnostic, entry: Entry | undefined): void {
    this.reportLazily(() => diagnostic, entry);
  }

  private reportLazily(build: Finding["build"], entry: Entry | undefined): void {
    this.findings.push({ build, attributes: entry?.attributes, expansion: entry?.place.expansion });
  }

  /** Without those on what a runaway macro made. */
  get reports(): Report[] {
    return this.findings.flatMap(({ build, attributes, expansion }) => {
      const diagnostic = expansion && budgetOf(expansion).runaway ? undefined : build();
      return diagnostic ? [{ diagnostic, attributes }] : [];
    });
  }

  define(module: Module, name: Token, ns: Namespace, binding: Binding): void {
    if (name.text === "_") return;
    const key = nameKey(name.text, name.ctx);
    const other = module.get(key, ns);
    if (!other || (other.def.kind === "unknown" && other.via)) module.set(key, ns, binding);
    else if (binding.def.kind === "unknown") module.set(key, ns, binding.via ? other : binding);
    else if (other.def.kind !== "unknown") {
      this.reportLazily(duplicateError.bind(undefined, other, binding), binding.via?.entry ?? binding.def.entry);
      if (other.via && !binding.via) module.set(key, ns, binding);
    }
  }

  /** Defines an item that has a name and is no macro. Members of an impl belong to no scope. */
  defineItem(entry: Entry): void {
    const { item, place } = entry;
    const kind = defKindOf(item, entry.place.context);
    if (!kind || !("name" in item)) return;
    const module = scopeOfNames(place);
    const def = (entry.def ??= makeDef(kind, item.name, module, entry));
    if (place.context === "impl") return;
    const reach = place.context === "trait" ? "public" : reachOf(item.visibility, place);
    const head = itemHead(item);
    this.bind(module, def, reach, head, entry);
    if (def.members) this.open(def.members);
    if (item.kind === "Enum" && def.members) this.defineVariants(entry, item, def.members, reach);
    if (item.kind === "Struct" && item.shape !== "named") {
      if (entry.otherDefs.length === 0) entry.otherDefs = [constructorOf(def, item)];
      const [constructor] = entry.otherDefs;
      this.bind(module, constructor, constructorReach(constructor, reach, place), head, entry);
    }
  }

  /** An item that we cannot evaluate probably defines its own name, as we cannot tell what. */
  defineUnknown(entry: Entry, name: Token, cause: UnknownCause): void {
    const { item, place } = entry;
    if (place.context === "impl") return;
    const module = scopeOfNames(place);
    const binding = new Binding(name.text, unknownDef(name.text, cause, name), "public", name);
    const kind = defKindOf(item, place.context);
    const isPair = item.kind === "Struct" && item.shape !== "named";
    for (const ns of kind && !isPair ? [namespaceOf(kind)] : NAMESPACES) this.define(module, name, ns, binding);
  }

  /** Any identifier in code that has an error may have been meant as a definition. */
  mayDefineAnyOf(module: Module, tokens: Tokens): void {
    for (const { kind, text } of tokens) if (kind === TokenKind.Ident) module.mayDefine(text, earlierError(text));
  }

  private defineVariants(entry: Entry, item: EnumItem, members: Module, reach: Reach): void {
    if (entry.otherDefs.length === 0) entry.otherDefs = variantDefs(entry, item, members);
    if (item.isRecovered) this.mayDefineAnyOf(members, item.tokens);
    const spans = new Map<FieldList | undefined, Span>(item.variants.map((variant) => [variant, spanOf(variant)]));
    for (const def of entry.otherDefs) {
      const span = spans.get(def.fields);
      if (def.cause) members.mayDefine(def.name, def.cause);
      else if (span)
        this.bind(
          members,
          def,
          def.kind === "variant" ? reach : constructorReach(def, reach, entry.place),
          span,
          entry,
        );
    }
  }

  private bind(module: Module, def: Def, reach: Reach, span: Span, { place }: Entry): void {
    if (def.token)
      this.define(module, def.token, namespaceOf(def.kind), new Binding(def.name, def, reach, span, place.expansion));
  }
}

function makeDef(kind: DefKind, name: Token, owner: Module, entry: Entry): Def {
  const { item, place } = entry;
  const def = new Def(kind, name.text, owner, name, entry);
  def.attrs = entry.attrs;
  if ("generics" in item)
    def.lifetimeCount = item.generics.params.filter(
      (param) =>
        param.kind === "LifetimeParam" &&
        configure(param.attrs, owner.crate.settings, () => undefined).kind === "enabled",
    ).length;
  if (item.kind === "Struct" || item.kind === "Union") def.fields = item;
  if (kind === "module" || kind === "enum" || kind === "trait") {
    def.members = new Module(
      kind === "module" ? "mod" : kind,
      owner.crate,
      owner,
      place.expansion,
      item.first.ctx.forItems,
    );
    def.members.def = def;
  }
  return def;
}

function variantDefs(entry: Entry, item: EnumItem, members: Module): Def[] {
  return item.variants.flatMap((variant) => {
    const configured = configure(variant.attrs, members.crate.settings, () => undefined);
    if (configured.kind === "disabled") return [];
    if (configured.kind === "unknown") return [unknownDef(variant.name.text, configured.cause)];
    const def = new Def("variant", variant.name.text, members, variant.name, entry);
    def.attrs = configured.attrs;
    def.fields = variant;
    def.lifetimeCount = entry.def?.lifetimeCount ?? 0;
    return variant.shape === "named" ? [def] : [def, constructorOf(def, variant)];
  });
}

function constructorOf(type: Def, fields: FieldList): Def {
  const shape = fields.shape === "tuple" ? "tuple" : "unit";
  const def = new Def(
    type.kind === "variant" ? `${shape}-variant` : `${shape}-struct`,
    type.name,
    type.owner,
    type.token,
    type.entry,
  );
  def.attrs = type.attrs;
  def.fields = fields;
  return def;
}

export function defKindOf(item: Item, context: Entry["place"]["context"]): DefKind | undefined {
  const isMember = context === "trait" || context === "impl";
  switch (item.kind) {
    case "Fn":
      return isMember ? "associated-function" : "function";
    case "Const":
      return isMember ? "associated-constant" : "constant";
    case "Static":
      return isMember ? "associated-constant" : "static";
    case "TypeAlias":
      if (isMember) return "associated-type";
      return context === "extern" ? "foreign-type" : "type-alias";
    case "Struct":
      return "struct";
    case "Union":
      return "union";
    case "Enum":
      return "enum";
    case "Trait":
      return "trait";
    case "TraitAlias":
      return "trait-alias";
    case "Mod":
      return "module";
    default:
      return undefined;
  }
}

export function namespaceOf(kind: DefKind): Namespace {
  switch (kind) {
    case "function":
    case "associated-function":
    case "constant":
    case "associated-constant":
    case "static":
    case "tuple-struct":
    case "unit-struct":
    case "tuple-variant":
    case "unit-variant":
      return Namespace.Value;
    case "macro":
    case "attribute-macro":
    case "derive-macro":
    case "builtin-attribute":
      return Namespace.Macro;
    default:
      return Namespace.Type;
  }
}
