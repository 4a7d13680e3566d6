import assert from "node:assert/strict";
import { createVSIX } from "@vscode/vsce";
import { cargoManifest, Folder } from "../support/folders";
import { useWorkbench } from "./workbench";

const program = (name: string) => `/// Exchanges the values of two variables.
macro_rules! swap {
    ($a:ident, $b:ident) => {
        let tmp = $a;
        $a = $b;
        $b = tmp;
    };
}

fn main() {
    let mut ${name} = 1;
    let mut other = 2;
    swap!(${name}, other);
    println!("{${name}} and {other}");
}
`;

describe("VS Code, navigating", () => {
  const workbench = useWorkbench({ files: { "Cargo.toml": cargoManifest("swap"), "src/main.rs": program("tmp") } });

  async function goTo(line: number, column: number) {
    const { page } = workbench;
    await page.keyboard.press("Control+G");
    await page.locator(".quick-input-box input").pressSequentially(`${line}:${column}`);
    await page.keyboard.press("Enter");
    await page.getByText(`Ln ${line}, Col ${column}`).waitFor();
  }

  async function renameTo(name: string) {
    await workbench.page.keyboard.press("F2");
    await workbench.page.locator(".rename-box input:focus").fill(name);
    await workbench.screenshot(`rename to ${name}`);
    await workbench.page.keyboard.press("Enter");
  }

  it("shows a call's forms, first step and docs", async () => {
    const editor = await workbench.open("src/main.rs");
    await workbench.seesStatus("ready");
    await goTo(13, 7);
    await workbench.hover(editor.locator(".cursor"), "Exchanges the values");
    await workbench.screenshot("macro-hover");
    await workbench.page.keyboard.press("Escape");
  });

  it("renames the caller's variable and not the macro's", async () => {
    await goTo(13, 12);
    await renameTo("first");
    await workbench.editor("main.rs").getByText("{first}").waitFor();
    await workbench.screenshot("renamed");
    await workbench.save();
    assert.equal(workbench.folder.read("src/main.rs"), program("first"));
  });

  it("says why it refuses a rename", async () => {
    await goTo(13, 12);
    await renameTo("other");
    await workbench.page.getByText("would mean the variable `other`").first().waitFor();
    await workbench.screenshot("rename-refused");
  });

  it("gives way when rust-analyzer arrives, until the setting says otherwise", async () => {
    const symbol = workbench.page.locator(".breadcrumbs-control .codicon-symbol-function");
    await symbol.waitFor();

    // An empty extension under that name.
    const manifest = {
      name: "rust-analyzer",
      publisher: "rust-lang",
      version: "0.0.1",
      engines: { vscode: "^1.91.0" },
    };
    const standIn = new Folder({ "package.json": JSON.stringify(manifest), ".vscodeignore": "" });
    const packagePath = standIn.path("stand-in.vsix");
    await createVSIX({
      cwd: standIn.root,
      packagePath,
      dependencies: false,
      allowMissingRepository: true,
      skipLicense: true,
    });
    workbench.install(packagePath);
    standIn.remove();
    await symbol.waitFor({ state: "detached" });

    workbench.folder.write(".vscode/settings.json", JSON.stringify({ "spanwise.navigation": "on" }));
    await symbol.waitFor();
  });
});
