import path from "node:path";
import { isatty } from "node:tty";
import { InvalidArgumentError, Option, type Command } from "commander";
import type { Analysis } from "../analysis/analysis";
import type { CrateSpec } from "../analysis/crate-graph";
import { allOf, msg, quoted, type Message } from "../diagnostics/message";
import { expandSelection, type Selection } from "../ide/expansion/expand";
import { cursorAt } from "../ide/ranges";
import { printableLines, renderHuman } from "../ide/render";
import { findManifest, type Project } from "../project";
import { finish } from "../span/task";
import { analysisOf, loadWhole } from "./check";
import type { Console } from "./console";
import { projectOptions, type ProjectFlags } from "./options";

/** Lines and columns are counted from one, as in diagnostics. */
interface Place {
  readonly file: string;
  readonly line: number;
  readonly column: number;
}

export interface ExpandFlags extends ProjectFlags {
  readonly item?: string;
  readonly at?: Place;
  readonly steps?: number;
  readonly hygiene?: boolean;
  readonly std?: boolean;
}

export function addExpandFlags(command: Command): Command {
  return command
    .optionsGroup("Expansion:")
    .addOption(new Option("--item <path>", "print only this item, such as `parser::Token`").conflicts("at"))
    .option("--at <file:line:column>", "print only the macro call, or else the item, at this place", parsePlace)
    .option("--steps <count>", "expand calls only this many levels deep", parseCount)
    .option("--hygiene", "mark each name that a macro wrote with its context")
    .option("--std", "expand the standard library's macros and the built-in derives too");
}

/** Runs `spanwise expand` and gives its exit code. Only the code goes to standard output. */
export async function expand(location: string, flags: ExpandFlags, console: Console): Promise<0 | 1 | 2> {
  const refuse = (reason: Message): 2 => (console.say("error", reason), 2);
  const { at, item } = flags;
  const given =
    flags.manifestPath ?? (at && location === "." ? (findManifest(path.dirname(at.file)) ?? at.file) : location);
  const project = await loadWhole(given, projectOptions(flags), console);
  const analysis = analysisOf(project, console);
  const crate = at ? analysis.cratesOf(at.file).at(0) : chooseCrate(analysis, project, flags, console);
  if (!crate) return refuse(at ? msg("expand-file-outside", { file: at.file }) : msg("expand-no-crate"));

  const errors = finish(analysis.checkCrate(crate.id)).filter(({ severity, lint }) => severity === "error" && !lint);
  const base = project.kind === "lone-file" ? process.cwd() : project.root;
  const root = analysis.rootOf(crate.id);
  if (!root) return refuse(errors.at(0)?.message ?? msg("expand-no-crate"));
  const expanded = expandSelection(analysis, root, selectionOf(analysis, flags), {
    steps: flags.steps ?? Infinity,
    standardMacros: flags.std ? "expanded" : "folded",
    contexts: flags.hygiene ? "shown" : "hidden",
    displayPath: (file) => console.displayPath(file, base),
  });
  if (!expanded) return refuse(item ? msg("expand-no-item", { item, crate: crate.name }) : msg("expand-nothing-there"));

  const legend = expanded.contexts.map((line) => `// ${console.translator.format(line)}\n`).join("");
  const code = `${expanded.text}\n${legend && `\n${legend}`}`;
  // A literal or a doc comment may hold an escape sequence, which a file must keep and a terminal must not obey.
  process.stdout.write(isatty(1) ? printableLines(code, 0) : code);
  const options = console.renderOptions(process.cwd(), 2);
  for (const error of errors) process.stderr.write(`${renderHuman(error, options)}\n`);
  const unseen = analysis.unknownCauses().filter(({ reason }) => reason === "procedural-macro");
  const listed = (names: readonly string[]): { names: ReturnType<typeof allOf> } => ({
    names: allOf(names.map(quoted)),
  });
  if (unseen.length > 0) console.say("warning", msg("expand-unseen", listed(unseen.map(({ subject }) => subject))));
  if (expanded.unreachableCrates.length > 0)
    console.say("warning", msg("expand-unreachable-crates", listed(expanded.unreachableCrates)));
  return errors.length > 0 ? 1 : 0;
}

/** Of several targets the library comes first, since the others usually only call it. */
function chooseCrate(
  analysis: Analysis,
  { targets }: Project,
  flags: ProjectFlags,
  console: Console,
): CrateSpec | undefined {
  const kindsOf = ({ id }: CrateSpec): readonly string[] => targets.get(id)?.kinds ?? [];
  const selected = analysis
    .members()
    .filter((crate) => targets.get(crate.id)?.isSelected !== false && !kindsOf(crate).includes("custom-build"));
  // A named target brings its library along.
  const isNamed = !flags.lib && !!projectOptions(flags).cargo?.targets?.length;
  const isUsed = ({ id }: CrateSpec): boolean =>
    selected.some((other) => other.dependencies.some(({ crate }) => crate === id));
  const wanted = isNamed ? selected.filter((crate) => !isUsed(crate)) : selected;
  const chosen = wanted.at(0);
  if (chosen && wanted.length > 1) console.say("note", msg("expand-several-targets", { name: chosen.name }));
  return chosen;
}

function selectionOf(analysis: Analysis, { item, at }: ExpandFlags): Selection {
  const source = at && analysis.sourceOf(at.file);
  if (!source) return item === undefined ? { kind: "crate" } : { kind: "item", path: item };
  const offset = source.lines.offset({ line: at.line - 1, column: at.column - 1 }, "char");
  return { kind: "position", cursor: cursorAt(source, offset) };
}

function parsePlace(value: string): Place {
  const [, file, line, column] = /^(.+):([1-9]\d*):([1-9]\d*)$/.exec(value) ?? [];
  if (!file) throw new InvalidArgumentError("It must have the form FILE:LINE:COLUMN, counted from 1.");
  return { file: path.resolve(file), line: Number(line), column: Number(column) };
}

function parseCount(value: string): number {
  if (!/^\d+$/.test(value)) throw new InvalidArgumentError("It must be a whole number.");
  return Number(value);
}
