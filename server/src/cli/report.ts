import type { CrateSpec } from "../analysis/crate-graph";
import type { Diagnostic } from "../diagnostics/diagnostic";
import { allOf, msg } from "../diagnostics/message";
import { renderGithub, renderHeadline, renderHuman, renderShort, toRustcJson, type RenderOptions } from "../ide/render";
import type { Project } from "../project";
import { backtrace, locate } from "../span/span";
import type { Console } from "./console";

export const MESSAGE_FORMATS = ["human", "short", "json", "github"] as const;
export type MessageFormat = (typeof MESSAGE_FORMATS)[number];

/** Prints diagnostics crate by crate, each once however many targets share its file, and then the closing line. */
export class Report {
  private readonly seen = new Set<string>();
  private readonly options: RenderOptions;
  private errors = 0;
  private warnings = 0;
  private firstCode: string | undefined;

  constructor(
    private readonly project: Project,
    private readonly console: Console,
    private readonly format: MessageFormat,
    frames: RenderOptions["backtrace"],
  ) {
    // Cargo's JSON names files from the workspace's root. People need paths that work where they are.
    const isLikeCargo = format === "json" && project.kind !== "lone-file";
    const base = format === "github" ? process.env.GITHUB_WORKSPACE : undefined;
    const options = console.renderOptions(isLikeCargo ? project.root : base || process.cwd());
    this.options = { ...options, backtrace: frames, colors: format === "json" ? "none" : options.colors };
  }

  get hasErrors(): boolean {
    return this.errors > 0;
  }

  add(crate: CrateSpec, diagnostics: readonly Diagnostic[]): void {
    const keys = diagnostics.map(identityOf);
    const fresh = diagnostics.filter((_, index) => !this.seen.has(keys[index]));
    for (const key of keys) this.seen.add(key);
    for (const { severity, code } of fresh) {
      if (severity === "error") this.errors++;
      if (severity === "warning") this.warnings++;
      this.firstCode ??= code;
    }
    if (fresh.length > 0) process.stdout.write(fresh.map((diagnostic) => this.render(crate, diagnostic)).join(""));
  }

  finish(): void {
    if (this.format === "json") {
      process.stdout.write(jsonLine({ reason: "build-finished", success: !this.hasErrors }));
      return;
    }
    const counts = [
      ...(this.errors > 0 ? [msg("cli-errors", { count: this.errors })] : []),
      ...(this.warnings > 0 ? [msg("cli-warnings", { count: this.warnings })] : []),
    ];
    if (counts.length === 0) return;
    const { translator } = this.options;
    const summary = translator.format(msg("cli-summary", { counts: allOf(counts) }));
    const lines = [renderHeadline(this.hasErrors ? "error" : "warning", undefined, summary, this.options)];
    if (this.format === "human" && this.firstCode) {
      const hint = translator.format(msg("cli-explain-hint", { code: this.firstCode }));
      lines.push(renderHeadline("note", undefined, hint, this.options));
    }
    (this.format === "human" ? process.stdout : process.stderr).write(`${lines.join("\n")}\n`);
  }

  private render(crate: CrateSpec, diagnostic: Diagnostic): string {
    switch (this.format) {
      case "human":
        return `${renderHuman(diagnostic, this.options)}\n`;
      case "short":
        return renderShort(diagnostic, this.options);
      case "github":
        return renderGithub(diagnostic, this.options);
      case "json":
        return jsonLine(this.compilerMessage(crate, diagnostic));
    }
  }

  private compilerMessage(crate: CrateSpec, diagnostic: Diagnostic): object {
    const target = this.project.targets.get(crate.id);
    return {
      reason: "compiler-message",
      package_id: target && this.console.remapPackageId(target.packageId),
      manifest_path: target && this.console.displayPath(target.manifestPath),
      target: {
        kind: target?.kinds,
        crate_types: target?.crateTypes,
        name: target?.name,
        src_path: this.console.displayPath(crate.rootFile),
        edition: String(crate.edition),
      },
      message: toRustcJson(diagnostic, this.options),
    };
  }
}

/** JSON allows these control characters as they are, but a terminal would obey them. */
function jsonLine(value: object): string {
  const escape = (character: string): string => `\\u${character.charCodeAt(0).toString(16).padStart(4, "0")}`;
  return `${JSON.stringify(value).replace(/[\x7f-\x9f\u2028-\u202e\u2066-\u2069]/g, escape)}\n`;
}

function identityOf({ severity, code, lint, message, span }: Diagnostic): string {
  const places = [span, ...backtrace(span).map((frame) => frame.callSite)].map(locate);
  return JSON.stringify([
    severity,
    code,
    lint,
    message,
    places.map(({ source, start, end }) => [source.path, start, end]),
  ]);
}
