import type { Diagnostic } from "../diagnostics/diagnostic";
import type { InactiveCode } from "../resolve/resolved-item";
import type { Task } from "../span/task";
import type { CrateChecker } from "./crate-checker";
import type { Surroundings } from "./crate-state";
import { inactiveInAll } from "./inactive-code";
import { inOrder } from "./ordering";
import { Preview } from "./preview";

/** What is drawn in a file. */
export interface FilePreview {
  readonly diagnostics: Diagnostic[];
  readonly inactive: InactiveCode[];
}

/** After an edit, a preview is sooner than a new table only for a small part of a large crate. Sizes are in items. */
const MIN_CRATE_SIZE = 4000;
const MAX_FILE_SHARE = 1 / 20;
const MAX_PREVIEW_SHARE = 1 / 3;

/** Decides when a preview stands in for a member's table, and keeps it for as long as it earns its memory. */
export class Previews {
  private readonly byMember = new Map<CrateChecker, { readonly preview: Preview; readonly isForLoading: boolean }>();
  /** For each file that has been previewed since the last change, the checkers that gave the answer. */
  private readonly answered = new Map<string, readonly CrateChecker[]>();
  /** The files that need too much of their crate. */
  private readonly tooWide = new Set<string>();

  constructor(private readonly surroundings: Surroundings) {}

  /** `members` are those that may hold the file. Absent if their own tables are the sooner way to the answer. */
  *checkFile(path: string, members: readonly CrateChecker[]): Task<FilePreview | undefined> {
    const waiting = members.filter(({ state }) => !state.keeper.isCurrent);
    if (waiting.length === 0 || !waiting.every((member) => this.isWorthwhile(member, path))) return undefined;
    const holders = members.filter((member) => !waiting.includes(member) && member.state.keeper.held(path));
    for (const member of waiting) {
      const preview = this.previewOf(member);
      const outcome = yield* preview.cover(path);
      if (member.state.keeper.isBuilt && preview.checker.size > member.size * MAX_PREVIEW_SHARE) {
        this.tooWide.add(path);
        this.drop(member);
      }
      if (outcome === "undecided") return undefined;
      if (outcome === "covered") holders.push(preview.checker);
    }
    if (holders.length === 0) return undefined;
    const diagnostics: Diagnostic[][] = [];
    for (const checker of holders) diagnostics.push(yield* checker.checkFile(path));
    const inactive = yield* inactiveInAll(holders, path);
    this.answered.set(path, holders);
    return { diagnostics: inOrder(diagnostics.flat()), inactive };
  }

  /** The checkers behind a file's preview, while no whole table has taken their place. */
  checkersOf(path: string): readonly CrateChecker[] | undefined {
    return this.answered.get(path);
  }

  /** Every question starts here, with the files and keys that have changed since the last. */
  absorb(keys: ReadonlySet<string>): void {
    if (keys.size > 0) this.answered.clear();
    for (const [member, { preview, isForLoading }] of this.byMember) {
      const { isCurrent } = member.state.keeper;
      if (isCurrent) this.answered.clear();
      if (isCurrent && isForLoading) this.drop(member);
      else preview.checker.state.keeper.invalidate(keys);
    }
  }

  clear(): void {
    for (const member of this.byMember.keys()) this.drop(member);
    this.answered.clear();
    this.tooWide.clear();
  }

  private isWorthwhile(member: CrateChecker, path: string): boolean {
    if (!member.state.keeper.isBuilt) return true;
    const { size } = member;
    return size >= MIN_CRATE_SIZE && member.lastSizeOf(path) <= size * MAX_FILE_SHARE && !this.tooWide.has(path);
  }

  private previewOf(member: CrateChecker): Preview {
    const { state } = member;
    let known = this.byMember.get(member);
    known ??= { preview: new Preview(state, this.surroundings), isForLoading: !state.keeper.isBuilt };
    this.byMember.set(member, known);
    return known.preview;
  }

  private drop(member: CrateChecker): void {
    this.byMember.get(member)?.preview.dispose();
    this.byMember.delete(member);
  }
}
