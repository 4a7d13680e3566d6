import { declareLints, type LintDeclaration, type LintFacts } from "./declarations";
import {
  EDITION_LEVELS,
  GROUP_ALIASES,
  GROUPS,
  OTHER_LINTS,
  REMOVED_LINTS,
  RENAMED_LINTS,
  RUSTDOC_LINTS,
  UNSTABLE_LINTS,
} from "./rustc-lints";

export type { LintDeclaration };

/** Stands for whatever would be a warning. */
export const WARNINGS = "warnings";

/** What a name in a level attribute or a setting stands for. */
type LintName =
  | { readonly kind: "lint"; readonly lint: LintFacts }
  | { readonly kind: "group"; readonly name: string }
  | { readonly kind: "renamed"; readonly to: string }
  | { readonly kind: "removed" }
  | { readonly kind: "moved-to-rustdoc" }
  | { readonly kind: "unknown" };

let declared: Map<string, LintDeclaration> | undefined;
let others: Map<string, LintName> | undefined;
const groupMembers = new Map<string, readonly LintFacts[]>();

/** A lint that Spanwise reports. */
export function findLint(name: string): LintDeclaration | undefined {
  return declaredLints().get(name);
}

export function declaredLints(): ReadonlyMap<string, LintDeclaration> {
  return (declared ??= new Map(declareLints().map((lint) => [lint.name, lint])));
}

export function lookUpLintName(name: string): LintName {
  const lint = findLint(name);
  if (lint) return { kind: "lint", lint };
  if (name === WARNINGS || Object.hasOwn(GROUPS, name)) return { kind: "group", name };
  return otherNames().get(name) ?? { kind: "unknown" };
}

/** The lints and groups that an attribute may name on a stable toolchain. */
export function lintNames(): string[] {
  const lints = allLints().filter(({ name, feature }) => !feature && !name.includes("::"));
  return [WARNINGS, ...Object.keys(GROUPS), ...lints.map(({ name }) => name)].sort();
}

export function membersOfGroup(group: string): readonly LintFacts[] {
  let members = groupMembers.get(group);
  if (!members) groupMembers.set(group, (members = allLints().filter(({ groups }) => groups.includes(group))));
  return members;
}

function allLints(): LintFacts[] {
  const rest = [...otherNames().values()].flatMap((name) => (name.kind === "lint" ? [name.lint] : []));
  return [...declaredLints().values(), ...rest];
}

function otherNames(): ReadonlyMap<string, LintName> {
  if (others) return others;
  const words = (list: string): string[] => list.match(/\S+/g) ?? [];
  const members = Object.entries(GROUPS).map(([group, list]) => ({ group, lints: new Set(words(list)) }));
  others = new Map();
  for (const defaultLevel of ["allow", "warn", "deny"] as const) {
    for (const name of words(OTHER_LINTS[defaultLevel])) {
      const groups = members.filter(({ lints }) => lints.has(name)).map(({ group }) => group);
      const lint = { name, defaultLevel, fromEdition: EDITION_LEVELS[name], groups, feature: UNSTABLE_LINTS[name] };
      others.set(name, { kind: "lint", lint });
    }
  }
  for (const [alias, name] of GROUP_ALIASES) others.set(alias, { kind: "group", name });
  for (const [old, to] of words(RENAMED_LINTS).map((pair) => pair.split("="))) others.set(old, { kind: "renamed", to });
  for (const name of words(REMOVED_LINTS)) others.set(name, { kind: "removed" });
  for (const name of words(RUSTDOC_LINTS)) others.set(name, { kind: "moved-to-rustdoc" });
  return others;
}
