// A real VS Code with the .vsix installed: code-server on the loopback address, driven in Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { existsSync, mkdirSync, writeFileSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";

const PATIENCE_MS = 90000;
const FOLDERS = (process.env.PATH ?? "").split(delimiter);
const SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.colorTheme": "Light Modern",
  "workbench.secondarySideBar.defaultVisibility": "hidden",
  "workbench.tips.enabled": false,
  "chat.disableAIFeatures": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "telemetry.telemetryLevel": "off",
  "security.workspace.trust.startupPrompt": "never",
  "security.workspace.trust.banner": "never",
};

function findProgram(variable, ...names) {
  const onPath = names.flatMap((name) => FOLDERS.map((folder) => join(folder, name)));
  const path = process.env[variable] ?? onPath.find(existsSync);
  if (!path)
    throw new Error(`${names[0]} is not on PATH; install it, or set ${variable} to its path`);
  return path;
}

/** Waits until `probe` gives something. */
export async function until(what, probe) {
  for (const end = Date.now() + PATIENCE_MS; Date.now() < end; await sleep(200)) {
    const found = await probe();
    if (found) return found;
  }
  throw new Error(`Waited in vain until ${what}`);
}

async function startServer(vsix, home) {
  const program = findProgram("CODE_SERVER", "code-server");
  const bare = FOLDERS.filter((folder) => !existsSync(join(folder, "etsi-md")));
  const env = {
    ...process.env,
    PATH: [dirname(program), ...bare].join(delimiter),
    XDG_CONFIG_HOME: home,
    XDG_DATA_HOME: home,
    ETSI_MD_SOFFICE: join(home, "soffice"),
    // No marketplace is asked.
    EXTENSIONS_GALLERY: "{}",
  };
  mkdirSync(join(home, "code-server", "User"), { recursive: true });
  writeFileSync(join(home, "code-server", "User", "settings.json"), JSON.stringify(SETTINGS));
  // A stand-in, which only leaves a trace.
  writeFileSync(env.ETSI_MD_SOFFICE, '#!/bin/sh\ntouch "$0.started"\n', { mode: 0o755 });
  const own = ["--extensions-dir", join(home, "extensions")];
  execFileSync(program, [...own, "--install-extension", vsix], { env, stdio: "pipe" });
  const options = "--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check";
  const server = spawn(program, [...own, ...options.split(" ")], {
    env,
    detached: true,
    stdio: ["ignore", "pipe", "ignore"],
  });
  // Its whole group, which has the extension host and what that has started.
  process.once("exit", () => server.exitCode === null && process.kill(-server.pid, "SIGKILL"));
  for await (const line of createInterface(server.stdout)) {
    const [url] = /http:\/\/127\.0\.0\.1:\d+\//.exec(line) ?? [];
    if (!url) continue;
    server.stdout.resume();
    return url;
  }
  throw new Error(`code-server ended with ${server.exitCode ?? (await once(server, "exit"))}`);
}

/** All ends with this process. */
export async function openEditor(vsix, home, folder) {
  const url = await startServer(vsix, home);
  const browser = await chromium.launch({
    executablePath: findProgram("CHROMIUM", "chromium", "chromium-browser", "google-chrome"),
  });
  const page = await browser.newPage({
    viewport: { width: 1440, height: 860 },
    permissions: ["clipboard-read", "clipboard-write"],
  });
  page.setDefaultTimeout(PATIENCE_MS);
  await page.goto(`${url}?folder=${encodeURIComponent(folder)}`);
  await page.locator(".explorer-folders-view .monaco-list-row").first().waitFor();
  return new Editor(page, home);
}

class Editor {
  constructor(page, home) {
    this.home = home;
    this.page = page;
    this.keys = page.keyboard;
    this.preview = page.frameLocator("iframe.webview").frameLocator("#active-frame");
    this.text = page.locator(".editor-instance .monaco-editor").first();
  }

  /** Types into the box at the top, once it shows `question`, and picks the row with `choice`. */
  async answer(question, typed, choice) {
    const box = this.page.locator(".quick-input-widget");
    await box.getByText(question).or(box.getByPlaceholder(question)).first().waitFor();
    if (typed !== undefined) await box.locator(".quick-input-box input").fill(typed);
    if (choice) await this.pick(choice);
    else await this.keys.press("Enter");
  }

  pick(choice) {
    return this.page
      .locator(".quick-input-list .monaco-list-row", { hasText: choice })
      .first()
      .click();
  }

  async quickOpen(typed) {
    await this.keys.press("F1");
    await this.page.locator(".quick-input-box input").fill(typed);
  }

  async command(title) {
    await this.quickOpen(`>${title}`);
    await this.pick(title);
  }

  async open(path) {
    const name = path.split("/").at(-1);
    await this.quickOpen(path);
    await this.pick(name);
    await this.page.locator(".tab.active", { hasText: name }).first().waitFor();
    await this.status("ETSI Markdown");
  }

  async goTo(line) {
    await this.quickOpen(`:${line}`);
    await this.keys.press("Enter");
    await this.status(`Ln ${line},`);
  }

  async contextMenu(name, item) {
    await this.command("Collapse Folders in Explorer");
    await this.command("Refresh Explorer");
    await this.page
      .locator(".explorer-folders-view")
      .getByText(name, { exact: true })
      .first()
      .click({ button: "right" });
    for (const label of ["ETSI", item]) {
      const entry = this.page.locator(".monaco-menu .action-label", { hasText: label }).first();
      await entry.hover();
      // A menu does not hear a click in its first moment.
      await sleep(400);
      await entry.click();
    }
  }

  /** Whether a process of the installed extension runs this script. */
  runs(script) {
    const commands = execFileSync("ps", ["-A", "-ww", "-o", "args"], { encoding: "utf8" }).split(
      "\n",
    );
    return commands.some((line) => line.includes(this.home) && line.includes(script));
  }

  hasStartedLibreOffice() {
    return existsSync(join(this.home, "soffice.started"));
  }

  status(text) {
    return this.page.locator(".statusbar").getByText(text).first().waitFor();
  }

  async notice(text) {
    const notice = this.page.locator(".notification-list-item", { hasText: text }).first();
    await notice.waitFor();
    return notice;
  }

  dialog(button) {
    return this.page
      .locator(".monaco-dialog-box")
      .getByRole("button", { name: button, exact: true })
      .click();
  }

  async problem(text) {
    await this.command("Problems: Focus on Problems View");
    await this.page.locator(".markers-panel").getByText(text).first().waitFor();
  }
}
