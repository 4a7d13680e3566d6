import path from "node:path";
import type { UnknownCause } from "../expand/macro";
import { mayBeUnused } from "../lint/unused/definitions";
import { UNREAD_EXPORTS } from "../resolve/def";
import type { Entry } from "../resolve/entry";
import { isAccessible } from "../resolve/module";
import { Focus } from "../resolve/table/focus";
import type { Task } from "../span/task";
import { TokenKind, type Tokens } from "../syntax/token";
import { CrateChecker } from "./crate-checker";
import { CrateState, type Surroundings } from "./crate-state";

/** Each round follows the re-exports one module further. */
const MAX_ROUNDS = 12;

/** `undecided` means that the answer depends on the whole crate. */
type Coverage = "covered" | "elsewhere" | "undecided";

/**
 * Stands in for a member whose table is not current, with a table of only the modules that a file's names lead to. It
 * shares the member's tokens, trees and dependencies. A check that meets an unread module is repeated with that one read.
 */
export class Preview {
  readonly checker: CrateChecker;
  private readonly focus = new Focus();

  constructor(member: CrateState, surroundings: Surroundings) {
    const state = new CrateState(member.spec, surroundings, "all", this.focus);
    state.keeper.dependOn(member.keeper.dependencies);
    this.checker = new CrateChecker(state, (error) => surroundings.internalError(error));
  }

  dispose(): void {
    this.checker.state.keeper.dependOn([]);
  }

  /** Reads what the file needs, and checks its items. */
  *cover(file: string): Task<Coverage> {
    const { checker } = this;
    const { state } = checker;
    state.crate.budget.restart();
    state.keeper.absorbChanges();
    yield* state.prefetch(file);
    const read = file === state.spec.rootFile ? undefined : state.loadFile(file);
    // The names of the root, and of a module with files of its own, are used all over the crate.
    if (read?.kind !== "read" || read.content.items.some((item) => item.kind === "Mod" && !item.items))
      return "undecided";
    if (!state.keeper.held(file))
      this.widen([usualModulePath(state.spec.rootFile, file), ...absolutePathsIn(read.content.file.tokens)]);
    for (let round = 0; round < MAX_ROUNDS; round++) {
      yield* state.keeper.update();
      const entries = checker.entriesOf(file);
      if (entries.length === 0) return "elsewhere";
      let unread = entries.flatMap(causesInHeader).filter(isUnread);
      if (unread.length === 0) {
        yield* checker.checkItemsOf(file);
        unread = checker.causesIn(file).filter(isUnread);
      }
      if (unread.length === 0)
        return entries.some((entry) => this.mayBeUsedElsewhere(entry, entries)) ? "undecided" : "covered";
      if (!this.widen(unread.flatMap((cause) => (cause === UNREAD_EXPORTS ? [] : [cause.subject.split("::")])))) break;
    }
    return "undecided";
  }

  /** Returns whether there is more to read. */
  private widen(modules: readonly (readonly string[])[]): boolean {
    const isWider = modules.filter((names) => this.focus.want(names)).length > 0;
    if (isWider) this.checker.state.keeper.markOutdated();
    return isWider;
  }

  /** Whether unread code decides if an import or a macro of the file is unused. `entries` are the file's. */
  private mayBeUsedElsewhere(suspect: Entry, entries: readonly Entry[]): boolean {
    if (!mayBeUnused(suspect)) return false;
    const { state, store } = this.checker;
    const idle = suspect.imports.filter((leaf) => store.usage.timesUsed(leaf) === 0);
    // Any unread name that such a glob offers might be a trait, so it would count as used.
    if (idle.some(({ target }) => target?.crate === state.crate)) return true;
    if (this.checker.verdictOn(suspect).length === 0) return false;
    const [holder, ...items] = entries;
    const own = holder.def?.members;
    return (
      suspect.item.kind !== "Use" ||
      state.crate.settings.features.has("decl_macro") ||
      items.some(({ file }) => file) ||
      idle.some(({ reach }) => !own || reach === "public" || !isAccessible(own, reach))
    );
  }
}

function isUnread(cause: UnknownCause | undefined): cause is UnknownCause {
  return cause?.reason === "unread-module";
}

/** What the table alone shows to be unknown. Reading that first saves checking the bodies twice. */
function causesInHeader({ state, imports }: Entry): (UnknownCause | undefined)[] {
  if (state.kind !== "active") return state.kind === "unknown" ? [state.cause] : [];
  return imports.flatMap(({ cause, bindings }) => [cause, ...bindings.map((binding) => binding?.def.cause)]);
}

/** The module that a file is, unless a `#[path]` says otherwise. */
function usualModulePath(rootFile: string, file: string): string[] {
  return path
    .relative(path.dirname(rootFile), file)
    .replace(/([\\/]mod)?\.rs$/, "")
    .split(path.sep);
}

/** The names after each `crate::`. Most are modules that the check will need. */
function absolutePathsIn(tokens: Tokens): string[][] {
  const paths: string[][] = [];
  for (let index = 0; index < tokens.length; index++) {
    if (tokens[index].text !== "crate") continue;
    const names: string[] = [];
    for (; tokens[index + 2]?.kind === TokenKind.Colon && tokens[index + 3]?.kind === TokenKind.Ident; index += 3)
      names.push(tokens[index + 3].text);
    paths.push(names);
  }
  return paths;
}
