import type { Analysis } from "../analysis/analysis";
import type { Diagnostic, Suggestion } from "../diagnostics/diagnostic";
import { msg } from "../diagnostics/message";
import { applyChanges, changesOf, chooseFixes } from "../ide/fix-all";
import type { Project, ProjectOptions } from "../project";
import { cacheFolder } from "../project/cache";
import { isInside } from "../project/disk";
import { replaceFile } from "../project/replace-file";
import { requireCommitted } from "../project/version-control";
import { inWorkspace, locate, sourceText } from "../span/span";
import { finish } from "../span/task";
import type { Console } from "./console";

export interface FixPolicy {
  readonly uncommittedWork: "allowed" | "refused";
  readonly trust: ProjectOptions["trust"];
}

/** Ends fixes that undo each other. Finding one bad fix among a thousand takes ten rounds. */
const MAX_ROUNDS = 200;

interface FixedFile {
  readonly original: string;
  readonly text: string;
  readonly count: number;
}

/** `spanwise check --fix`. All rounds happen in memory; each file is written once, at the end. */
export async function fixProject(
  analysis: Analysis,
  project: Project,
  policy: FixPolicy,
  console: Console,
): Promise<void> {
  const fixed = [...fixInMemory(analysis, project, console)].filter(([, { original, text }]) => text !== original);
  if (fixed.length > 0 && policy.uncommittedWork === "refused") {
    const scope = project.kind === "lone-file" ? [] : [project.root];
    await requireCommitted(project.root, [...scope, ...fixed.map(([file]) => file)], policy.trust);
  }
  for (const [path, { original, text, count }] of fixed) {
    const file = console.displayPath(path, process.cwd());
    const outcome = replaceFile(path, original, text);
    if (outcome.kind === "written") {
      console.say("note", msg("cli-fixed", { file, count }));
      continue;
    }
    console.say(
      "warning",
      outcome.kind === "changed"
        ? msg("cli-fix-changed", { file })
        : msg("cli-fix-unwritable", { file, detail: outcome.detail }),
    );
    analysis.closeFile(path);
    analysis.fileChanged(path);
  }
}

/** A round that adds an error is undone and tried again with half of its fixes, until the culprit is alone. */
function fixInMemory(analysis: Analysis, project: Project, console: Console): Map<string, FixedFile> {
  const files = new Map<string, FixedFile>();
  const rejected = new Set<string>();
  let limit = Infinity;
  let state = examine(analysis, project);
  for (let round = 0; round < MAX_ROUNDS; round++) {
    const usable = state.fixable.filter(({ suggestions }) => !suggestions.some((one) => rejected.has(identityOf(one))));
    const fixes = chooseFixes(usable).slice(0, limit);
    if (fixes.length === 0) return files;
    const firstIdentity = identityOf(fixes[0]);
    const firstPaths = pathsOf(fixes[0]);
    const steps = [...changesOf(fixes)].map(([source, changes]) => ({
      path: source.path,
      before: source.text,
      after: applyChanges(source, changes),
      count: fixes.filter((fix) => pathsOf(fix).includes(source.path)).length,
    }));

    for (const { path, after } of steps) analysis.openFile(path, after);
    const previous = state;
    state = examine(analysis, project);
    if ([...state.errors].every(([key, count]) => count <= (previous.errors.get(key) ?? 0))) {
      for (const { path, before, after, count } of steps) {
        const earlier = files.get(path);
        files.set(path, { original: earlier?.original ?? before, text: after, count: (earlier?.count ?? 0) + count });
      }
      continue;
    }
    for (const { path, before } of steps) analysis.openFile(path, before);
    state = examine(analysis, project);
    limit = fixes.length > 1 ? Math.ceil(fixes.length / 2) : Infinity;
    if (fixes.length > 1) continue;
    rejected.add(firstIdentity);
    console.say(
      "warning",
      msg("cli-fix-undone", { file: console.displayPath(firstPaths[0], process.cwd()), fix: fixes[0].message }),
    );
  }
  console.say("warning", msg("cli-fix-unfinished", { rounds: MAX_ROUNDS }));
  return files;
}

interface State {
  /** The diagnostics of selected packages whose suggestions stay out of generated files. */
  readonly fixable: readonly Diagnostic[];
  /** How often each error occurs, whatever its line. A denied lint that the next round will fix does not count. */
  readonly errors: ReadonlyMap<string, number>;
}

function examine(analysis: Analysis, project: Project): State {
  const fixable: Diagnostic[] = [];
  const errors = new Map<string, number>();
  const isGenerated = (path: string): boolean => isInside(cacheFolder(), path);
  for (const { id } of analysis.members()) {
    for (const diagnostic of finish(analysis.checkCrate(id))) {
      const { severity, lint, message, span, suggestions } = diagnostic;
      if (project.targets.get(id)?.isSelected && !suggestions.flatMap(pathsOf).some(isGenerated))
        fixable.push(diagnostic);
      if (severity !== "error" || (lint && chooseFixes([diagnostic]).length > 0)) continue;
      const key = JSON.stringify([id, inWorkspace(span).anchor.source.path, message]);
      errors.set(key, (errors.get(key) ?? 0) + 1);
    }
  }
  return { fixable, errors };
}

function pathsOf({ edits }: Suggestion): string[] {
  return edits.map(({ span }) => span.anchor.source.path);
}

/** Stays the same while other fixes move the text. */
function identityOf({ message, edits }: Suggestion): string {
  const places = edits.map(({ span, text }) => {
    const { source, start } = locate(span);
    return [source.path, source.lines.lineText(source.lines.lineOf(start)), sourceText(span), text];
  });
  return JSON.stringify([message, places]);
}
