import {
  isProcMacro,
  libraryOf,
  type DeclaredDependency,
  type Package,
  type PackageId,
  type Workspace,
} from "./workspace";

/** Build scripts, procedural macros and their dependencies are compiled for the host, with features of their own. */
export type Side = "target" | "host";

export interface FeatureRequest {
  readonly package: Package;
  /** As in a feature's list: `name` or `dependency/name`. */
  readonly features: readonly string[];
}

interface FeatureContext {
  readonly workspace: Workspace;
  readonly devDependencies: "used" | "unused";
  isOnPlatform(platform: string, side: Side): boolean;
}

interface Activation {
  readonly package: Package;
  readonly side: Side;
  readonly features: Set<string>;
  /** The keys of the optional dependencies that are on. */
  readonly optional: Set<string>;
  /** For each `dependency?/feature`, the key and the feature. */
  readonly weak: [string, string][];
}

/**
 * The features and optional dependencies that Cargo turns on for the selected packages. `cargo metadata` cannot say
 * this: it unifies over all members, platforms and kinds of dependency.
 */
export class FeatureResolution {
  private readonly packages: ReadonlyMap<PackageId, Package>;
  private readonly selected: ReadonlySet<Package>;
  private readonly activations = new Map<string, Activation>();

  constructor(
    private readonly context: FeatureContext,
    requests: readonly FeatureRequest[],
  ) {
    this.packages = new Map(context.workspace.packages.map((entry) => [entry.id, entry]));
    this.selected = new Set(requests.map((request) => request.package));
    for (const request of requests) {
      const activation = this.activate(request.package, sideOf(request.package, "target"));
      for (const feature of request.features) this.enable(activation, feature);
    }
  }

  featuresOf(owner: Package, side: Side): ReadonlySet<string> {
    return this.activations.get(this.keyOf(owner, side))?.features ?? new Set();
  }

  /** The dependencies of any kind that are on, and meant for this platform. */
  dependenciesOf(owner: Package, side: Side): DeclaredDependency[] {
    const optional = this.activations.get(this.keyOf(owner, side))?.optional;
    return owner.dependencies.filter(
      (dependency) => (!dependency.isOptional || optional?.has(dependency.key)) && this.isOnPlatform(dependency, side),
    );
  }

  /** The package that a dependency leads to, and the side that it is compiled for. */
  follow(dependency: DeclaredDependency, from: Side): [Package, Side] | undefined {
    const found = this.packages.get(dependency.packageId ?? "");
    return found && [found, sideOf(found, dependency.kind === "build" ? "host" : from)];
  }

  private keyOf(owner: Package, side: Side): string {
    return this.context.workspace.unifiesFeatures ? owner.id : `${side} ${owner.id}`;
  }

  private activate(owner: Package, side: Side): Activation {
    const known = this.activations.get(this.keyOf(owner, side));
    if (known) return known;
    const activation: Activation = { package: owner, side, features: new Set(), optional: new Set(), weak: [] };
    this.activations.set(this.keyOf(owner, side), activation);
    for (const dependency of this.counted(activation)) if (!dependency.isOptional) this.use(activation, dependency, []);
    return activation;
  }

  /** The dependencies whose features count. */
  private counted({ package: owner, side }: Activation, key?: string): DeclaredDependency[] {
    const { workspace, devDependencies } = this.context;
    return owner.dependencies.filter((dependency) => {
      if (key !== undefined && dependency.key !== key) return false;
      if (dependency.kind === "dev" && !this.selected.has(owner)) return false;
      if (workspace.unifiesFeatures) return true;
      return (dependency.kind !== "dev" || devDependencies === "used") && this.isOnPlatform(dependency, side);
    });
  }

  private isOnPlatform({ platform, kind }: DeclaredDependency, side: Side): boolean {
    return !platform || this.context.isOnPlatform(platform, kind === "build" ? "host" : side);
  }

  private use(user: Activation, dependency: DeclaredDependency, extra: readonly string[]): void {
    const destination = this.follow(dependency, user.side);
    if (!destination) return;
    const activation = this.activate(...destination);
    const defaults = dependency.usesDefaultFeatures ? ["default"] : [];
    for (const feature of [...defaults, ...dependency.features, ...extra]) this.enable(activation, feature);
  }

  private enable(activation: Activation, value: string): void {
    const { features } = activation.package;
    const [, key, weakness, inner] = /^(.*?)(\??)\/(.*)$/.exec(value) ?? [];
    if (inner !== undefined) {
      for (const dependency of this.counted(activation, key)) {
        if (dependency.isOptional && weakness && !activation.optional.has(key)) {
          activation.weak.push([key, inner]);
          continue;
        }
        if (dependency.isOptional) this.enableOptional(activation, key);
        if (dependency.isOptional && !weakness) this.enable(activation, key);
        this.use(activation, dependency, [inner]);
      }
    } else if (value.startsWith("dep:")) {
      this.enableOptional(activation, value.slice("dep:".length));
    } else if (Object.hasOwn(features, value) && !activation.features.has(value)) {
      activation.features.add(value);
      for (const implied of features[value]) this.enable(activation, implied);
    }
  }

  private enableOptional(activation: Activation, key: string): void {
    if (activation.optional.has(key)) return;
    activation.optional.add(key);
    const waiting = activation.weak.filter(([waitingKey]) => waitingKey === key).map(([, feature]) => feature);
    for (const dependency of this.counted(activation, key)) this.use(activation, dependency, waiting);
  }
}

export function sideOf(owner: Package, user: Side): Side {
  return isProcMacro(libraryOf(owner)) ? "host" : user;
}
