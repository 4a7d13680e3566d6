import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { Server } from "./server";
import { StatusItem } from "./status-item";
import { registerStepper } from "./stepper";

let server: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const log = vscode.window.createOutputChannel("Spanwise", { log: true });
  const status = new StatusItem();
  server = new Server(context, log, status);
  context.subscriptions.push(log, status, ...registerCommands(server, log), ...registerStepper(server));
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await server?.stop();
}
