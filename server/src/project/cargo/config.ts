import path from "node:path";
import type { ConfiguredLevel } from "../../lint/declarations";
import type { LintSetting } from "../../lint/levels";
import { matchesPlatform, normalizeCfg } from "../cfg";
import { ancestorsOf, exists } from "../disk";
import { readToml, type Value } from "../document";
import { cargoHome } from "../programs";
import { LEVELS } from "../settings";
import type { Profile } from "./workspace";

/** What the flags that Cargo passes to rustc mean for us. */
export interface RustFlags {
  readonly cfg: readonly string[];
  readonly lintLevels: readonly LintSetting[];
  readonly lintCap: ConfiguredLevel | undefined;
  /** Those from which rustc derives `cfg` options, such as `-Ctarget-feature=+avx2`. */
  readonly codegen: readonly string[];
}

/** The `.cargo/config.toml` files that apply in a folder, and the variables that override them. */
export class CargoConfig {
  /** Every place where such a file may be, nearest first. */
  readonly files: readonly string[];
  private readonly documents: readonly Value[];

  constructor(private readonly folder: string) {
    const homes = new Set([...ancestorsOf(folder).map((ancestor) => path.join(ancestor, ".cargo")), cargoHome()]);
    const choices = [...homes].map((home) => ["config", "config.toml"].map((name) => path.join(home, name)));
    this.files = choices.flat();
    this.documents = choices.flatMap((files) => files.find(exists) ?? []).map(readToml);
  }

  /** The platform that `build.target` names; of several, the first. */
  get target(): string | undefined {
    const named =
      process.env.CARGO_BUILD_TARGET || this.documents.flatMap((file) => words(file.get("build").get("target")))[0];
    return named === "host-tuple" ? undefined : named;
  }

  /** Where Cargo keeps intermediate files, if that is configured. */
  get buildFolder(): string | undefined {
    const named = (key: string): string | undefined => {
      const entry = this.documents.map((file) => file.get("build").get(key)).find(({ raw }) => typeof raw === "string");
      return entry && path.resolve(entry.file, "../..", entry.requiredString());
    };
    const { CARGO_BUILD_BUILD_DIR, CARGO_TARGET_DIR, CARGO_BUILD_TARGET_DIR } = process.env;
    const folder =
      CARGO_BUILD_BUILD_DIR || named("build-dir") || CARGO_TARGET_DIR || CARGO_BUILD_TARGET_DIR || named("target-dir");
    return folder && path.resolve(this.folder, folder);
  }

  /** `base` with the `[env]` table applied. */
  environment(base: ReadonlyMap<string, string>): Map<string, string> {
    const result = new Map(base);
    for (const [name, entry] of this.documents.toReversed().flatMap((file) => file.get("env").entries())) {
      const says = (key: string): boolean => entry.isTable && entry.get(key).boolean() === true;
      const value = (entry.isTable ? entry.get("value") : entry).requiredString();
      if (base.has(name) && !says("force")) continue;
      result.set(name, says("relative") ? path.resolve(entry.file, "../..", value) : value);
    }
    return result;
  }

  /** Variables, and then these files, override what the manifest says. */
  profile(name: string, manifest: Profile): Profile {
    const variable = (key: string): string | undefined => process.env[`CARGO_PROFILE_${name.toUpperCase()}_${key}`];
    const setting = (key: string): Value | undefined =>
      this.documents.map((file) => file.get("profile").get(name).get(key)).find(({ isPresent }) => isPresent);
    const assertions = variable("DEBUG_ASSERTIONS");
    return {
      debugAssertions: assertions
        ? assertions === "true"
        : (setting("debug-assertions")?.boolean() ?? manifest.debugAssertions),
      panic: variable("PANIC") ?? setting("panic")?.string() ?? manifest.panic,
    };
  }

  rustFlags(triple: string, cfg: ReadonlySet<string>): RustFlags {
    return interpret(this.flagWords(triple, cfg));
  }

  /** The first source that is set wins, in Cargo's order. */
  private flagWords(triple: string, cfg: ReadonlySet<string>): string[] {
    const { CARGO_ENCODED_RUSTFLAGS, RUSTFLAGS, CARGO_BUILD_RUSTFLAGS } = process.env;
    if (CARGO_ENCODED_RUSTFLAGS !== undefined) return CARGO_ENCODED_RUSTFLAGS.split("\x1f");
    if (RUSTFLAGS !== undefined) return split(RUSTFLAGS);
    const documents = this.documents.toReversed();
    const forPlatform = documents
      .flatMap((file) => file.get("target").entries())
      .flatMap(([platform, table]) => (matchesPlatform(platform, triple, cfg) ? words(table.get("rustflags")) : []))
      .concat(split(process.env[`CARGO_TARGET_${triple.toUpperCase().replace(/\W/g, "_")}_RUSTFLAGS`]));
    if (forPlatform.length > 0) return forPlatform;
    return [...documents.flatMap((file) => words(file.get("build").get("rustflags"))), ...split(CARGO_BUILD_RUSTFLAGS)];
  }
}

/** The names of the variables that change what Cargo resolves or builds. */
export function configVariables(): string[] {
  const pattern = /^(CARGO_(HOME$|BUILD_|TARGET_|PROFILE_|RESOLVER_|ENCODED_RUSTFLAGS$)|RUSTFLAGS$|RUSTC_BOOTSTRAP$)/;
  return Object.keys(process.env)
    .filter((name) => pattern.test(name))
    .sort();
}

function interpret(flags: readonly string[]): RustFlags {
  const cfg: string[] = [];
  const lintLevels: LintSetting[] = [];
  const codegen: string[] = [];
  let lintCap: ConfiguredLevel | undefined;
  for (let index = 0; index < flags.length; index++) {
    const match = /^(?:-([AWDFC])|--(cfg|allow|warn|deny|forbid|cap-lints|codegen)(?:=|$))(.*)/s.exec(flags[index]);
    if (!match) continue;
    const name = match[2] ?? match[1].toLowerCase();
    const value = match[3] || (flags[++index] ?? "");
    const level = LEVELS.find((candidate) => candidate.startsWith(name));
    if (level) lintLevels.push({ name: value.replaceAll("-", "_"), level, origin: "command-line" });
    else if (name === "cfg") cfg.push(normalizeCfg(value));
    else if (name === "cap-lints") lintCap ??= LEVELS.find((candidate) => candidate === value);
    else if (/^(target[-_](feature|cpu)|panic|debug[-_]assertions)\b/.test(value)) codegen.push(`-C${value}`);
  }
  return { cfg, lintLevels, lintCap, codegen };
}

function words(value: Value): string[] {
  return typeof value.raw === "string" ? split(value.raw) : value.strings();
}

function split(text: string | undefined): string[] {
  return text?.split(/\s+/).filter(Boolean) ?? [];
}
