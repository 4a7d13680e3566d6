import type { Diagnostic } from "../../diagnostics/diagnostic";
import type { CrateHost } from "../crate";
import type { Entry, Place } from "../entry";
import type { Findings } from "../findings";
import { Patience, Query } from "../lookup";
import type { ResolvedItem } from "../resolved-item";
import type { Elision } from "./lifetimes";
import { LocalRun } from "./local-run";
import type { Rib, Scope } from "./scopes";

/** The state of the walk over one item. The walk itself is in the files beside this one, by construct. */
export class Resolver {
  readonly findings: Findings;
  place: Place;
  /** The innermost item around the point being resolved. */
  entry: Entry;
  rib: Rib | undefined = undefined;
  elision: Elision = { kind: "missing" };
  /** Every name that a local or a generic parameter has had; other names need no walk of the ribs. */
  readonly declared = new Set<string>(["Self"]);
  /** Whether there has been a scope of the kind `unseen`. */
  hasUnseenScopes = false;

  constructor(
    readonly host: CrateHost,
    readonly result: ResolvedItem,
  ) {
    this.findings = result.findings;
    this.entry = result.entry;
    this.place = result.entry.place;
  }

  push(scope: Scope): void {
    const parent = this.rib;
    if (scope.kind !== "locals") {
      this.hasUnseenScopes ||= scope.kind === "unseen";
      this.rib = { scope, parent, run: undefined, count: 0 };
      return;
    }
    const run = parent?.run ?? new LocalRun();
    this.rib = { scope, parent, run, count: run.extend(parent?.count ?? 0, scope.locals) };
    run.first ??= this.rib;
  }

  report(diagnostic: Diagnostic): void {
    this.findings.report(diagnostic);
  }

  query(): Query {
    return new Query(Patience.None, this.findings);
  }

  /** Runs `action` with another rule for lifetimes that are left out. */
  withElision(elision: Elision, action: () => void): void {
    const outer = this.elision;
    this.elision = elision;
    action();
    this.elision = outer;
  }
}
