import { insertBefore, lint, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Macro } from "../../expand/macro";
import { NAMESPACES, Namespace } from "../../resolve/def";
import { lookupIn, Patience, Query } from "../../resolve/lookup";
import { pathOf, type Binding, type Module } from "../../resolve/module";
import { BUILTIN_TYPES } from "../../resolve/preludes";
import { UNMARKED } from "../../span/hygiene";
import { findAttribute } from "../../syntax/ast";
import type { PassContext } from "../pass";
import type { FreeName } from "./template-names";

/** The modules that define the prelude's names. Those of `std` come from `alloc` in a `#![no_std]` crate. */
const PRELUDE_HOMES: Readonly<Record<string, string>> = {
  "core::option": "Option",
  "core::option::Option": "Some None",
  "core::result": "Result",
  "core::result::Result": "Ok Err",
  "core::marker": "Copy Send Sized Sync Unpin",
  "core::ops": "Drop Fn FnMut FnOnce",
  "core::mem": "drop size_of size_of_val align_of align_of_val",
  "core::clone": "Clone",
  "core::cmp": "PartialEq PartialOrd Eq Ord",
  "core::convert": "AsRef AsMut Into From TryFrom TryInto",
  "core::default": "Default",
  "core::iter": "Iterator Extend IntoIterator DoubleEndedIterator ExactSizeIterator FromIterator",
  "std::borrow": "ToOwned",
  "std::boxed": "Box",
  "std::string": "String ToString",
  "std::vec": "Vec",
};

/** Paths that reach the defining crate's items only when the macro is called from where it is defined. */
export function missingDollarCrate(names: readonly FreeName[], macro: Macro, cx: PassContext): Diagnostic[] {
  const { module } = cx.entry.place;
  const { root } = module.crate;
  return names.flatMap((name) => {
    const { token, next } = name;
    if (token.text === "crate") {
      // A path that leads nowhere in this crate is meant for the caller's.
      if (!next || !NAMESPACES.some((ns) => find(root, next.text, ns, cx))) return [];
      const diagnostic = lint("spanwise::missing_dollar_crate", token, msg("macro-caller-scope.crate"));
      return [diagnostic.fix(msg("lint-fix.write", { text: "$crate" }), insertBefore(token, "$"))];
    }
    const own = name.use === "macro" ? ownMacro(name, macro, cx) : ownItem(name, cx);
    if (!own) return [];
    const isAtRoot = NAMESPACES.some((ns) => find(root, token.text, ns, cx)?.def === own.def);
    const prefix = ["$crate", ...(isAtRoot ? [] : pathOf(module)), ""].join("::");
    return [
      lint("spanwise::missing_dollar_crate", token, msg("macro-caller-scope.item", { name: token.text })).suggest(
        msg("lint-fix.write", { text: prefix + token.text }),
        "maybe-incorrect",
        insertBefore(token, prefix),
      ),
    ];
  });
}

export function shadowablePreludeNames(names: readonly FreeName[], cx: PassContext): Diagnostic[] {
  const hasStd = cx.entry.place.module.crate.standardName === "std";
  return names.flatMap(({ token, use }) => {
    const home = use === "macro" ? undefined : preludeHome(token.text);
    if (home === undefined) return [];
    const prefix = `::${hasStd ? home : home.replace(/^std/, "alloc")}::`;
    const message = msg("macro-caller-scope.prelude", { name: token.text });
    return [
      lint("spanwise::shadowable_prelude_name", token, message).suggest(
        msg("lint-fix.write", { text: prefix + token.text }),
        // In edition 2015 `::core` needs an `extern crate`, and `::alloc` always does.
        token.ctx.edition > 2015 && !prefix.startsWith("::alloc") ? "machine-applicable" : "maybe-incorrect",
        insertBefore(token, prefix),
      ),
    ];
  });
}

function ownItem({ token: { text }, use }: FreeName, cx: PassContext): Binding | undefined {
  const { module } = cx.entry.place;
  const { crate } = module;
  const crates = ["std", "core", "alloc", crate.settings.name, ...(crate.host?.dependencyNames ?? [])];
  if (crates.includes(text) || preludeHome(text) || BUILTIN_TYPES.has(text)) return undefined;
  const type = use === "call" && !/^\p{Lu}/u.test(text) ? undefined : find(module, text, Namespace.Type, cx);
  const binding = type ?? (use === "prefix" ? undefined : find(module, text, Namespace.Value, cx));
  return binding?.def.owner?.crate === crate ? binding : undefined;
}

/** Callers of an edition 2015 crate import all its macros at once, and any caller has the macro that it calls. */
function ownMacro({ token }: FreeName, { identity }: Macro, cx: PassContext): Binding | undefined {
  if (identity.localInnerMacros || identity.edition === 2015 || token.text === identity.name) return undefined;
  const binding = find(cx.entry.place.module.crate.root, token.text, Namespace.Macro, cx);
  return binding && !binding.via && findAttribute(binding.def.attrs, "macro_export") ? binding : undefined;
}

function find(module: Module, name: string, ns: Namespace, { resolved }: PassContext): Binding | undefined {
  resolved.findings.dependencies.add(name);
  const answer = lookupIn(module, name, UNMARKED, ns, new Query(Patience.None));
  return answer.kind === "found" ? answer : undefined;
}

let homes: Map<string, string> | undefined;

function preludeHome(name: string): string | undefined {
  homes ??= new Map(
    Object.entries(PRELUDE_HOMES).flatMap(([home, list]) => list.split(" ").map((each) => [each, home])),
  );
  return homes.get(name);
}
