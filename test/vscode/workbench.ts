import { execFileSync, spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import os from "node:os";
import path from "node:path";
import { chromium, type Browser, type Locator, type Page } from "playwright-core";
import { REPOSITORY } from "../support/command";
import { Folder } from "../support/folders";
import { installCodeServer, requireProgram } from "./install-code-server";

const SCREENSHOTS = path.join(REPOSITORY, ".cache/screenshots");
const PATIENCE_MS = 60_000;

const USER_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Default Dark Modern",
  "editor.minimap.enabled": false,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};

interface WorkbenchOptions {
  files: Record<string, string>;
  /** `restricted` opens the folder untrusted. */
  trust?: "granted" | "restricted";
}

/** Gives a suite one VS Code for all its tests, and a screenshot of each that fails. */
export function useWorkbench(options: WorkbenchOptions) {
  const workbench = new Workbench(options);
  before(() => workbench.start());
  afterEach(async function () {
    if (this.currentTest?.state === "failed") await workbench.screenshot(`failed ${this.currentTest.title}`);
  });
  after(() => workbench.stop());
  return workbench;
}

/** A real VS Code with spanwise.vsix installed, driven through a browser. No step sleeps: each waits for its effect. */
class Workbench {
  page!: Page;
  folder!: Folder;
  /** Installs an extension, also while the window is open. */
  install!: (vsix: string) => void;
  private home: Folder | undefined;
  private server: ChildProcess | undefined;
  private browser: Browser | undefined;

  constructor(private readonly options: WorkbenchOptions) {}

  async start() {
    this.folder = new Folder(this.options.files);
    const address = await this.startServer();
    this.browser = await chromium.launch({ executablePath: requireProgram("chromium") });
    this.page = await this.browser.newPage({ viewport: { width: 1280, height: 720 } });
    this.page.setDefaultTimeout(PATIENCE_MS);
    await this.page.goto(`${address}?folder=${encodeURIComponent(this.folder.root)}`);
    await this.page.getByRole("treeitem").first().waitFor();
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.pid && this.server.exitCode === null) {
      // The whole group, which holds the extension host and the language server.
      process.kill(-this.server.pid);
      await once(this.server, "exit");
    }
    this.folder?.remove();
    this.home?.remove();
  }

  /** Opens a file by its path in the folder, and gives its editor. */
  async open(file: string) {
    await this.quickPick("Control+P", file, path.basename(file));
    const editor = this.editor(path.basename(file));
    await editor.waitFor();
    return editor;
  }

  editor(uriEnd: string) {
    return this.page.locator(`.monaco-editor[data-uri$="${uriEnd}"]`);
  }

  async runCommand(title: string) {
    await this.quickPick("F1", title, title);
  }

  /** Moves the mouse onto something in an editor, and gives the hover once it holds `text`. */
  async hover(target: Locator, text: string) {
    await this.page.mouse.move(0, 0);
    await this.page.mouse.move(...(await centreOf(target)), { steps: 5 });
    const hover = this.page.locator(".monaco-hover:visible", { hasText: text });
    await hover.waitFor();
    return hover;
  }

  /** Puts the cursor at something that text covers, such as a squiggle. */
  async clickAt(target: Locator) {
    await this.page.keyboard.press("Escape");
    await this.page.mouse.click(...(await centreOf(target)));
  }

  /** Opens the quick fixes at the cursor and gives the one that Enter would apply. */
  async showQuickFixes() {
    await this.page.locator(".lightBulbWidget, [class*=codicon-gutter-lightbulb]").first().waitFor();
    await this.page.keyboard.press("Control+.");
    const first = this.page.locator(".action-widget .monaco-list-row.focused");
    await first.waitFor();
    return first;
  }

  async save() {
    await this.page.keyboard.press("Control+S");
    await this.page.locator(".tab.active.dirty").waitFor({ state: "detached" });
  }

  /** Waits until the status bar item says `text`, its tooltip included. */
  async seesStatus(text: string) {
    await this.page.locator(`.statusbar-item[id^="spanwise."][aria-label*="${text}"]`).waitFor();
  }

  async screenshot(name: string) {
    await this.page.screenshot({
      path: path.join(SCREENSHOTS, `${name.replace(/\W+/g, "-")}.png`),
      animations: "disabled",
    });
  }

  private async quickPick(key: string, query: string, label: string) {
    await this.page.keyboard.press(key);
    await this.page.locator(".quick-input-box input").pressSequentially(query);
    await this.page.locator(".quick-input-list .monaco-list-row.focused", { hasText: label }).waitFor();
    await this.page.keyboard.press("Enter");
  }

  private async startServer() {
    const home = (this.home = new Folder({
      "config.yaml": "auth: none\n",
      "data/User/settings.json": JSON.stringify(USER_SETTINGS),
    }));
    const env = {
      RUSTUP_HOME: path.join(os.homedir(), ".rustup"),
      CARGO_HOME: path.join(os.homedir(), ".cargo"),
      ...process.env,
      ...Object.fromEntries(
        ["HOME", "XDG_CONFIG_HOME", "XDG_DATA_HOME", "XDG_CACHE_HOME"].map((name) => [name, home.root]),
      ),
      CARGO_NET_OFFLINE: "true",
      EXTENSIONS_GALLERY: "{}",
    };
    const base = [
      installCodeServer(),
      `--config=${home.path("config.yaml")}`,
      `--user-data-dir=${home.path("data")}`,
      `--extensions-dir=${home.path("extensions")}`,
    ];
    this.install = (vsix) => void execFileSync(process.execPath, [...base, "--install-extension", vsix], { env });
    this.install(path.join(REPOSITORY, "spanwise.vsix"));

    const flags = ["--bind-addr=127.0.0.1:0", "--disable-telemetry", "--disable-update-check", "--disable-proxy"];
    if (this.options.trust !== "restricted") flags.push("--disable-workspace-trust");
    const server = spawn(process.execPath, [...base, ...flags], {
      env,
      detached: true,
      stdio: ["ignore", "pipe", "ignore"],
    });
    this.server = server;
    return new Promise<string>((resolve, reject) => {
      let output = "";
      server.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
      server.stdout.on("data", (text) => {
        const address = /listening on (http:\S+\/)/.exec((output += text))?.[1];
        if (address) resolve(address);
      });
    });
  }
}

/** Squiggles are drawn again at any moment, so one that was just there may have no box. */
async function centreOf(target: Locator): Promise<[number, number]> {
  const box = await target.boundingBox();
  return box ? [box.x + box.width / 2, box.y + box.height / 2] : centreOf(target);
}
