import * as vscode from "vscode";
import type { Status } from "../../server/src/lsp/protocol";

const LOOKS: Record<Status["state"], { icon: string; summary: string }> = {
  loading: { icon: "sync~spin", summary: "Spanwise is loading the workspace." },
  ready: { icon: "check", summary: "Spanwise is ready." },
  limited: { icon: "info", summary: "Spanwise cannot check some names." },
  failed: { icon: "error", summary: "Spanwise has a problem." },
};

/** The server's state in the status bar, with its causes in the tooltip. */
export class StatusItem implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Left);

  constructor() {
    this.item.name = "Spanwise";
    this.item.command = "spanwise.showLog";
  }

  show({ state, causes }: Status): void {
    const { icon, summary } = LOOKS[state];
    this.item.text = `$(${icon}) Spanwise`;
    this.item.tooltip = [summary, ...causes].join("\n\n");
    this.item.accessibilityInformation = { label: [summary, ...causes].join(" ") };
    this.item.backgroundColor = state === "failed" ? new vscode.ThemeColor("statusBarItem.errorBackground") : undefined;
    this.item.show();
  }

  dispose(): void {
    this.item.dispose();
  }
}
