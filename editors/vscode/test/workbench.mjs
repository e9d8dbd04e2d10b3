// A real VS Code workbench (code-server) with the .vsix installed, driven through Chromium.

import { execFileSync, spawn } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { setTimeout as sleep } from "node:timers/promises";

import { chromium } from "playwright-core";

/** Long enough for a busy machine; it only turns a hang into a failure. */
const PATIENCE = 60_000;

const PROFILE = {
  "chat.disableAIFeatures": true,
  "editor.fontFamily": "Noto Sans CJK SC, monospace",
  "editor.fontSize": 16,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
  "telemetry.telemetryLevel": "off",
  "tiaowen.asOf": "2026-12-20",
  "update.mode": "none",
  "workbench.enableExperiments": false,
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.startupEditor": "none",
};

/** Tries until `attempt` no longer throws. */
export async function eventually(attempt) {
  const deadline = Date.now() + PATIENCE;
  for (;;) {
    try {
      return await attempt();
    } catch (error) {
      if (Date.now() > deadline) throw error;
      await sleep(200);
    }
  }
}

export class Workbench {
  /** `state` is an empty folder; the folder that is opened, `this.folder`, is made in it. */
  constructor(installation, state) {
    this.state = state;
    this.folder = path.join(state, "公司制度");
    this.node = path.join(installation, "node_modules/node-runtime/bin/node");
    this.flags = [
      path.join(installation, "node_modules/code-server/out/node/entry.js"),
      ...["--user-data-dir", path.join(state, "user"), "--extensions-dir", path.join(state, "extensions")],
      ...["--disable-telemetry", "--disable-update-check"],
    ];
    this.env = { ...process.env, EXTENSIONS_GALLERY: "{}", XDG_CONFIG_HOME: state, XDG_DATA_HOME: state };
    fs.mkdirSync(this.folder, { recursive: true });
  }

  write(name, content) {
    fs.mkdirSync(path.dirname(path.join(this.folder, name)), { recursive: true });
    fs.writeFileSync(path.join(this.folder, name), content);
  }

  read(name) {
    return fs.readFileSync(path.join(this.folder, name), "utf8");
  }

  async start(vsix, { isTrusted }) {
    fs.mkdirSync(path.join(this.state, "user/User"), { recursive: true });
    fs.writeFileSync(path.join(this.state, "user/User/settings.json"), JSON.stringify(PROFILE));
    execFileSync(this.node, [...this.flags, "--install-extension", vsix], { env: this.env, stdio: "pipe" });
    const serve = ["--bind-addr", "127.0.0.1:0", "--auth", "none", "--disable-proxy"];
    if (isTrusted) serve.push("--disable-workspace-trust");
    // In a process group of its own, so that stopping it stops the extension host too.
    this.server = spawn(this.node, [...this.flags, ...serve], { env: this.env, detached: true });
    let log = "";
    for (const stream of [this.server.stdout, this.server.stderr]) stream.on("data", (data) => (log += data));
    const address = await eventually(() => {
      const found = log.match(/listening on (http:\/\/127\.0\.0\.1:\d+)/);
      if (!found) throw new Error(`code-server did not start:\n${log}`);
      return found[1];
    });
    this.browser = await chromium.launch({
      executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium",
      args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1"],
    });
    this.page = await this.browser.newPage({ viewport: { width: 1360, height: 860 } });
    this.page.setDefaultTimeout(PATIENCE);
    await this.page.goto(`${address}/?folder=${encodeURIComponent(this.folder)}`);
    await this.page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null) process.kill(-this.server.pid, "SIGKILL");
  }

  press(keys) {
    return this.page.keyboard.press(keys);
  }

  /** The first visible match, once there is one. */
  async see(selector, hasText) {
    const found = this.page.locator(selector, { hasText }).filter({ visible: true }).first();
    await found.waitFor();
    return found;
  }

  inExplorer(name) {
    return this.page.locator(".explorer-folders-view").getByText(name, { exact: true });
  }

  async open(name) {
    await this.inExplorer(name).dblclick();
    await this.see(".tab.active", name);
    await this.see(".editor-group-container.active .view-line");
  }

  /** Opens a policy, and waits until the server has checked it. */
  async openPolicy(name) {
    await this.open(name);
    await this.see(".statusbar-item .codicon-law");
  }

  /** Fills in the box at the top of the window once it shows `prompt`. */
  async answer(prompt, text) {
    await this.see(".quick-input-widget", prompt);
    await this.page.locator(".quick-input-box input").fill(text);
    await this.press("Enter");
  }

  async pick(label) {
    await (await this.see(".quick-input-list .monaco-list-row", label)).click();
  }

  /** Chooses a file of the folder in an open dialog. */
  async chooseFile(prompt, name) {
    await this.see(".quick-input-widget", prompt);
    await this.pick(name);
  }

  async command(title) {
    // The palette lists what was available when it opened.
    await eventually(async () => {
      await this.press("Escape");
      await this.press("F1");
      await this.page.locator(".quick-input-box input").fill(`>${title}`, { timeout: 5000 });
      await this.page.locator(".quick-input-list .monaco-list-row.focused").getByText(title, { exact: true }).waitFor({ timeout: 5000 });
    });
    await this.press("Enter");
  }

  /** Puts the cursor just inside the only occurrence of `words`. */
  async goTo(words) {
    await this.press("Control+f");
    await (await this.see(".find-widget .monaco-findInput textarea")).fill(words);
    await this.see(".find-widget .matchesCount", "1 of 1");
    for (const key of ["Escape", "ArrowLeft", "ArrowRight"]) await this.press(key);
  }

  async quickFix(title) {
    const row = this.page.locator(".action-widget .monaco-list-row", { hasText: title }).first();
    await eventually(async () => {
      await this.press("Escape");
      await this.press("Control+.");
      await row.waitFor({ timeout: 5000 });
    });
    // The menu ignores clicks until the pointer has moved.
    await row.hover({ force: true });
    await row.click();
  }

  /** Chooses from a context menu, which ignores a click that comes at once. */
  async menu(label) {
    await (await this.see(".monaco-menu .action-label", label)).hover();
    await this.press("Enter");
  }

  /** Saves until the file on disk passes `check`. */
  saved(name, check) {
    return eventually(async () => {
      await this.press("Control+s");
      return check(this.read(name));
    });
  }

  /** The errors and the warnings that the status bar counts. */
  async problemCount() {
    const counts = (await this.page.locator("[id='status.problems']").innerText()).match(/\d+/g);
    return Number(counts[0]) + Number(counts[1]);
  }

  /** The frame of the report that shows `words`. */
  report(words) {
    return eventually(async () => {
      for (const frame of this.page.frames().filter((frame) => frame.parentFrame()?.parentFrame())) {
        if ((await frame.locator("body").innerText({ timeout: 2000 })).includes(words)) return frame;
      }
      throw new Error(`no report shows ${words}`);
    });
  }

  /** Leaves nothing open for the next scenario. */
  async tidy() {
    await this.page.locator(".part.titlebar").click({ position: { x: 300, y: 10 } });
    await eventually(async () => {
      await this.command("File: Save All Files");
      await this.command("View: Close All Editors");
      await this.page.locator(".tabs-container .tab").first().waitFor({ state: "detached", timeout: 5000 });
    });
    await this.command("Notifications: Clear All Notifications");
  }
}
