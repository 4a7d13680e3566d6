import type { Plugin } from "../expand/procedural/job";
import type { Crate } from "../resolve/crate";
import { Namespace } from "../resolve/def";
import type { Module } from "../resolve/module";
import type { LintFacts } from "./declarations";

interface PluginLintFacts extends LintFacts {
  readonly documentation: string;
}

/**
 * The lints that plug-ins declare, as one crate names them: after the crate that defines their macros, or after any
 * dependency that exports one of those macros.
 */
export class PluginLints {
  constructor(
    private readonly crate: Crate,
    private readonly plugins: readonly Plugin[],
  ) {}

  find(name: string): PluginLintFacts | undefined {
    const [prefix, last, ...rest] = name.split("::");
    for (const plugin of rest.length === 0 ? this.plugins : []) {
      const lint = plugin.lints.find((declared) => declared.name === last);
      if (!lint || !this.isPrefixOf(plugin, prefix)) continue;
      const own = `${plugin.crate}::${last}`;
      return {
        name: own,
        defaultLevel: lint.level,
        groups: [],
        // Its author has chosen the span.
        firesInForeignMacros: true,
        documentation: lint.documentation,
        isAlsoNamed: (other) => this.find(other)?.name === own,
      };
    }
    return undefined;
  }

  hasPrefix(prefix: string): boolean {
    return this.plugins.some((plugin) => this.isPrefixOf(plugin, prefix));
  }

  names(): string[] {
    return this.plugins.flatMap((plugin) =>
      [...new Set([plugin.crate, ...(this.crate.host?.dependencyNames ?? [])])]
        .filter((prefix) => this.isPrefixOf(plugin, prefix))
        .flatMap((prefix) => plugin.lints.map(({ name }) => `${prefix}::${name}`)),
    );
  }

  private isPrefixOf(plugin: Plugin, prefix: string): boolean {
    if (prefix === plugin.crate) return true;
    const { host } = this.crate;
    const dependency = host?.dependencyNames.includes(prefix) ? host.dependency(prefix) : undefined;
    // Looking at the graph first spares building the name tables of unrelated crates.
    return dependency !== undefined && leadsTo(dependency, plugin.crate) && exportsMacroOf(dependency, plugin);
  }
}

function leadsTo(start: Crate, name: string): boolean {
  const reached = new Set([start]);
  for (const { host, settings } of reached) {
    if (settings.name === name) return true;
    for (const dependency of host?.dependencyNames ?? []) reached.add(host?.dependency(dependency) ?? start);
  }
  return false;
}

function exportsMacroOf({ root }: Crate, { crate, macros }: Plugin): boolean {
  const modules = new Set<Module>([root]);
  for (const module of modules) {
    for (const { def, reach } of module.bindings(Namespace.Macro).values()) {
      const isDescribed = def.owner?.crate.settings.name === crate && macros.some(({ name }) => name === def.name);
      if (isDescribed && reach === "public") return true;
    }
    for (const { def, reach } of module.bindings(Namespace.Type).values()) {
      if (reach === "public" && def.kind === "module" && def.members?.crate.host) modules.add(def.members);
    }
    for (const { reach, target } of module.globs) if (reach === "public" && target) modules.add(target);
  }
  return false;
}
