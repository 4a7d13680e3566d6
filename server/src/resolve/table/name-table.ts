import { configure } from "../../expand/cfg";
import type { CrateSettings, FileRead } from "../../expand/macro";
import type { Task } from "../../span/task";
import { workDone } from "../../span/work-counters";
import { findAttribute, NO_ATTRIBUTES, type Attribute, type ModItem } from "../../syntax/ast";
import { withImpliedFeatures } from "../../syntax/parser";
import { TokenKind, makeToken } from "../../syntax/token";
import { attributeString, attributeWords } from "../attributes";
import type { Crate, CrateHost, LoadedFile } from "../crate";
import { Namespace, type Def } from "../def";
import { Entry, NONE } from "../entry";
import type { Report } from "../findings";
import { Binding, type Module } from "../module";
import { loadableCrate } from "../preludes";
import { ANY_NAME, ChangedNames } from "./changed-names";
import { Collector } from "./collector";
import { attachFile } from "./configure-entry";
import { directoryOf } from "./module-files";
import { sameTokens } from "./reconcile";

export const DEFAULT_RECURSION_LIMIT = 128;

/** A crate's items and names: its tree of entries, and the modules that they fill. */
export class NameTable {
  /** The crate root as a module item; absent if its file cannot be read. */
  root: Entry | undefined = undefined;
  rootFailure: Extract<FileRead<never>, { kind: "failed" }> | undefined = undefined;
  /** Errors that belong to no single item, such as duplicate names. */
  reports: readonly Report[] = NONE;
  modules: readonly Module[] = NONE;
  /** An item macro has passed a limit. That bears on the items beside it and around it, whatever names they use. */
  private hasStoppedCalls = false;
  private textualMacros: readonly Def[] = NONE;

  constructor(
    readonly crate: Crate,
    private readonly host: CrateHost,
    private readonly rootFile: string,
  ) {}

  /**
   * Builds the table anew from the kept trees and expansions. Returns the names whose meaning may differ from before.
   * `hasChanged` tells which files and keys have changed since the last build.
   */
  *build(hasChanged: (key: string) => boolean): Task<ReadonlySet<string>> {
    workDone.nameTablesBuilt++;
    const { crate } = this;
    const changes = this.root && new ChangedNames(crate, this.textualMacros);
    const collector = new Collector(this.host, { hasChanged, beforeReset: (module) => changes?.remember(module) });
    collector.definer.open(crate.root);
    crate.externItems = new Map();
    crate.macroImports = [];
    crate.textualNames = new Set();
    crate.namesInPaths = new Set();
    crate.preludeImport = undefined;
    crate.hasUnreadModules = false;
    yield* this.host.prefetch(this.rootFile);
    const read = this.host.loadFile(this.rootFile);
    this.rootFailure = read.kind === "failed" ? read : undefined;
    this.root = read.kind === "read" ? this.rootEntry(read.content) : undefined;
    const { root } = this;
    if (!root?.file) crate.root.openCause = { reason: "missing-crate", subject: crate.settings.name };
    else {
      const configured = configure(root.attrs, crate.settings, () => undefined);
      if (configured.kind === "unknown") crate.root.openCause = configured.cause;
      if (configured.kind !== "enabled") root.state = configured;
      else {
        injectStandardCrate(crate);
        yield* collector.collectContents(root, root.file.items, root.children, directoryOf(this.rootFile));
      }
    }
    this.reports = yield* collector.finish();
    this.modules = collector.definer.modules;
    this.textualMacros = collector.definer.textualMacros;
    const isAllInDoubt = this.hasStoppedCalls || collector.hasStoppedCalls;
    this.hasStoppedCalls = collector.hasStoppedCalls;
    if (!changes) return new Set();
    return isAllInDoubt ? new Set([ANY_NAME]) : changes.since(this.textualMacros);
  }

  /** Forgets what globs were found to offer, after names came or went in a patch, here or in a dependency. */
  forgetGlobAnswers(): void {
    for (const module of this.modules) if (module.globs.length > 0) module.globAnswers = [];
  }

  /** The crate's attributes bear on everything in it, so when they change nothing is kept. */
  private rootEntry(file: LoadedFile): Entry {
    const { crate } = this;
    const old = this.root;
    if (old?.file?.file === file.file && sameTokens(old.file.header, file.header)) {
      old.file = file;
      return old;
    }
    const entry = new Entry(rootItem(crate.settings.name, file), undefined, {
      module: crate.root,
      macros: undefined,
      expansion: undefined,
      context: "module",
      container: undefined,
      attributes: undefined,
      helpers: NONE,
      directory: directoryOf(this.rootFile),
    });
    attachFile(entry, file);
    entry.def = crate.rootDef;
    crate.rootDef.entry = entry;
    crate.rootDef.attrs = entry.attrs;
    crate.settings = withCrateAttributes(crate.settings, entry.attrs);
    crate.tools = attributeWords(entry.attrs, "register_tool").map((word) => word.text);
    if (findAttribute(entry.attrs, "no_core")) crate.standardName = undefined;
    else crate.standardName = findAttribute(entry.attrs, "no_std") ? "core" : "std";
    return entry;
  }
}

function rootItem(name: string, { file }: LoadedFile): ModItem {
  const token = makeToken(TokenKind.Ident, name, file.start);
  const range = { first: token, last: token, tokens: [], headerLength: 0 };
  return {
    kind: "Mod",
    ...range,
    attrs: NO_ATTRIBUTES,
    visibility: undefined,
    defaultness: undefined,
    unsafe: undefined,
    name: token,
    items: undefined,
  };
}

function withCrateAttributes(settings: CrateSettings, attrs: readonly Attribute[]): CrateSettings {
  const limit = findAttribute(attrs, "recursion_limit");
  const text = (limit && attributeString(limit)) ?? "";
  return {
    ...settings,
    features: withImpliedFeatures(attributeWords(attrs, "feature").map((word) => word.text)),
    recursionLimit: /^\d+$/.test(text) ? Number(text) : DEFAULT_RECURSION_LIMIT,
  };
}

/** In 2015 the standard crate is an item of the crate root, where imports start. */
function injectStandardCrate(crate: Crate): void {
  const { standardName, root } = crate;
  const def = standardName && crate.settings.edition === 2015 ? loadableCrate(crate, standardName) : undefined;
  if (def) root.set(def.name, Namespace.Type, new Binding(def.name, def, root));
}
