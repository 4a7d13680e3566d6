import { budgetOf } from "../../expand/call-budget";
import { configure } from "../../expand/cfg";
import { STOPPED, type Macro } from "../../expand/macro";
import type { Task } from "../../span/task";
import {
  findAttribute,
  type Item,
  type ItemContext,
  type MacroCall,
  type MacroItem,
  type ModItem,
  type UseItem,
} from "../../syntax/ast";
import { isInert, resolveAttributes } from "../attributes";
import type { CrateHost } from "../crate";
import { INTERNAL_ERROR, earlierError } from "../def";
import { ACTIVE, NONE, scopeOfNames, type Directory, type Entry, type ItemExpansion, type Place } from "../entry";
import type { Report } from "../findings";
import { itemHead } from "../item-head";
import { Patience, Query } from "../lookup";
import { resolveMacroPath, textualMacro } from "../macro-path";
import type { Module } from "../module";
import { reachOf } from "../reach";
import { attachFile, configureEntry, disable } from "./configure-entry";
import { defineDeclarativeMacro, defineProceduralMacro, exportInnerMacros } from "./define-macros";
import { Definer } from "./definer";
import { defineExternCrate } from "./extern-crate";
import { ImportSolver } from "./import-solver";
import { expandItem, itemsOf, placeOfOutput, type ItemCall } from "./item-expansion";
import { inlineDirectory, loadModuleFile } from "./module-files";
import { reconcile } from "./reconcile";
import { dropRunaways } from "./runaways";
import { Solver, atOnce, isTask, type Attempt, type Collected, type Macros } from "./solver";
import { UnseenCode, causeOf } from "./unseen-code";
import { lowerUseTree } from "./use-tree";

type Expand = (macro: Macro, query: Query) => ReturnType<Attempt>;

const ITEMS_PER_STEP = 16;

/** How a collection that follows an earlier one learns what has changed since. */
interface History {
  hasChanged(key: string): boolean;
  beforeReset(module: Module): void;
}

/** Walks the items of a crate or of a block: applies `cfg`, defines names, and expands macros in item position. */
export class Collector {
  readonly definer: Definer;
  readonly solver: Solver;
  readonly unseen: UnseenCode;
  hasStoppedCalls = false;
  private readonly imports: ImportSolver;
  /** The items whose macros were expanded. */
  private readonly callers: Entry[] = [];

  constructor(
    private readonly host: CrateHost,
    private readonly history?: History,
  ) {
    this.definer = new Definer(history && ((module) => history.beforeReset(module)));
    this.imports = new ImportSolver(host, this.definer);
    this.unseen = new UnseenCode(host, this.definer);
    this.solver = new Solver(this.imports);
  }

  /** Solves what was collected, and returns the errors that belong to no single item. */
  *finish(): Task<Report[]> {
    yield* this.solver.solve();
    this.imports.resumeRivals();
    for (const module of this.definer.modules) module.isSettled = true;
    for (const entry of this.callers) dropRunaways(entry);
    return this.definer.reports;
  }

  collectAll(entries: readonly Entry[], start: Place): Macros {
    let place = start;
    for (const entry of entries) {
      const macros = this.collect(entry, place);
      if (macros !== place.macros) place = { ...place, macros };
    }
    return place.macros;
  }

  private *collectInSteps(entries: readonly Entry[], start: Place): Task<Macros> {
    let place = start;
    for (let index = 0; index < entries.length; index++) {
      const entry = entries[index];
      let macros: Macros;
      try {
        const collected = this.collectEntry(entry, place);
        macros = isTask(collected) ? yield* collected : collected;
      } catch (fault) {
        macros = this.abandon(entry, fault);
      }
      if (macros !== place.macros) place = { ...place, macros };
      if (entry.expansions.length > 0 || (index + 1) % ITEMS_PER_STEP === 0) yield;
    }
    return place.macros;
  }

  /** Collects one item, and returns the textual scope after it. */
  collect(entry: Entry, place: Place): Macros {
    try {
      return atOnce(this.collectEntry(entry, place));
    } catch (fault) {
      return this.abandon(entry, fault);
    }
  }

  /** An item whose collection threw may have been about to define anything. */
  private abandon(entry: Entry, fault: unknown): Macros {
    const { item, place } = entry;
    this.definer.report(this.host.contain(fault, itemHead(item)), entry);
    entry.state = { kind: "unknown", cause: INTERNAL_ERROR };
    entry.expansions = entry.children = NONE;
    return this.unseen.leaveUnseen(place, item.tokens, INTERNAL_ERROR);
  }

  private collectEntry(entry: Entry, place: Place): Collected {
    const { expansions, children } = entry;
    entry.place = place;
    entry.expansions = entry.children = entry.derives = NONE;
    entry.definedMacro = undefined;
    const configured = (entry.configured ??= configureEntry(entry));
    if (configured.kind === "disabled") return disable(entry, configured);
    if (configured.kind === "unknown") return this.unseen.takeUnknown(entry, configured.cause);
    entry.state = ACTIVE;
    const { item } = entry;
    if (item.kind === "MacroItem") return this.collectItemCall(entry, item, expansions);
    if (entry.attrs.every(isInert)) return this.collectPlain(entry, children);
    return this.solver.defer(place, scopeOfNames(place), {
      lookUp: (query) => resolveAttributes(entry.attrs, place, query),
      attempt: (query) => this.guarded(entry, () => this.attemptAnnotated(entry, query, expansions, children)),
      isMissing: () => !namesUnsolvedImport(entry),
    });
  }

  private guarded(entry: Entry, attempt: () => ReturnType<Attempt>): ReturnType<Attempt> {
    try {
      return attempt();
    } catch (fault) {
      return { macros: this.abandon(entry, fault) };
    }
  }

  private collectItemCall(entry: Entry, item: MacroItem, previous: readonly ItemExpansion[]): Collected {
    return this.beginCall(item.call, entry.place, (macro, query) =>
      this.guarded(entry, () => {
        const expansion = this.expand(entry, { macro, attributePath: undefined }, query, previous);
        return expansion === "premature" ? "waiting" : { macros: this.adopt(entry, expansion, entry.place) };
      }),
    );
  }

  /** Has `expand` called with the macro as soon as that is known, and returns the textual scope after the call. */
  collectCall(call: MacroCall, place: Place, expand: Expand): Macros {
    return atOnce(this.beginCall(call, place, expand));
  }

  private beginCall({ path, args }: MacroCall, place: Place, expand: Expand): Collected {
    // A definition that is in sight needs no solving, and expanding it now keeps the textual order.
    const inSight = textualMacro(path, place);
    const early = inSight ? expand(inSight, new Query(Patience.All)) : "waiting";
    if (early !== "waiting") return early.macros;
    const lookUp = (query: Query): ReturnType<typeof resolveMacroPath> => resolveMacroPath(path, "bang", place, query);
    const attempt: Attempt = (query) => {
      const outcome = lookUp(query);
      if (outcome.kind === "found" && outcome.def.macro) return expand(outcome.def.macro, query);
      if (outcome.kind !== "unknown" && query.patience !== Patience.None) return "waiting";
      return {
        macros: this.unseen.leaveUnseen(
          place,
          // A macro that is missing does not define itself, as in `error!("{}", error)`.
          outcome.kind === "unknown" ? args : args.filter(({ text }) => text !== path.last.text),
          outcome.kind === "unknown" ? outcome.cause : earlierError(path.last.text),
        ),
      };
    };
    const isMissing = (): boolean => lookUp(new Query(Patience.Imports)).kind !== "waiting";
    return this.solver.defer(place, scopeOfNames(place), { lookUp, attempt, isMissing });
  }

  private attemptAnnotated(
    entry: Entry,
    query: Query,
    previous: readonly ItemExpansion[],
    children: readonly Entry[],
  ): ReturnType<Attempt> {
    const annotation = resolveAttributes(entry.attrs, entry.place, query);
    if (annotation === "waiting") return "waiting";
    const { effect, derives, helpers, deriveAttributes } = annotation;
    let { place } = entry;
    if (effect.kind === "removed") return { macros: disable(entry, effect) };
    if (effect.kind === "unknown") return { macros: this.unseen.takeUnknownMacro(entry, effect.cause) };
    entry.derives = derives;
    if (effect.kind === "none") place = { ...place, macros: atOnce(this.collectPlain(entry, children)) };
    else {
      const source = {
        macro: effect.macro,
        attributePath: effect.attribute.path,
        attribute: effect.attribute,
        spent: [...deriveAttributes, effect.attribute],
      };
      const expansion = this.expandIfMember(entry, source, previous);
      if (typeof expansion !== "string" && expansion.output.kind === "tokens") {
        entry.state = { kind: "replaced" };
        place = { ...place, macros: atOnce(this.adopt(entry, expansion, { ...place, helpers })) };
      } else {
        if (typeof expansion !== "string") entry.expansions = [expansion];
        place = { ...place, macros: this.unseen.takeUnknownMacro(entry, causeOf(expansion, effect.macro)) };
      }
    }
    for (const { path, macro, cause, spent } of derives) {
      // The standard derives define no names.
      if (macro?.identity.isStandard) continue;
      // A misplaced derive is reported, and not run.
      if (macro && !["Struct", "Enum", "Union"].includes(entry.item.kind)) continue;
      const expansion = macro && this.expandIfMember(entry, { macro, attributePath: path, spent }, previous);
      if (typeof expansion === "object") place = { ...place, macros: atOnce(this.adopt(entry, expansion, place)) };
      else if (macro || cause)
        place = {
          ...place,
          macros: this.unseen.leaveUnseen(place, [], cause ?? { reason: "procedural-macro", subject: path.last.text }),
        };
    }
    return { macros: place.macros };
  }

  /** Running the derives and attribute macros of every dependency would cost far more than their names are worth. */
  private expandIfMember(
    entry: Entry,
    source: ItemCall,
    previous: readonly ItemExpansion[],
  ): ItemExpansion | "premature" | "skipped" {
    return this.host.isMember ? this.expand(entry, source, new Query(Patience.None), previous) : "skipped";
  }

  private expand(
    entry: Entry,
    source: ItemCall,
    query: Query,
    earlier: readonly ItemExpansion[],
  ): ItemExpansion | "premature" {
    const previous = earlier.find(
      (each) => each.source.attributePath === source.attributePath && each.macro === source.macro,
    );
    const isCurrent =
      previous?.item === entry.item &&
      previous.output !== STOPPED &&
      previous.eagerCalls.length === 0 &&
      !previous.dependencies.some((key) => this.history?.hasChanged(key));
    if (isCurrent && budgetOf(previous.expansion).keep(previous.expansion)) return previous;
    const expansion = expandItem(this.host, entry, source, query, previous);
    this.hasStoppedCalls ||= expansion !== "premature" && expansion.output === STOPPED;
    return expansion;
  }

  /** Makes an expansion part of its item, and collects its output. */
  private adopt(entry: Entry, expansion: ItemExpansion, place: Place): Collected {
    entry.expansions = entry.expansions.length === 0 ? [expansion] : [...entry.expansions, expansion];
    this.callers.push(entry);
    const inner = placeOfOutput(place, expansion);
    expansion.children = reconcile(expansion.children, itemsOf(expansion), entry, inner);
    if (expansion.output.kind !== "tokens") return this.unseen.leaveUnexpanded(place, expansion);
    // Each pause passes through all the tasks around it, and a recursive macro makes a few items at each of many levels.
    const { children } = expansion;
    return children.length > ITEMS_PER_STEP ? this.collectInSteps(children, inner) : this.collectAll(children, inner);
  }

  private collectPlain(entry: Entry, children: readonly Entry[]): Collected {
    const { item, place } = entry;
    const { definer } = this;
    switch (item.kind) {
      case "MacroDef":
        return defineDeclarativeMacro(definer, entry, item);
      case "Mod":
        return this.collectModule(entry, item, children);
      case "Use":
        this.collectUse(entry, item);
        break;
      case "ExternCrate":
        defineExternCrate(definer, entry, item);
        break;
      case "ExternBlock":
        return this.collectMembers(entry, item.items, children, "extern");
      case "Trait":
        definer.defineItem(entry);
        this.collectMembers(entry, item.items, children, "trait");
        break;
      case "Impl":
        if (this.host.isMember) this.collectMembers(entry, item.items, children, "impl");
        break;
      case "ErrorItem":
        if (place.context !== "impl") definer.mayDefineAnyOf(scopeOfNames(place), item.tokens);
        break;
      case "Delegation":
        for (const { name, rename } of item.names)
          definer.defineUnknown(entry, rename ?? name, earlierError(name.text));
        break;
      default:
        definer.defineItem(entry);
        if (item.kind === "Fn" && this.host.isProcMacro) defineProceduralMacro(definer, this.host, entry, item);
        exportInnerMacros(entry);
    }
    return place.macros;
  }

  private collectUse(entry: Entry, item: UseItem): void {
    if (entry.imports === NONE) {
      const { imports, diagnostics } = lowerUseTree(entry, item.tree);
      entry.imports = imports;
      entry.diagnostics = [...entry.diagnostics, ...diagnostics];
    }
    const reach = reachOf(item.visibility, entry.place);
    if (findAttribute(entry.attrs, "prelude_import")) entry.place.module.crate.preludeImport = entry.imports.at(0);
    for (const leaf of entry.imports) {
      leaf.reach = reach;
      this.imports.add(leaf);
    }
  }

  private collectMembers(entry: Entry, items: readonly Item[], old: readonly Entry[], context: ItemContext): Macros {
    const place = { ...entry.place, context, container: entry, attributes: entry.attributes, helpers: NONE };
    entry.children = reconcile(old, items, entry, place);
    return this.collectAll(entry.children, place);
  }

  private collectModule(entry: Entry, item: ModItem, children: readonly Entry[]): Collected {
    const { place } = entry;
    if (item.items) {
      this.definer.defineItem(entry);
      return this.collectContents(entry, item.items, children, inlineDirectory(entry, item));
    }
    // What follows a `#[macro_use]` module must see its macros in their order.
    const read = this.collectFile(entry, item, children);
    if (findAttribute(entry.attrs, "macro_use")) return read;
    const unread = this.host.focus?.causeToSkip(this.host, entry, item);
    if (!unread) return this.solver.deferFile(place, read);
    place.module.crate.hasUnreadModules = true;
    return this.unseen.takeUnknown(entry, unread);
  }

  private *collectFile(entry: Entry, item: ModItem, children: readonly Entry[]): Task<Macros> {
    const { place } = entry;
    const loaded = yield* loadModuleFile(this.host, entry, item);
    if (loaded.kind === "failed") {
      entry.file = undefined;
      this.definer.report(loaded.diagnostic, entry);
      this.definer.defineUnknown(entry, item.name, earlierError(item.name.text));
      return findAttribute(entry.attrs, "macro_use")
        ? { parent: place.macros, binding: undefined, cause: earlierError(item.name.text) }
        : place.macros;
    }
    const isSameModule = attachFile(entry, loaded.file);
    const configured = configure(entry.attrs, place.module.crate.settings, () => undefined);
    if (configured.kind === "disabled") return disable(entry, configured);
    if (configured.kind === "unknown") return this.unseen.takeUnknown(entry, configured.cause);
    this.definer.defineItem(entry);
    return yield* this.collectContents(entry, loaded.file.items, isSameModule ? children : NONE, loaded.directory);
  }

  *collectContents(entry: Entry, items: readonly Item[], old: readonly Entry[], directory: Directory): Task<Macros> {
    const module = entry.def?.members;
    if (!module) return entry.place.macros;
    module.hasPrelude = (module.parent?.hasPrelude ?? true) && !findAttribute(entry.attrs, "no_implicit_prelude");
    const place: Place = {
      ...entry.place,
      module,
      context: "module",
      container: undefined,
      attributes: entry.attributes,
      helpers: NONE,
      directory,
    };
    entry.children = reconcile(old, items, entry, place);
    const macros = yield* this.collectInSteps(entry.children, place);
    const leaksMacros = findAttribute(entry.attrs, "macro_use") ?? findAttribute(entry.attrs, "macro_escape");
    return leaksMacros ? macros : entry.place.macros;
  }
}

function namesUnsolvedImport({ attrs, place }: Entry): boolean {
  const words = attrs.flatMap((attr) => (attr.kind === "Attribute" ? [attr.path.first, ...(attr.args ?? [])] : []));
  return words.some((word) => place.module.imports?.get(word.text)?.some((leaf) => leaf.undecided !== 0));
}
