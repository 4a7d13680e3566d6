import { error, insertAfter, insertBefore, lint, replace, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { mostSimilar } from "../diagnostics/similar";
import { isHiddenFromRustc } from "../expand/cfg";
import { OWN_OPTION } from "../expand/cfg-predicate";
import type { AttributeScope } from "../resolve/entry";
import type { Attribute } from "../syntax/ast";
import { readLevelAttribute, type LevelRequest } from "./level-attributes";
import type { Pass, PassContext } from "./pass";
import { declaredLints, findLint, lintNames, lookUpLintName, membersOfGroup } from "./registry";

const TOOLS = ["clippy", "rustdoc", "rustfmt", "rustc", "diagnostic", "miri", "rust_analyzer"];

/** Mistakes in `#[allow(…)]` and its relatives. */
export const levelAttributes: Pass = {
  attributes(attrs, node, cx) {
    // rustc checks the form of a call's attributes and then drops them, so they set no level.
    const isDropped = "call" in node;
    let before = cx.attributes?.parent;
    for (const attr of attrs) {
      const read = readLevelAttribute(attr);
      if (!read) continue;
      // The attributes of one node take effect in order.
      const after: AttributeScope = { attrs: [attr], parent: before };
      for (const diagnostic of read.errors) cx.report(diagnostic);
      for (const request of read.requests) {
        const diagnostic =
          checkName(request, attr, cx) ?? (isDropped ? undefined : checkForbidden(request, before, cx));
        if (diagnostic && !(isDropped && diagnostic.lint)) cx.report(diagnostic, after);
      }
      before = after;
    }
  },
};

function checkName(request: LevelRequest, attr: Attribute, cx: PassContext): Diagnostic | undefined {
  const { name, span } = request;
  const { host } = cx.entry.place.module.crate;
  if (name.includes("::")) return checkToolName(request, attr, cx);
  const found = lookUpLintName(name);
  switch (found.kind) {
    case "moved-to-rustdoc":
    case "group":
      return undefined;
    case "lint": {
      const { feature } = found.lint;
      if (feature === undefined || cx.crate.features.has(feature) || host?.hasNewerStd) return undefined;
      return lint("unknown_lints", span, msg("lint-name-unknown.unstable", { name, feature }));
    }
    case "renamed":
      return lint("renamed_and_removed_lints", span, msg("lint-name-renamed", { name, to: found.to })).fix(
        msg("lint-fix.write", { text: found.to }),
        replace(span, found.to),
      );
    case "removed":
      return lint("renamed_and_removed_lints", span, msg("lint-name-removed", { name }));
    case "unknown": {
      const similar = mostSimilar(name, lintNames());
      // A newer toolchain has lints that we have not heard of, so only a likely slip is reported.
      if (host?.hasNewerStd && similar === undefined) return undefined;
      return unknownLint(request, similar);
    }
  }
}

/** rustc rejects a prefix that is not a tool's, so the lints of plug-ins and our own must be hidden from it. */
function checkToolName(request: LevelRequest, attr: Attribute, cx: PassContext): Diagnostic | undefined {
  const { name, span, token } = request;
  if (TOOLS.includes(token.text)) return undefined;
  const { plugins } = cx.levels;
  const isOurs = token.text === OWN_OPTION || plugins.hasPrefix(token.text);
  const isHidden = isHiddenFromRustc(token);
  if (!isHidden && !cx.entry.place.module.crate.tools.includes(token.text)) {
    const diagnostic = error(token, msg("level-unknown-tool", { tool: token.text }), "E0710");
    const list = attr.kind === "Attribute" && isOurs ? attr : undefined;
    if (!list?.args) return diagnostic;
    const edits = [
      insertBefore(list.path.first, `cfg_attr(${OWN_OPTION}, `),
      insertAfter(list.args.at(-1) ?? span, ")"),
    ];
    const isAlone = readLevelAttribute(attr)?.requests.length === 1;
    return diagnostic.suggest(msg("plugin-lint-hide"), isAlone ? "machine-applicable" : "maybe-incorrect", ...edits);
  }
  if (findLint(name) ?? plugins.find(name)) return undefined;
  const similar = mostSimilar(name, [...plugins.names(), ...declaredLints().keys()]);
  // Any other prefix may be that of a plug-in which is not loaded.
  if (!isOurs && !(isHidden && similar?.endsWith(name.slice(token.text.length)))) return undefined;
  return unknownLint(request, similar);
}

function unknownLint({ name, span }: LevelRequest, similar: string | undefined): Diagnostic {
  const diagnostic = lint("unknown_lints", span, msg("lint-name-unknown", { name }));
  if (similar === undefined) return diagnostic;
  return diagnostic.suggest(msg("lint-fix.write", { text: similar }), "maybe-incorrect", replace(span, similar));
}

function checkForbidden(
  request: LevelRequest,
  scope: AttributeScope | undefined,
  { levels }: PassContext,
): Diagnostic | undefined {
  const { level, name, span } = request;
  if (level === "deny" || level === "forbid" || levels.isCapped) return undefined;
  const found = lookUpLintName(name);
  const single = found.kind === "lint" ? found.lint : levels.plugins.find(name);
  const lints = single ? [single] : found.kind === "group" ? membersOfGroup(found.name) : [];
  for (const each of lints) {
    const source = levels.sourceOf(each, scope);
    if (source?.level !== "forbid" || lookUpLintName(source.name).kind === "group") continue;
    const diagnostic = error(span, msg("level-forbidden", { level, name, lint: each.name }), "E0453");
    if ("span" in source) return diagnostic.label(source.span, msg("level-forbidden.here"));
    return diagnostic.note(msg("level-forbidden.outside"));
  }
  return undefined;
}
