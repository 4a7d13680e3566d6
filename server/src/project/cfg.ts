const ARCHITECTURES: Record<string, string> = {
  x64: "x86_64",
  ia32: "x86",
  arm64: "aarch64",
  ppc64: "powerpc64",
  loong64: "loongarch64",
};
const SYSTEMS: Record<string, string> = { win32: "windows", darwin: "macos", sunos: "solaris" };

const arch = ARCHITECTURES[process.arch] ?? process.arch;
const system = SYSTEMS[process.platform] ?? process.platform;

export function builtInHostTriple(): string {
  const rest = { linux: "unknown-linux-gnu", windows: "pc-windows-msvc", macos: "apple-darwin" }[system];
  return `${arch === "x86" ? "i686" : arch}-${rest ?? `unknown-${system}`}`;
}

/** The options of this machine, as far as Node knows them, for when rustc cannot be asked. */
export function builtInHostCfg(): string[] {
  const family = system === "windows" ? "windows" : "unix";
  const width = /64|s390x/.test(arch) ? "64" : "32";
  const values: Record<string, string[]> = {
    panic: ["unwind"],
    target_abi: [""],
    target_arch: [arch],
    target_endian: [arch === "s390x" ? "big" : "little"],
    target_env: [{ linux: "gnu", windows: "msvc" }[system] ?? ""],
    target_family: [family],
    target_feature: { x86_64: ["fxsr", "sse", "sse2"], x86: ["fxsr", "sse", "sse2"], aarch64: ["neon"] }[arch] ?? [],
    target_has_atomic: ["8", "16", "32", "64", "ptr"],
    target_os: [system],
    target_pointer_width: [width],
    target_vendor: [{ macos: "apple", windows: "pc" }[system] ?? "unknown"],
  };
  const pairs = Object.entries(values).flatMap(([name, list]) => list.map((value) => `${name}="${value}"`));
  return ["debug_assertions", family, ...pairs];
}

/** An option as `--cfg` or a build script gives it, in the form of `CfgOptions`. The quotes may be left out. */
export function normalizeCfg(option: string): string {
  const match = /^\s*([^=\s]+)\s*=\s*(?:"(.*)"|(.*?))\s*$/s.exec(option);
  if (!match) return option.trim();
  const [, name, inQuotes, bare] = match;
  return `${name}="${bare ?? inQuotes.replace(/\\(["'\\])/g, "$1")}"`;
}

/** Whether the `cfg(…)` or the triple that Cargo's manifests and configuration use names this platform. */
export function matchesPlatform(platform: string, triple: string, cfg: ReadonlySet<string>): boolean {
  if (!/^cfg\s*\(/.test(platform)) return platform === triple;
  const open: { operator: string; operands: boolean[] }[] = [{ operator: "all", operands: [] }];
  for (const [token, operator] of platform.matchAll(/(\w+)\s*\(|\)|\w+(?:\s*=\s*"[^"]*")?/g)) {
    if (operator) open.push({ operator, operands: [] });
    else if (token !== ")") open.at(-1)?.operands.push(token === "true" || cfg.has(normalizeCfg(token)));
    else if (open.length > 1) {
      const [{ operator: closed, operands }] = open.splice(-1);
      open
        .at(-1)
        ?.operands.push(closed === "any" ? operands.includes(true) : operands.includes(false) === (closed === "not"));
    }
  }
  return open[0].operands[0] ?? false;
}
