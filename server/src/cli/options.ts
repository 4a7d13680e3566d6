import path from "node:path";
import { InvalidArgumentError, Option, type Command } from "commander";
import type { ConfiguredLevel } from "../lint/declarations";
import type { LintSetting } from "../lint/levels";
import { loadTranslator, type CargoSelection, type ProjectOptions } from "../project";
import { ALL_TARGETS } from "../project/cargo/selection";
import { LEVELS } from "../project/settings";
import { EDITIONS, parseEdition } from "../span/edition";
import { Console, type ColorChoice, type Remapping } from "./console";

const NAMED_KINDS = [
  ["bin", "bins"],
  ["example", "examples"],
  ["test", "tests"],
  ["bench", "benches"],
] as const;

type TargetFlags = Partial<
  Record<(typeof NAMED_KINDS)[number][0], string[]> & Record<(typeof NAMED_KINDS)[number][1], boolean>
>;

export interface ProjectFlags extends TargetFlags {
  readonly manifestPath?: string;
  readonly package?: string[];
  readonly workspace?: boolean;
  readonly all?: boolean;
  readonly exclude?: string[];
  readonly lib?: boolean;
  readonly allTargets?: boolean;
  readonly features?: string[];
  readonly allFeatures?: boolean;
  readonly defaultFeatures: boolean;
  readonly target?: string;
  readonly release?: boolean;
  readonly offline?: boolean;
  readonly locked?: boolean;
  readonly frozen?: boolean;
  readonly untrusted?: boolean;
  readonly edition?: string;
  readonly cfg?: string[];
}

export interface OutputFlags {
  readonly color?: ColorChoice;
  readonly locale?: string;
  readonly localeDir?: string;
  readonly remapPathPrefix?: Remapping[];
}

/** The flags of every command that loads a project. */
export function addProjectFlags(command: Command): Command {
  command
    .argument("[path]", "a Rust file, a manifest, or a folder in a project", ".")
    .optionsGroup("Project:")
    .option("--manifest-path <file>", "the Cargo.toml to use, instead of a path")
    .option("--untrusted", "start no program: no Cargo, rustc, build script or procedural macro")
    .addOption(
      new Option("--edition <year>", "the edition of a lone file (default: 2024)").choices(EDITIONS.map(String)),
    )
    .option("--cfg <option>", 'set a cfg option, such as `docsrs` or `level="3"`', append)
    .optionsGroup("As in Cargo:")
    .option("-p, --package <name>", "take this member", append)
    .option("--workspace", "take every member")
    .addOption(new Option("--all").hideHelp())
    .option("--exclude <name>", "leave this member out", append)
    .option("--lib", "take the library");
  for (const [one, all] of NAMED_KINDS) {
    command.option(`--${one} <name>`, `take this ${one} target`, append).option(`--${all}`, `take all ${one} targets`);
  }
  return command
    .option("--all-targets", "take every target")
    .option("--features <list>", "turn these features on", append)
    .option("--all-features", "turn every feature on")
    .option("--no-default-features", "leave the default features off")
    .option("--target <triple>", "use the cfg options and dependencies of this platform")
    .option("-r, --release", "use the cfg options of the release profile")
    .option("--offline", "keep Cargo off the network")
    .option("--locked", "keep Cargo from changing Cargo.lock")
    .option("--frozen", "both --offline and --locked");
}

export function projectOptions(flags: ProjectFlags): ProjectOptions {
  const targets: NonNullable<CargoSelection["targets"]> = [
    ...(flags.allTargets ? ALL_TARGETS : []),
    ...(flags.lib ? [{ kind: "lib" } as const] : []),
    ...NAMED_KINDS.flatMap(([kind, all]) => [
      ...(flags[all] ? [{ kind }] : []),
      ...(flags[kind] ?? []).map((name) => ({ kind, name })),
    ]),
  ];
  return {
    purpose: "command-line",
    trust: flags.untrusted ? "untrusted" : "trusted",
    edition: parseEdition(flags.edition ?? ""),
    cfg: flags.cfg,
    cargo: {
      packages: flags.package,
      workspace: flags.workspace ?? flags.all,
      exclude: flags.exclude,
      targets,
      features: flags.features?.flatMap((list) => list.split(/[\s,]+/)).filter(Boolean),
      allFeatures: flags.allFeatures,
      noDefaultFeatures: !flags.defaultFeatures,
      target: flags.target,
      release: flags.release,
      offline: flags.offline ?? flags.frozen,
      locked: flags.locked ?? flags.frozen,
    },
  };
}

/** Adds `-A`, `-W`, `-D`, `-F` and `--cap-lints`. The list that it returns fills in the order of the command line. */
export function addLintFlags(command: Command): readonly LintSetting[] {
  const settings: LintSetting[] = [];
  const add = (level: ConfiguredLevel) => (name: string) =>
    settings.push({ name: name.replaceAll("-", "_"), level, origin: "command-line" });
  command.optionsGroup("Lints:");
  for (const level of LEVELS) {
    command.option(
      `-${level[0].toUpperCase()}, --${level} <lint>`,
      `set a lint or a group to \`${level}\``,
      add(level),
    );
  }
  command.addOption(new Option("--cap-lints <level>", "the highest level that any lint may have").choices(LEVELS));
  return settings;
}

export function addOutputFlags(command: Command): Command {
  return command
    .optionsGroup("Output:")
    .addOption(new Option("--color <when>", "when to use colour").choices(["auto", "always", "never"]).default("auto"))
    .option("--locale <tag>", "the language of messages (default: that of the environment)")
    .addOption(new Option("--locale-dir <folder>", "a folder of translations").env("SPANWISE_LOCALE_DIR"))
    .option("--remap-path-prefix <from=to>", "rewrite the start of paths in all output", appendRemapping);
}

export function consoleFor({ color, locale, localeDir, remapPathPrefix }: OutputFlags): Console {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  const translator = loadTranslator(locale || LC_ALL || LC_MESSAGES || LANG, localeDir);
  return new Console(translator, color ?? "auto", remapPathPrefix ?? []);
}

function append(value: string, earlier: string[] = []): string[] {
  return [...earlier, value];
}

function appendRemapping(value: string, earlier: Remapping[] = []): Remapping[] {
  const at = value.lastIndexOf("=");
  if (at < 1) throw new InvalidArgumentError("It must have the form FROM=TO.");
  const from = path.normalize(value.slice(0, at)).replace(/(?<=.)[\\/]$/, "");
  return [...earlier, { from, to: value.slice(at + 1) }];
}
