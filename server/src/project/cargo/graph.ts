import type { CrateSpec, Dependency } from "../../analysis/crate-graph";
import type { ConfiguredLevel } from "../../lint/declarations";
import type { LintSetting } from "../../lint/levels";
import type { CrateId } from "../../span/expansion";
import { normalizeCfg } from "../cfg";
import { crateName } from "../crate-name";
import type { ProjectOptions, TargetDescription } from "../project";
import type { BorrowedScripts } from "./borrowed";
import type { BuildResults, ScriptOutput } from "./build";
import { sideOf, type FeatureResolution, type Side } from "./features";
import { scriptWords } from "./script-words";
import type { Unit } from "./selection";
import { cargoVariables } from "./variables";
import {
  buildScriptOf,
  isProcMacro,
  libraryOf,
  type DeclaredDependency,
  type Package,
  type Workspace,
} from "./workspace";

/** All that decides the crates of a Cargo project, but for what has to be built. */
export interface Plan {
  readonly workspace: Workspace;
  readonly features: FeatureResolution;
  readonly units: readonly Unit[];
  readonly cfg: Readonly<Record<Side, ReadonlySet<string>>>;
  readonly environment: ReadonlyMap<string, string>;
  /** Applied after each package's own. */
  readonly lintLevels: readonly LintSetting[];
  readonly lintCap: ConfiguredLevel | undefined;
  readonly options: ProjectOptions;
}

/** The crates of the selected units and of all they depend on, dependencies first. */
export class CargoGraph {
  readonly crates: CrateSpec[] = [];
  readonly targets = new Map<CrateId, TargetDescription>();
  /** The packages with a build script or a procedural macro library of which `results` has nothing. */
  readonly unbuilt = new Set<Package>();
  /** The keys of the dependencies whose source is not to be had. */
  readonly missing = new Set<string>();
  /** The sides on which each package with a build script is used. */
  readonly scriptSides = new Map<Package, Set<Side>>();

  private readonly ids = new Map<string, CrateId>();
  private readonly usedIds = new Set<CrateId>();
  private readonly selected: ReadonlySet<Package>;

  constructor(
    private readonly plan: Plan,
    private readonly results: BuildResults | undefined,
    private readonly borrowed?: BorrowedScripts,
  ) {
    this.selected = new Set(plan.units.map((unit) => unit.package));
    for (const unit of plan.units) {
      this.add(unit, unit.target.kind === "custom-build" ? "host" : sideOf(unit.package, "target"));
    }
  }

  private add(unit: Unit, side: Side): CrateId {
    const { package: owner, target, mode } = unit;
    const key = [owner.id, target.kind, target.name, mode, side].join(" ");
    const known = this.ids.get(key);
    if (known) return known;
    const id = this.freshId(unit, side);
    this.ids.set(key, id);

    const { workspace, features, options } = this.plan;
    const isScript = target.kind === "custom-build";
    // A build script runs on the host, but has the features of the package that it prepares.
    const packageSide = isScript ? sideOf(owner, "target") : side;
    const declared = features.dependenciesOf(owner, packageSide).filter(({ kind }) => {
      if (kind === "dev") return mode === "test" || target.kind === "example";
      return (kind === "build") === isScript;
    });
    const dependencies = this.dependenciesOf(unit, packageSide, declared);
    const hasScript = !isScript && buildScriptOf(owner) !== undefined;
    const script = hasScript ? this.scriptOutput(owner, side) : undefined;
    const isMember = this.isChecked(unit, side);
    const isMacro = isProcMacro(target);

    const env = new Map([
      ...this.plan.environment,
      ...Object.entries(cargoVariables(owner, target, workspace.targetFolder)),
    ]);
    if (this.selected.has(owner)) env.set("CARGO_PRIMARY_PACKAGE", "1");
    if (script) for (const [name, value] of [...script.env, ["OUT_DIR", script.outFolder]]) env.set(name, value);
    this.crates.push({
      id,
      name: crateName(target.name),
      rootFile: target.rootFile,
      edition: target.edition,
      cfg: new Set([
        ...this.plan.cfg[side],
        ...[...features.featuresOf(owner, packageSide)].sort().map((feature) => `feature="${feature}"`),
        ...(mode === "test" ? ["test"] : []),
        ...(isMacro ? ["proc_macro"] : []),
        ...[...(script?.cfg ?? []), ...(workspace.members.includes(owner.id) ? (options.cfg ?? []) : [])].map(
          normalizeCfg,
        ),
      ]),
      env,
      dependencies,
      isMember,
      isProcMacro: isMacro,
      procMacroLibrary: isMacro && mode === "plain" ? this.results?.libraries[owner.id] : undefined,
      awaitsBuildScript: hasScript && !script,
      buildScriptWords: hasScript && !script && isMember ? scriptWords(owner, workspace) : undefined,
      // Only its manifest says what a library is called, and a package such as `md-5` often calls it otherwise.
      hasUnlistedDependencies: declared.some(
        ({ key, isRenamed, packageId }) => !packageId && !isRenamed && key.includes("-"),
      ),
      lintLevels: isMember ? [...owner.lints, ...this.plan.lintLevels] : [],
      lintCap: this.plan.lintCap,
    });
    if (isMember) this.describe(id, unit);
    return id;
  }

  private dependenciesOf(
    { package: owner, target }: Unit,
    side: Side,
    declared: readonly DeclaredDependency[],
  ): Dependency[] {
    const dependencies = new Map<string, CrateId | undefined>();
    const link = (provider: Package, providerSide: Side, rename?: string): void => {
      const library = libraryOf(provider);
      if (!library) return;
      dependencies.set(
        crateName(rename ?? library.name),
        this.add({ package: provider, target: library, mode: "plain" }, providerSide),
      );
      if (isProcMacro(library) && !this.results?.libraries[provider.id]) this.unbuilt.add(provider);
    };
    for (const dependency of declared) {
      const destination = this.plan.features.follow(dependency, side);
      if (destination) link(...destination, dependency.isRenamed ? dependency.key : undefined);
      else {
        dependencies.set(crateName(dependency.key), undefined);
        this.missing.add(dependency.key);
      }
    }
    if (target.kind !== "lib" && target.kind !== "custom-build") link(owner, side);
    return [...dependencies].map(([name, crate]) => ({ name, crate }));
  }

  private scriptOutput(owner: Package, side: Side): ScriptOutput | undefined {
    this.scriptSides.set(owner, (this.scriptSides.get(owner) ?? new Set<Side>()).add(side));
    const outputs = this.results?.scripts.filter((output) => output.packageId === owner.id) ?? [];
    const output = outputs.find((candidate) => (candidate.side ?? side) === side);
    if (!output) this.unbuilt.add(owner);
    return output ?? this.borrowed?.find(owner, side);
  }

  /**
   * Like `cargo check`, the command line also checks the members that selected ones depend on. An editor checks a
   * library only with `cfg(test)`; the crates that use it still see it without, in a crate that is not a member.
   */
  private isChecked({ package: owner, target, mode }: Unit, side: Side): boolean {
    if (target.kind !== "lib" || mode === "test") return true;
    if (!this.plan.workspace.members.includes(owner.id)) return false;
    if (!this.selected.has(owner)) return true;
    return side === sideOf(owner, "target") && (this.plan.options.purpose === "command-line" || !target.isTested);
  }

  /** Readable, and the same from one load to the next, so that the analysis keeps its results. */
  private freshId({ package: owner, target, mode }: Unit, side: Side): CrateId {
    const role = target.kind === "lib" ? "" : `/${target.kind}/${target.name}`;
    let id = `${owner.name}@${owner.version}${role}${mode === "test" ? "+test" : ""}${side === "host" ? "+host" : ""}`;
    while (this.usedIds.has(id)) id += "'";
    this.usedIds.add(id);
    return id;
  }

  private describe(id: CrateId, { package: owner, target }: Unit): void {
    this.targets.set(id, {
      packageId: owner.id,
      manifestPath: owner.manifestPath,
      name: target.name,
      kinds: target.kind === "lib" ? target.crateTypes : [target.kind],
      crateTypes: target.crateTypes,
      isSelected: this.selected.has(owner),
    });
  }
}
