// What the server and its clients say beyond LSP. The VS Code client imports this file, and docs/editors.md lists it.
import type { TextDocumentPositionParams } from "vscode-languageserver";

export interface InitializationOptions {
  /** When false, no program runs on the workspace's behalf. A client that does not say trusts its workspace. */
  readonly isTrusted?: boolean;
  /** rust-analyzer serves the same files. */
  readonly hasRustAnalyzer?: boolean;
  /** The `spanwise` section of the settings, so that loading need not wait for `workspace/configuration`. */
  readonly settings?: unknown;
}

export const STATUS_NOTIFICATION = "spanwise/status";

export interface Status {
  /** `limited` means that some names cannot be checked, `failed` that a project could not be read. */
  readonly state: "loading" | "ready" | "limited" | "failed";
  readonly causes: readonly string[];
}

export const TRUST_NOTIFICATION = "spanwise/didChangeTrust";

export interface TrustParams {
  readonly isTrusted: boolean;
}

export const RUST_ANALYZER_NOTIFICATION = "spanwise/didChangeRustAnalyzer";

export interface RustAnalyzerParams {
  readonly hasRustAnalyzer: boolean;
}

/** Takes a position, and gives the diagnostics on its line as `spanwise check` prints them. */
export const RENDER_REQUEST = "spanwise/renderDiagnostics";

export type RenderResult = string | null;

export const EXPLAIN_REQUEST = "spanwise/explain";

/** An error code or a lint, by name or by a position on the line of a diagnostic. */
export type ExplainParams = { readonly id: string } | TextDocumentPositionParams;

export type ExplainResult = { readonly id: string; readonly markdown: string } | null;

/** The scheme of the stepper's views, whose text `workspace/textDocumentContent` gives. */
export const STEPPER_SCHEME = "spanwise-expansion";

/**
 * For `workspace/executeCommand`. `open` takes a `TextDocumentPositionParams` and gives the URI of a view, or `null`.
 * The others take that URI, and `pick` also what a code lens names a call by.
 */
export const STEPPER_COMMANDS = {
  open: "spanwise.stepper.open",
  step: "spanwise.stepper.step",
  back: "spanwise.stepper.back",
  all: "spanwise.stepper.all",
  restart: "spanwise.stepper.restart",
  pick: "spanwise.stepper.pick",
} as const;
