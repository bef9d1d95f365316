// Installs the .vsix in code-server, and uses it in Chromium on a copy of the example.
//   --shots DIR        keeps a screenshot of each step
//   --screenshot FILE  only writes the README's picture
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { parseArgs } from "node:util";
import { root } from "./contents.js";
import { openEditor } from "./editor.js";
import { STEPS, pose } from "./steps.js";

const { shots, screenshot } = parseArgs({
  options: { shots: { type: "string" }, screenshot: { type: "string" } },
}).values;
const { version } = JSON.parse(readFileSync(join(root, "package.json")));
const temporary = mkdtempSync(join(tmpdir(), "etsi-md-editor-"));
const at = (path) => join(temporary, "drafts", path);

async function tryAll() {
  cpSync(join(root, "examples/sensor-api"), at("sensor-api"), { recursive: true });
  const author = ["-c", "user.name=A. Writer", "-c", "user.email=writer@example.org"];
  for (const args of [["init"], ["add", "."], [...author, "commit", "-m", "First draft"]])
    execFileSync("git", args, { cwd: at("."), stdio: "ignore" });
  const editor = await openEditor(
    join(root, `out/etsi-md-${version}.vsix`),
    join(temporary, "home"),
    at("."),
  );
  if (screenshot) {
    await pose(editor, at);
    return editor.page.screenshot({ path: screenshot });
  }
  const shared = {};
  for (const [index, [name, step]] of Object.entries(STEPS).entries()) {
    const fault = await step(editor, at, shared).then(
      () => {},
      (error) => error,
    );
    console.log(`${fault ? "FAILED" : "ok    "} ${name}`);
    if (shots || fault)
      await editor.page.screenshot({
        path: join(shots ?? join(root, "out"), `editor-${index + 1}.png`),
      });
    if (fault) throw fault;
    await editor.command("Notifications: Clear All Notifications");
  }
}

process.on("SIGINT", () => process.exit(130));
try {
  await tryAll();
} catch (error) {
  console.error(error);
  process.exitCode = 1;
}
// After the editor's own handler, which ends code-server.
process.once("exit", () => rmSync(temporary, { recursive: true, force: true, maxRetries: 5 }));
process.exit();
