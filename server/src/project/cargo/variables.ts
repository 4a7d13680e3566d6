import path from "node:path";
import { crateName } from "../crate-name";
import { DESCRIPTIVE_KEYS, type Package, type Target } from "./workspace";

/** The variables that Cargo sets when it compiles a target, for `env!`. */
export function cargoVariables(owner: Package, target: Target, targetFolder: string): Record<string, string> {
  const [, major = "", minor = "", patch = "", pre = ""] =
    /^(\d+)\.(\d+)\.(\d+)(?:-([^+]*))?/.exec(owner.version) ?? [];
  const variables: Record<string, string> = {
    CARGO_MANIFEST_DIR: path.dirname(owner.manifestPath),
    CARGO_MANIFEST_PATH: owner.manifestPath,
    CARGO_CRATE_NAME: crateName(target.name),
    CARGO_PKG_NAME: owner.name,
    CARGO_PKG_VERSION: owner.version,
    CARGO_PKG_VERSION_MAJOR: major,
    CARGO_PKG_VERSION_MINOR: minor,
    CARGO_PKG_VERSION_PATCH: patch,
    CARGO_PKG_VERSION_PRE: pre,
  };
  for (const key of ["authors", ...DESCRIPTIVE_KEYS]) {
    variables[`CARGO_PKG_${key.toUpperCase().replace("-", "_")}`] = owner.description[key] ?? "";
  }
  if (target.kind === "bin" || target.kind === "example") variables.CARGO_BIN_NAME = target.name;
  if (target.kind === "test" || target.kind === "bench") {
    variables.CARGO_TARGET_TMPDIR = path.join(targetFolder, "tmp");
    for (const { name } of owner.targets.filter(({ kind }) => kind === "bin")) {
      variables[`CARGO_BIN_EXE_${name}`] = path.join(targetFolder, "debug", name);
    }
  }
  return variables;
}
