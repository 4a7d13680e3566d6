// Writes the index of the standard library's public names, read from its source with our own front end.
// Usage: npm run std-index -- PATH_TO_LIBRARY VERSION
import fs from "node:fs";
import path from "node:path";
import type { CrateSpec } from "../server/src/analysis/crate-graph";
import { CrateState, type Surroundings } from "../server/src/analysis/crate-state";
import { Documents } from "../server/src/analysis/documents";
import { diskAccess } from "../server/src/project";
import { attributeWords } from "../server/src/resolve/attributes";
import { DEF_KINDS, NAMESPACES, Namespace, type Def } from "../server/src/resolve/def";
import { globClosure, visibleBindings } from "../server/src/resolve/members";
import type { Module } from "../server/src/resolve/module";
import { encodeRecord, type IndexMember } from "../server/src/resolve/std/index-format";
import { STANDARD_CRATES } from "../server/src/resolve/std/std-index";
import { sourceText } from "../server/src/span/span";
import { findAttribute } from "../server/src/syntax/ast";
import { stringValue } from "../server/src/syntax/literal";

const [library, version] = process.argv.slice(2);
if (!library || !/^\d+\.\d+\.\d+$/.test(version ?? "")) {
  console.error("usage: npm run std-index -- PATH_TO_LIBRARY VERSION");
  process.exit(2);
}

/** One platform is read. A module whose names differ by platform is marked open instead. */
const CFG = [
  "unix",
  "target_thread_local",
  "target_has_atomic",
  "target_has_atomic_load_store",
  ...["8", "16", "32", "64", "ptr"].flatMap((width) =>
    ["", "_load_store", "_equal_alignment"].map((kind) => `target_has_atomic${kind}="${width}"`),
  ),
  ...Object.entries({
    family: "unix",
    os: "linux",
    env: "gnu",
    arch: "x86_64",
    vendor: "unknown",
    endian: "little",
  }).map(([key, value]) => `target_${key}="${value}"`),
  'target_pointer_width="64"',
  'panic="unwind"',
  'feature="backtrace"',
];
const PLATFORM_CONDITION = /\b(target_(os|arch|family|env|vendor|abi|feature)|unix|windows)\b/;
/** The lists of processor intrinsics would be most of the index. */
const MAX_MEMBERS = 1000;

const DEPENDENCIES: Record<string, string[]> = {
  core: [],
  alloc: ["core"],
  std_detect: ["core", "alloc"],
  std: ["core", "alloc", "std_detect"],
  proc_macro: ["core", "std"],
  test: ["core", "std"],
};

const states = new Map<string, CrateState>();
const surroundings: Surroundings = {
  documents: new Documents(diskAccess),
  std: { version, crate: (name) => states.get(name)?.crate },
  keysOfDependencies: new Set(),
  rustVersion: undefined,
  stateOf: (id) => states.get(id),
  macroRunner: undefined,
  internalError: (error) => {
    throw error;
  },
};
for (const [name, dependencies] of Object.entries(DEPENDENCIES)) {
  const spec: CrateSpec = {
    id: name,
    name,
    rootFile: path.resolve(library, name, "src/lib.rs"),
    edition: 2024,
    cfg: new Set(CFG),
    env: new Map(),
    dependencies: dependencies.map((id) => ({ name: id, crate: id })),
    isMember: false,
    isProcMacro: false,
    awaitsBuildScript: false,
    hasUnlistedDependencies: true,
    lintLevels: [],
  };
  states.set(name, new CrateState(spec, surroundings));
}

const ids = new Map<Def, number>();
const exposed = new Set<Def>();
function idOf(def: Def): number {
  if (!ids.has(def)) ids.set(def, ids.size + 1);
  return ids.get(def)!;
}

function membersOf(module: Module, isWanted: (name: string) => boolean): IndexMember[] {
  const members = new Map<string, IndexMember>();
  for (const ns of NAMESPACES) {
    const bindings = visibleBindings(module, ns).filter(({ name }) => isWanted(name));
    const isPublicType = (name: string) => module.get(name, Namespace.Type)?.reach === "public";
    for (const { name, def, reach, via } of bindings) {
      // Private modules and constructors are listed too, so that their use gets the right error.
      const isListed =
        reach === "public" || (!via && (def.kind === "module" || (def.kind === "tuple-struct" && isPublicType(name))));
      if (!isListed || (def.kind === "unknown" && members.has(`unknown ${name}`))) continue;
      if (reach === "public") exposed.add(def);
      const member = { id: idOf(def), rename: name === def.name ? undefined : name, isPrivate: reach !== "public" };
      members.set(`${def.kind === "unknown" ? "unknown" : ns} ${name}`, member);
    }
  }
  return [...members.values()];
}

function isOpen(module: Module): boolean {
  return [...globClosure(module)].some(
    (source) =>
      (source === module || module.globs.some(({ reach }) => reach === "public")) &&
      (source.openCause !== undefined ||
        source.globs.some(({ cause, reach }) => cause && reach === "public") ||
        source.disabled.some(
          ({ item, state }) =>
            item.visibility &&
            !item.visibility.path &&
            state.kind === "disabled" &&
            PLATFORM_CONDITION.test(sourceText(state.condition)),
        )),
  );
}

/** The text after `key =` in an attribute of the definition. */
function attributeValue({ attrs }: Def, name: string, key: string): string | undefined {
  const args = findAttribute(attrs, name)?.args ?? [];
  const index = args.findIndex(({ text }) => text === key);
  const literal = index < 0 ? undefined : args.slice(index + 2).find(({ text }) => text.startsWith('"'));
  return literal && stringValue(literal);
}

/** Instability and deprecation pass from a module or an enum to what is in it. */
function inherited(def: Def, name: string, key: string): string | undefined {
  const own = attributeValue(def, name, key);
  const owner = def.owner?.def;
  return (
    own ??
    (owner && !(name === "unstable" && findAttribute(def.attrs, "stable")) ? inherited(owner, name, key) : undefined)
  );
}

for (const name of STANDARD_CRATES) {
  const { crate } = states.get(name)!.keeper.table;
  exposed.add(crate.rootDef);
  idOf(crate.rootDef);
}

const memberLists = new Map<Def, IndexMember[]>();
const intrinsics = new Set<Def>();
for (const def of exposed) {
  if (!def.members) continue;
  const isTooLong = NAMESPACES.reduce((sum, ns) => sum + visibleBindings(def.members!, ns).length, 0) > MAX_MEMBERS;
  if (isTooLong) intrinsics.add(def);
  memberLists.set(
    def,
    membersOf(def.members, (name) => !isTooLong || !name.startsWith("_")),
  );
}

const lines = [version];
for (const def of ids.keys()) {
  const members = memberLists.get(def) ?? (def.members ? "open" : []);
  const flags = [
    ...(attributeWords(def.attrs, "doc").some(({ text }) => text === "hidden") ? ["hidden"] : []),
    ...(findAttribute(def.attrs, "rustc_builtin_macro") ? ["compiler"] : []),
    ...(members === "open" || intrinsics.has(def) || (def.members && isOpen(def.members)) ? ["open"] : []),
    ...(intrinsics.has(def) ? ["intrinsics"] : []),
  ];
  // The macros of a helper crate count as those of `std`, which exports them.
  const owner =
    def.owner?.def ?? (ids.get(def)! > STANDARD_CRATES.length ? states.get("std")!.crate.rootDef : undefined);
  const record = {
    name: def.name,
    kind: DEF_KINDS.indexOf(def.kind),
    owner: owner ? idOf(owner) : 0,
    members: members === "open" ? [] : members,
    lifetimeCount: def.lifetimeCount,
    flags,
    unstableFeature: inherited(def, "unstable", "feature"),
    deprecatedSince: inherited(def, "deprecated", "since"),
  };
  lines.push(encodeRecord(record));
}
fs.writeFileSync(path.join(__dirname, "../server/src/resolve/std/std-index.txt"), `${lines.join("\n")}\n`);
console.log(`${ids.size} definitions`);
