import { normalize } from "node:path";
import { Analysis } from "../../server/src/analysis/analysis";
import type { CrateSpec } from "../../server/src/analysis/crate-graph";
import type { Edition } from "../../server/src/span/edition";

/**
 * A fixture is Rust text, cut into files by header lines; without a header it is `/lib.rs`:
 *
 *     //- /lib.rs crate:app deps:util edition:2018 cfg:unix,feature=std env:KEY=value
 *     //- /util/lib.rs crate:util external
 *     //- /util/helpers.rs
 *
 * The first file, and each one with `crate:`, is a crate root. The edition is 2024 unless given.
 */
export function parseFixture(fixture: string) {
  const files = new Map<string, string>();
  const crates: CrateSpec[] = [];
  const text = /^\s*\/\/- /.test(fixture) ? fixture : `//- /lib.rs\n${fixture.replace(/^\n/, "")}`;
  for (const section of text.split(/^ *\/\/- /m).slice(1)) {
    const [header, ...lines] = section.split("\n");
    const [path, ...words] = header.trim().split(/ +/);
    const options = new Map(words.map((word) => word.split(":") as [string, string]));
    const list = (key: string) => options.get(key)?.split(",") ?? [];
    files.set(path, lines.join("\n"));
    if (crates.length > 0 && !options.has("crate")) continue;
    const name = options.get("crate") ?? "app";
    crates.push({
      id: name,
      name,
      rootFile: path,
      edition: Number(options.get("edition") ?? 2024) as Edition,
      cfg: new Set(list("cfg").map((option) => option.replace(/=(.*)/, '="$1"'))),
      env: new Map(list("env").map((pair) => pair.split("=") as [string, string])),
      dependencies: [
        ...list("deps").map((dependency) => ({ name: dependency, crate: dependency })),
        ...list("missing-deps").map((dependency) => ({ name: dependency, crate: undefined })),
      ],
      isMember: !options.has("external"),
      isProcMacro: options.has("proc-macro"),
      awaitsBuildScript: options.has("build-script"),
      hasUnlistedDependencies: false,
      lintLevels: [],
    });
  }
  return { files, crates };
}

/** An analysis whose disk is `files`, and whose own faults fail the test. */
export function analysisOf({ files, crates }: ReturnType<typeof parseFixture>) {
  const read = <Content>(path: string, content: Content) =>
    files.has(path)
      ? ({ kind: "read", content } as const)
      : ({ kind: "failed", reason: "not-found", detail: "" } as const);
  const analysis = new Analysis({
    readText: (path) => read(path, files.get(path) ?? ""),
    checkReadable: (path) => read(path, undefined),
    realFolder: normalize,
  });
  analysis.onInternalError = (error) => {
    throw error;
  };
  analysis.setCrateGraph({ crates });
  return analysis;
}
