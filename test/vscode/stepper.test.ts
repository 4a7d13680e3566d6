import assert from "node:assert/strict";
import fs from "node:fs";
import path from "node:path";
import { REPOSITORY } from "../support/command";
import { useWorkbench } from "./workbench";

const FILES = ["Cargo.toml", "src/main.rs"];

describe("VS Code, stepping through examples/stepper", () => {
  const workbench = useWorkbench({
    files: Object.fromEntries(
      FILES.map((name) => [name, fs.readFileSync(path.join(REPOSITORY, "examples/stepper", name), "utf8")]),
    ),
  });
  const source = () => workbench.editor("main.rs");
  const view = () => workbench.editor(".expansion");
  const line = (text: string | RegExp) => view().locator(".view-line", { hasText: text });
  const lens = (title: string) => view().locator(".codelens-decoration a").getByText(title, { exact: true });

  /** With SPANWISE_DOC_IMAGES set, these become the pictures in the documentation. */
  async function picture(name: string) {
    await workbench.screenshot(name);
    if (process.env.SPANWISE_DOC_IMAGES)
      await workbench.page.screenshot({
        path: path.join(REPOSITORY, `docs/images/${name}.png`),
        animations: "disabled",
        clip: { x: 48, y: 35, width: 1232, height: 470 },
      });
  }

  it("opens beside the source, at the call", async () => {
    await workbench.seesStatus("ready");
    await workbench.open("src/main.rs");
    await workbench.page.keyboard.press("Control+B");
    await workbench.clickAt(source().locator(".view-line", { hasText: "length =" }).getByText("norm"));
    await workbench.runCommand("Spanwise: Expand Macro");
    await line(/^norm!\(x\s\+\s1,\sy,\sz\)$/).waitFor();
    assert.ok(await source().isVisible());
  });

  it("takes a step, and names the rule and the captures", async () => {
    await lens("Step").click();
    await line(/Step\s1:\snorm!,\srule\s2\sof\s2/).waitFor();
    await line(/\$rest\s+=\s\[‹y›\s‹z›\]/).waitFor();
    await line(/square!\(x₀\s\+\s1\)\s\+\sx₁/).waitFor();
  });

  it("expands the nested call that is picked, in a colour of its own", async () => {
    await lens("Expand square!(x + 1)").click();
    await line(/let\sx₂\s=\sx₀\s\+\s1;/).waitFor();
    await lens("Expand norm!(y, z)").waitFor();
    await lens("Step back").waitFor();
    await workbench.page.waitForFunction(`{
      const names = [...document.querySelectorAll('[data-uri$=".expansion"] .view-line span span')];
      const xs = names.filter((name) => /(^|\\s)x$/.test(name.textContent));
      new Set(xs.map((name) => getComputedStyle(name).color)).size === 3;
    }`);
    await workbench.page.mouse.move(0, 0);
    await picture("stepper");
  });

  it("gives a token's backtrace, and follows it to its source", async () => {
    const token = line(/x₂\s\*\sx₂/).getByText("*");
    const hover = await workbench.hover(token, "introduced by square! in step 2");
    assert.match(await hover.innerText(), /square! · called at main.rs:12[^]*norm! · called at main.rs:18/);
    await picture("stepper-hover");
    await workbench.clickAt(token);
    await workbench.page.keyboard.press("F12");
    await workbench.page.getByText("Ln 4, Col 11").waitFor();
  });

  it("steps back", async () => {
    await lens("Step back").click();
    await lens("Expand square!(x + 1)").waitFor();
    assert.equal(await line(/x₂/).count(), 0);
  });

  it("follows an edit, up to the call that now fails", async () => {
    await workbench.clickAt(source().locator(".view-line", { hasText: "$first) +" }).getByText("first"));
    await workbench.page.keyboard.press("End");
    for (const key of Array<string>(") + x".length).fill("ArrowLeft")) await workbench.page.keyboard.press(key);
    await workbench.page.keyboard.type(", 2");
    await line(/square!\(x₀\s\+\s1,\s2\)/).waitFor();
    await line(/error:/).waitFor();
    await lens("Expand norm!(y, z)").waitFor();
    await line(/\$first\s=\sx₀/).waitFor();
    await picture("stepper-error");
  });

  it("steps by the keyboard", async () => {
    await workbench.clickAt(line(/error:/));
    await workbench.page.keyboard.press("Shift+Enter");
    await line(/Step\s4:/).waitFor();
    await workbench.page.keyboard.press("Backspace");
    await lens("Expand norm!(y, z)").waitFor();
  });
});
