import { error, lint, replace, type Diagnostic } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { mostSimilar } from "../diagnostics/similar";
import type { AttributeScope } from "../resolve/entry";
import { readLevelAttribute, type LevelRequest } from "./level-attributes";
import type { Pass, PassContext } from "./pass";
import { lintNames, lookUpLintName, membersOfGroup } from "./registry";

const TOOLS = ["clippy", "rustdoc", "rustfmt", "rustc", "diagnostic", "miri", "rust_analyzer"];

/** Mistakes in `#[allow(…)]` and its relatives. */
export const levelAttributes: Pass = {
  attributes(attrs, _node, cx) {
    attrs.forEach((attr, index) => {
      const read = readLevelAttribute(attr);
      if (!read) return;
      // The attributes of one node take effect in order.
      const parent = cx.attributes?.parent;
      const [before, after] = [index, index + 1].map((end) => ({ attrs: attrs.slice(0, end), parent }));
      for (const diagnostic of read.errors) cx.report(diagnostic);
      for (const request of read.requests) {
        const diagnostic = checkName(request, cx) ?? checkForbidden(request, before, cx);
        if (diagnostic) cx.report(diagnostic, after);
      }
    });
  },
};

function checkName({ name, span, token }: LevelRequest, cx: PassContext): Diagnostic | undefined {
  const { tools, host } = cx.entry.place.module.crate;
  if (name.includes("::")) {
    if (TOOLS.includes(token.text) || tools.includes(token.text)) return undefined;
    const diagnostic = error(token, msg("level-unknown-tool", { tool: token.text }), "E0710");
    return token.text === "spanwise" ? diagnostic.help(msg("level-unknown-tool.own")) : diagnostic;
  }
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
      const diagnostic = lint("unknown_lints", span, msg("lint-name-unknown", { name }));
      if (similar === undefined) return diagnostic;
      return diagnostic.suggest(msg("lint-fix.write", { text: similar }), "maybe-incorrect", replace(span, similar));
    }
  }
}

function checkForbidden(request: LevelRequest, scope: AttributeScope, { levels }: PassContext): Diagnostic | undefined {
  const { level, name, span } = request;
  if (level === "deny" || level === "forbid" || levels.isCapped) return undefined;
  const found = lookUpLintName(name);
  const lints = found.kind === "lint" ? [found.lint] : found.kind === "group" ? membersOfGroup(found.name) : [];
  for (const each of lints) {
    const source = levels.sourceOf(each, scope);
    if (source?.level !== "forbid" || lookUpLintName(source.name).kind === "group") continue;
    const diagnostic = error(span, msg("level-forbidden", { level, name, lint: each.name }), "E0453");
    if ("span" in source) return diagnostic.label(source.span, msg("level-forbidden.here"));
    return diagnostic.note(msg("level-forbidden.outside"));
  }
  return undefined;
}
