import { error, lint, type Diagnostic } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import type { Expansion } from "../../span/expansion";
import { endOf } from "../../span/span";
import type { Expr, Item, ItemContext, Node, Pattern, Stmt, Type } from "../ast";
import type { Tokens } from "../token";
import { Cursor } from "./cursor";
import { errorExpr, errorPattern, errorType } from "./error-nodes";
import { parseExpr } from "./expressions";
import { parseItems } from "./items";
import { parsePattern } from "./patterns";
import { describeCurrent } from "./recovery/expected";
import { parseStatements } from "./statements";
import { dropTransparentGroups } from "./transparent-groups";
import { parseType } from "./types";

/** What the output of a macro call is parsed as. */
export type Position = "expr" | "pattern" | "type" | "stmts" | ItemContext;

export type Fragment =
  | { readonly kind: "expr"; readonly expr: Expr }
  | { readonly kind: "pattern"; readonly pattern: Pattern }
  | { readonly kind: "type"; readonly type: Type }
  | { readonly kind: "stmts"; readonly stmts: readonly Stmt[]; readonly isRecovered: boolean }
  | { readonly kind: "items"; readonly items: readonly Item[] };

export function parseExpansion(
  position: Position,
  output: Tokens,
  expansion: Expansion,
): { fragment: Fragment; diagnostics: readonly Diagnostic[] } {
  const tokens = dropTransparentGroups(output);
  const last = tokens.at(-1);
  const p = new Cursor(tokens, 0, tokens.length, "expansion", last ? endOf(last) : expansion.callSite);
  const fragment = parseAs(p, position);
  const name = expansion.macro.name;
  if (position === "expr" && p.at(";")) {
    p.remark(
      lint("semicolon_in_expressions_from_macros", p.bump(), msg("expansion-trailing-semicolon", { name })).note(
        msg("expansion-trailing-semicolon.note"),
      ),
    );
  }
  if (p.lexeme !== "end") {
    p.report(
      error(p.span, msg("expansion-left-over", { name, found: describeCurrent(p) })).label(
        expansion.callSite,
        msg("expansion-left-over.call", { position }),
      ),
    );
  }
  return { fragment, diagnostics: p.diagnostics };
}

function parseAs(p: Cursor, position: Position): Fragment {
  const first = p.token;
  switch (position) {
    case "expr": {
      const expr = parseExpr(p);
      return { kind: "expr", expr: p.failure ? errorExpr(p, first) : expr };
    }
    case "pattern": {
      const pattern = parsePattern(p);
      return { kind: "pattern", pattern: p.failure ? errorPattern(p, first) : pattern };
    }
    case "type": {
      const type = parseType(p);
      return { kind: "type", type: p.failure ? errorType(p, first) : type };
    }
    case "stmts":
      return { kind: "stmts", ...parseStatements(p) };
    default:
      return { kind: "items", items: parseItems(p, position) };
  }
}

export function nodesOf(fragment: Fragment | undefined): readonly Node[] {
  switch (fragment?.kind) {
    case "expr":
      return [fragment.expr];
    case "pattern":
      return [fragment.pattern];
    case "type":
      return [fragment.type];
    case "stmts":
      return fragment.stmts;
    case "items":
      return fragment.items;
    case undefined:
      return [];
  }
}
