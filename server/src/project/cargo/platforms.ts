import type { ProjectOptions } from "../project";
import { loadPlatform, type Platform } from "../toolchain";
import type { CargoConfig, RustFlags } from "./config";
import type { Side } from "./features";
import type { Profile, Workspace } from "./workspace";

interface PlatformsRequest {
  readonly folder: string;
  readonly workspace: Workspace;
  readonly config: CargoConfig;
  /** The target, if one was named. */
  readonly triple: string | undefined;
  readonly options: ProjectOptions;
}

/** The platform of each side as Cargo compiles for it: with rustflags and the profile applied. */
export async function configurePlatforms(
  { host, target }: Record<Side, Platform>,
  { folder, workspace, config, triple, options }: PlatformsRequest,
): Promise<Record<Side, Platform> & { flags: RustFlags }> {
  const flags = config.rustFlags(target.triple, new Set(target.cfg));
  const tuned = flags.codegen.length > 0 ? await loadPlatform(folder, triple, flags.codegen, options) : target;
  const name = options.cargo?.release ? "release" : "dev";
  const profile = config.profile(name, workspace.profiles[name]);
  const under = ({ debugAssertions, panic }: Profile): string[] => [
    ...tuned.cfg
      .filter((option) => debugAssertions || option !== "debug_assertions")
      .map((option) => (panic === "abort" && option.startsWith("panic=") ? 'panic="abort"' : option)),
    ...flags.cfg,
  ];
  return {
    flags,
    target: { ...target, cfg: under(profile), problems: tuned.problems },
    // With a target named, Cargo passes its flags only to what is compiled for that target.
    host: triple ? host : { ...host, cfg: under({ ...profile, panic: undefined }) },
  };
}
