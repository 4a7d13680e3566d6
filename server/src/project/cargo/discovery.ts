import path from "node:path";
import { msg } from "../../diagnostics/message";
import { EDITIONS, type Edition } from "../../span/edition";
import { entriesOf, exists, statOf } from "../disk";
import type { Value } from "../document";
import type { Target } from "./workspace";

const FAMILIES = [
  { kind: "bin", folder: "src/bin", autoKey: "autobins" },
  { kind: "example", folder: "examples", autoKey: "autoexamples" },
  { kind: "test", folder: "tests", autoKey: "autotests" },
  { kind: "bench", folder: "benches", autoKey: "autobenches" },
] as const;

/** The targets that a manifest declares and those that Cargo finds by their places. */
export function discoverTargets(manifest: Value, packageName: string, edition: Edition): Target[] {
  const folder = path.dirname(manifest.file);
  const settings = manifest.get("package");
  const targets: Target[] = [];
  const add = (kind: Target["kind"], name: string, file: string, table?: Value): void => {
    const either = (key: string): Value | undefined =>
      [key, key.replace("-", "_")].map((k) => table?.get(k)).find((v) => v?.isPresent);
    const plainType = kind === "lib" ? "lib" : "bin";
    targets.push({
      kind,
      name,
      rootFile: path.resolve(folder, file),
      edition: either("edition")?.oneOf(EDITIONS) ?? edition,
      crateTypes: either("proc-macro")?.boolean() ? ["proc-macro"] : (either("crate-type")?.strings() ?? [plainType]),
      requiredFeatures: either("required-features")?.strings() ?? [],
      isTested: either("test")?.boolean() ?? ["lib", "bin", "test"].includes(kind),
    });
  };

  const lib = manifest.get("lib");
  if (lib.isPresent || (settings.get("autolib").boolean() !== false && exists(path.join(folder, "src/lib.rs")))) {
    add(
      "lib",
      lib.get("name").string() ?? packageName.replaceAll("-", "_"),
      lib.get("path").string() ?? "src/lib.rs",
      lib,
    );
  }
  for (const family of FAMILIES) {
    const found = rootsIn(path.join(folder, family.folder));
    const main = path.join(folder, "src/main.rs");
    if (family.kind === "bin" && exists(main)) found.set(packageName, main);
    const declared = manifest.get(family.kind).items();
    for (const table of declared) {
      const name = table.get("name").requiredString();
      const usual = family.kind === "bin" && exists(main) ? main : `${family.folder}/${name}.rs`;
      add(family.kind, name, table.get("path").string() ?? found.get(name) ?? usual, table);
    }
    if (!(settings.get(family.autoKey).boolean() ?? (edition > 2015 || declared.length === 0))) continue;
    for (const [name, file] of found) {
      const isDeclared = targets.some((t) => t.rootFile === file || (t.kind === family.kind && t.name === name));
      if (!isDeclared) add(family.kind, name, file);
    }
  }
  if (targets.length === 0) throw settings.error(msg("project-no-targets"));

  const build = settings.get("build").raw ?? exists(path.join(folder, "build.rs"));
  if (build) add("custom-build", "build-script-build", typeof build === "string" ? build : "build.rs");
  return targets;
}

/** The paths whose presence or entries decide which targets a package has. */
export function discoveryLayout(packageFolder: string): string[] {
  const folders = FAMILIES.map(({ folder }) => path.join(packageFolder, folder));
  const subfolders = folders.flatMap((folder) =>
    entriesOf(folder)
      .filter((name) => !name.includes("."))
      .map((name) => path.join(folder, name)),
  );
  return [
    ...["src/lib.rs", "src/main.rs", "build.rs"].map((file) => path.join(packageFolder, file)),
    ...folders,
    ...subfolders.map((folder) => path.join(folder, "main.rs")),
  ];
}

function rootsIn(folder: string): Map<string, string> {
  const roots = new Map<string, string>();
  for (const entry of entriesOf(folder).filter((name) => !name.startsWith("."))) {
    const file = entry.endsWith(".rs") ? path.join(folder, entry) : path.join(folder, entry, "main.rs");
    if (statOf(file)?.isFile()) roots.set(entry.replace(/\.rs$/, ""), file);
  }
  return roots;
}
