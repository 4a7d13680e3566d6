import { error, replace } from "../../diagnostics/diagnostic";
import { msg } from "../../diagnostics/message";
import { mostSimilar } from "../../diagnostics/similar";
import { spanOf } from "../../syntax/ast";
import type { Token } from "../../syntax/token";
import { Namespace, type Def } from "../def";
import { membersOf, type Entry } from "../entry";
import { describe } from "../help/describe";
import { Patience, Query } from "../lookup";
import { simplePath } from "../macro-path";
import type { Binding } from "../module";
import { lookupMember, resolvePath } from "../path";
import { namespaceOf } from "../table/definer";
import type { Resolver } from "./resolver";

const CODES: Partial<Record<Def["kind"], { readonly missing: `E0${string}`; readonly otherKind: `E0${string}` }>> = {
  "associated-function": { missing: "E0407", otherKind: "E0324" },
  "associated-type": { missing: "E0437", otherKind: "E0325" },
  "associated-constant": { missing: "E0438", otherKind: "E0323" },
};

/** A member of a trait's impl must be one that the trait declares. */
export function checkTraitMember(r: Resolver, { def, item }: Entry, impl: Entry): void {
  const codes = def && CODES[def.kind];
  const trait = codes && item.kind !== "Static" ? implementedTrait(r, impl) : undefined;
  if (!def?.token || !codes || !trait?.members) return;
  const { token } = def;
  const ns = namespaceOf(def.kind);
  let answer = lookupMember(trait.members, token, ns, r.query());
  if (answer.kind === "missing")
    answer = lookupMember(trait.members, token, ns === Namespace.Type ? Namespace.Value : Namespace.Type, r.query());
  const args = { name: token.text, trait: trait.name };
  if (answer.kind === "found") {
    if (answer.def.kind === def.kind) r.findings.refer(token, answer.def, answer);
    else if (answer.def.kind !== "unknown")
      r.report(
        error(spanOf(item), msg("member-of-other-kind", { ...args, what: describe(answer.def) }), codes.otherKind),
      );
  } else if (answer.kind === "unknown") r.findings.cannotTell(answer.cause);
  else if (trait.std && r.host.hasNewerStd) r.findings.cannotTell({ reason: "newer-std", subject: token.text });
  else {
    const diagnostic = error(spanOf(item), msg("not-a-trait-member", args), codes.missing);
    const similar = mostSimilar(
      token.text,
      [...trait.members.bindings(ns).values()].map(({ name }) => name),
    );
    r.report(
      similar
        ? diagnostic.suggest(msg("similar-name", { name: similar }), "maybe-incorrect", replace(token, similar))
        : diagnostic,
    );
  }
}

export function checkDuplicateMembers(r: Resolver, impl: Entry): void {
  const members = implementedTrait(r, impl)?.members;
  if (!members) return;
  // What a macro call among the members makes can change while the impl's own text does not.
  r.findings.isVolatile ||= impl.children.some(({ item }) => item.kind === "MacroItem");
  const seen = new Map<Binding, Token>();
  for (const { def, item } of membersOf(impl)) {
    const answer = def?.token && lookupMember(members, def.token, namespaceOf(def.kind), r.query());
    if (!def?.token || answer?.kind !== "found" || answer.def.kind !== def.kind) continue;
    const first = seen.get(answer);
    const { name } = def;
    if (first)
      r.report(
        error(spanOf(item), msg("duplicate-name", { name }), "E0201").label(
          first,
          msg("duplicate-name.first", { name }),
        ),
      );
    else seen.set(answer, def.token);
  }
}

/** The impl's header reports what is wrong with the path; its members only need the answer. */
function implementedTrait(r: Resolver, { item, place }: Entry): Def | undefined {
  if (item.kind !== "Impl" || !item.trait) return undefined;
  const path = simplePath(item.trait);
  for (const { text } of path.names) r.findings.dependencies.add(text);
  const query = new Query(Patience.None);
  const outcome = resolvePath({ path, ns: Namespace.Type, place, use: "code" }, query);
  if (outcome.kind === "found" && outcome.def.kind === "trait" && outcome.rest === 0 && !query.doubt)
    return outcome.def;
  r.findings.isVolatile = true;
  return undefined;
}
