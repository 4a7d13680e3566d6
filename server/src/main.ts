#!/usr/bin/env node
import { runCommandLine } from "./cli/main";

void runCommandLine(process.argv.slice(2), async () => {
  const { startServer } = await import("./lsp/server").catch((error: Error) => Promise.reject(error));
  startServer();
});
