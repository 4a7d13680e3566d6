import type { CargoSelection } from "../project";
import { LATEST_EDITION, parseEdition, type Edition } from "../span/edition";

const MAX_DELAY_MS = 10_000;

/** The `spanwise` section of the client's settings. client/package.json describes each. */
export interface Settings {
  readonly delay: number;
  readonly dimInactiveCode: boolean;
  /** `auto` leaves navigation and symbols to rust-analyzer, if the client says that it has it. */
  readonly navigation: "auto" | "on" | "off";
  readonly translations: string | undefined;
  /** A change to any of these loads the projects again. */
  readonly project: {
    readonly cargo: CargoSelection;
    readonly runsBuilds: boolean;
    readonly cfg: readonly string[];
    readonly edition: Edition;
  };
}

/** A value that is missing, or of the wrong type, takes its default. */
export function readSettings(section: unknown): Settings {
  const at = (name: string): unknown => name.split(".").reduce(field, section);
  const text = (name: string): string | undefined => [at(name)].find(isText);
  const texts = (name: string): string[] => [at(name)].flat().filter(isText);
  const delay = at("diagnostics.delay");
  return {
    delay: typeof delay === "number" ? Math.min(Math.max(delay, 0), MAX_DELAY_MS) : 0,
    dimInactiveCode: at("diagnostics.dimInactiveCode") !== false,
    navigation: (["on", "off"] as const).find((value) => value === at("navigation")) ?? "auto",
    translations: text("translations"),
    project: {
      cargo: {
        features: texts("cargo.features"),
        allFeatures: at("cargo.allFeatures") === true,
        noDefaultFeatures: at("cargo.noDefaultFeatures") === true,
        target: text("cargo.target"),
        offline: at("cargo.offline") === true,
      },
      runsBuilds: at("cargo.build") !== false,
      cfg: texts("cfg"),
      edition: parseEdition(text("edition") ?? "") ?? LATEST_EDITION,
    },
  };
}

export function field(object: unknown, name: string): unknown {
  return typeof object === "object" && object !== null ? (object as Record<string, unknown>)[name] : undefined;
}

function isText(value: unknown): value is string {
  return typeof value === "string" && value !== "";
}
