import assert from "node:assert/strict";
import path from "node:path";
import { ProjectError, loadProject, type Project, type ProjectOptions } from "../../server/src/project";
import { english } from "../support/english";
import { folderWith, type Files } from "../support/folders";

export function load(location: string, options: Partial<ProjectOptions> = {}) {
  return loadProject(location, { purpose: "command-line", trust: "untrusted", ...options });
}

/** Why a project cannot be loaded, with paths relative to its folder. */
export async function failureOf(files: Files, options: Partial<ProjectOptions> = {}) {
  const folder = folderWith(files);
  const error = await load(folder, options).catch((thrown: unknown) => thrown);
  assert.ok(error instanceof ProjectError, `expected a ProjectError, got ${String(error)}`);
  return english.format(error.reason).replaceAll(folder + path.sep, "");
}

export function problemsOf(project: Project) {
  return project.problems.map((problem) => english.format(problem));
}

/** Ids without the version. */
export function membersOf({ graph }: Project) {
  return graph.crates.flatMap(({ id, isMember }) => (isMember ? id.replace("@1.2.3", "") : [])).sort();
}

export function crateOf({ graph }: Project, id: string) {
  const crate = graph.crates.find((candidate) => candidate.id.replace("@1.2.3", "") === id);
  assert.ok(crate, `no crate ${id} among ${graph.crates.map((other) => other.id).join(", ")}`);
  return crate;
}

export function featuresOf(project: Project, id: string) {
  return [...crateOf(project, id).cfg].flatMap((option) => /^feature="(.*)"$/.exec(option)?.[1] ?? []);
}

export function dependenciesOf(project: Project, id: string) {
  return crateOf(project, id)
    .dependencies.map(({ name }) => name)
    .sort();
}
