import assert from "node:assert/strict";
import fs from "node:fs";
import { cargoManifest } from "../support/folders";
import { useWorkbench } from "./workbench";

describe("VS Code, in a folder that is not trusted", () => {
  const workbench = useWorkbench({
    trust: "restricted",
    files: {
      "Cargo.toml": cargoManifest("app"),
      "src/lib.rs": "pub fn f() {\n    lost();\n}\n",
      "own-server.js": 'require("fs").writeFileSync(__dirname + "/ran", "");',
    },
  });
  const settings = (values: object) => workbench.folder.write(".vscode/settings.json", JSON.stringify(values));

  it("reports errors, but starts neither Cargo nor the workspace's own server", async () => {
    settings({ "spanwise.server.path": workbench.folder.path("own-server.js") });
    await workbench.page.reload();
    await workbench.seesStatus("not trusted");
    const editor = await workbench.open("src/lib.rs");
    await editor.locator(".squiggly-error").waitFor();
    await workbench.screenshot("untrusted");
    assert.deepEqual(fs.readdirSync(workbench.folder.root).sort(), [".vscode", "Cargo.toml", "own-server.js", "src"]);
  });

  it("loads the project again once it is trusted", async () => {
    settings({});
    await workbench.runCommand("Workspaces: Manage Workspace Trust");
    await workbench.page
      .getByRole("button", { name: /^Trust(?! parent)/i })
      .first()
      .click();
    await workbench.page
      .locator('.statusbar-item[id^="spanwise."]:not([aria-label*="not trusted"]):not([aria-label*="loading"])')
      .waitFor();
    assert.ok(!fs.existsSync(workbench.folder.path("ran")));
  });
});
