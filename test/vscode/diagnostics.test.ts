import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { useWorkbench } from "./workbench";

const EXAMPLE = path.join(__dirname, "../../examples/mistakes");
const FILES = ["Cargo.toml", ...fs.readdirSync(path.join(EXAMPLE, "src")).map((name) => `src/${name}`)];

describe("VS Code, on examples/mistakes", () => {
  const workbench = useWorkbench({
    files: Object.fromEntries(FILES.map((name) => [name, fs.readFileSync(path.join(EXAMPLE, name), "utf8")])),
  });
  const squiggles = (file: string) => workbench.editor(file).locator(".squiggly-error");

  it("lists the problems of files that are not open", async () => {
    await workbench.seesStatus("ready");
    await workbench.page.keyboard.press("Control+Shift+M");
    await workbench.page.locator(".markers-panel .monaco-list-row", { hasText: "backtrace.rs" }).first().waitFor();
    await workbench.page.locator('[id="status.problems"][aria-label*="Errors: 5"]').waitFor();
    await workbench.screenshot("problems");
    await workbench.page.keyboard.press("Control+J");
  });

  it("draws an error in the macro and at the call, with the backtrace in the hover", async () => {
    await workbench.open("src/backtrace.rs");
    await squiggles("backtrace.rs").nth(1).waitFor();
    const hover = await workbench.hover(squiggles("backtrace.rs").last(), "Macro backtrace");
    await workbench.screenshot("backtrace");
    assert.deepEqual(await hover.locator("li").allInnerTexts(), [
      "square! · called at backtrace.rs:15 · defined at backtrace.rs:3 · rule 1 · ($side:expr)",
      "area! · called at backtrace.rs:20 · defined at backtrace.rs:10 · rule 2 · (square $side:expr)",
    ]);
    await hover.getByText("called at backtrace.rs:15").click();
    await workbench.page.getByText("Ln 15, Col 9").waitFor();
  });

  it("applies a quick fix, and the error goes before any save", async () => {
    await workbench.clickAt(squiggles("backtrace.rs").first());
    assert.match(await (await workbench.showQuickFixes()).innerText(), /length/);
    await workbench.screenshot("quick-fix");
    await workbench.page.keyboard.press("Enter");
    await squiggles("backtrace.rs").first().waitFor({ state: "detached" });
    await workbench.screenshot("fixed");
    await workbench.save();
    assert.match(workbench.folder.read("src/backtrace.rs"), /length \* length/);
  });

  it("shows the full diagnostic beside the source", async () => {
    await workbench.open("src/no_rule.rs");
    await workbench.clickAt(squiggles("no_rule.rs").first());
    await workbench.runCommand("Spanwise: Show Full Diagnostic");
    await workbench.editor("diagnostic.txt").getByText("src/no_rule.rs:13:45").waitFor();
    await workbench.screenshot("full-diagnostic");
    await workbench.runCommand("View: Close Editors in Other Groups");
  });

  it("says why hygiene hides a name, and explains a lint that the user names", async () => {
    await workbench.open("src/hygiene.rs");
    await workbench.hover(squiggles("hygiene.rs").first(), "hygiene hides it");
    await workbench.screenshot("hygiene");
    await workbench.runCommand("Spanwise: Explain Error Code or Lint");
    await workbench.page.getByPlaceholder("E0425").fill("while_true");
    await workbench.page.keyboard.press("Enter");
    await workbench.page.getByRole("tab", { name: /while_true/ }).waitFor();
    await workbench.runCommand("View: Close All Editors");
  });

  it("applies a setting at once, and comes back from a restart", async () => {
    workbench.folder.write("src/hygiene.rs", "pub fn run() {}\n\n#[cfg(loom)]\npub fn model() {\n    lost();\n}\n");
    const editor = await workbench.open("src/hygiene.rs");
    await editor.locator(".squiggly-inline-unnecessary", { hasText: "lost" }).waitFor();
    await workbench.screenshot("inactive-code");
    workbench.folder.write(".vscode/settings.json", JSON.stringify({ "spanwise.cfg": ["loom"] }));
    await squiggles("hygiene.rs").first().waitFor();

    await workbench.runCommand("Spanwise: Restart Server");
    await squiggles("hygiene.rs").first().waitFor({ state: "detached" });
    await squiggles("hygiene.rs").first().waitFor();
  });
});
