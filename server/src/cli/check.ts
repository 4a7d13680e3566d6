import { setImmediate as nextTurn } from "node:timers/promises";
import { Analysis } from "../analysis/analysis";
import { msg } from "../diagnostics/message";
import { diskAccess, loadProject, ProcessRunner, type Project, type ProjectOptions } from "../project";
import { pruneCache } from "../project/prune";
import { finish } from "../span/task";
import type { Console } from "./console";
import { fixProject, type FixPolicy } from "./fix";
import { checkWithMemory } from "./remembered-check";
import { Report, type MessageFormat } from "./report";

interface CheckRequest {
  readonly location: string;
  readonly project: ProjectOptions;
  readonly format: MessageFormat;
  readonly backtrace: "folded" | "full";
  /** Present with `--fix`. */
  readonly fix: FixPolicy | undefined;
}

/** Runs `spanwise check` and gives its exit code. */
export async function check(request: CheckRequest, console: Console): Promise<0 | 1> {
  const project = await loadWhole(request.location, request.project, console);
  const started = Date.now();
  const analysis = analysisOf(project, console);
  if (request.fix) await fixProject(analysis, project, request.fix, console);
  const report = new Report(project, console, request.format, request.backtrace);
  for (const crate of analysis.members()) {
    report.add(
      crate,
      request.fix ? finish(analysis.checkCrate(crate.id)) : checkWithMemory(analysis, crate, project.graph, started),
    );
    // Output leaves this thread only between turns of its event loop.
    await nextTurn();
  }
  explainUnknown(analysis, console);
  report.finish();
  return report.hasErrors ? 1 : 0;
}

/** Loads a project, waits for its build scripts and procedural macros, and says what is missing. */
export async function loadWhole(location: string, options: ProjectOptions, console: Console): Promise<Project> {
  let project = await loadProject(location, options);
  if (project.build) {
    console.say("note", msg("cli-building"));
    // Only builds make the cache grow much, and the wait for one hides the pruning.
    [project] = await Promise.all([project.build(), pruneCache()]);
  }
  for (const problem of project.problems) console.say("warning", problem);
  return project;
}

/** Says once why each macro that should have run could not. */
function explainUnknown(analysis: Analysis, console: Console): void {
  const details = analysis.unknownCauses().flatMap(({ detail }) => detail ?? []);
  for (const detail of new Map(details.map((each) => [JSON.stringify(each), each])).values())
    console.say("warning", detail);
}

export function analysisOf(project: Project, console: Console): Analysis {
  const analysis = new Analysis(diskAccess, new ProcessRunner());
  analysis.onInternalError = (error) => console.sayInternalError(error);
  analysis.setCrateGraph(project.graph);
  return analysis;
}
