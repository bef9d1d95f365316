// What a rapporteur does, in order. Each step gets the editor and the files of the workspace.
import assert from "node:assert/strict";
import { mkdirSync, readFileSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import JSZip from "jszip";
import { until } from "./editor.js";

const OVERVIEW = "sensor-api/clause-4_Overview.md";
const MODEL = "sensor-api/clause-5_Data-model.md";

const lineOf = (file, words) => readFileSync(file, "utf8").split(words)[0].split("\n").length;
const isInView = (locator) =>
  locator.evaluate((node) => {
    const { top, bottom } = node.getBoundingClientRect();
    return bottom > 0 && top < node.ownerDocument.defaultView.innerHeight;
  });

async function bodyOf(file) {
  return (await JSZip.loadAsync(readFileSync(file))).file("word/document.xml").async("string");
}

/** As a reviewer saves it, with one passage changed. */
async function review(file, output, words, others) {
  const [zip, body] = [await JSZip.loadAsync(readFileSync(file)), await bodyOf(file)];
  assert.ok(body.includes(words));
  zip.file("word/document.xml", body.replace(words, others));
  writeFileSync(output, await zip.generateAsync({ type: "nodebuffer", comment: " " }));
}

async function typeAtEnd(editor, text) {
  await editor.text.click();
  await editor.keys.press("Control+End");
  await editor.keys.type(text, { delay: 20 });
}

const revert = (editor) => editor.command("File: Revert File");

export const STEPS = {
  async "the preview shows the clause, with its figure"(editor) {
    await editor.status("Restricted Mode");
    await editor.open(OVERVIEW);
    await editor.page.getByRole("button", { name: /^Show Preview/ }).click();
    await editor.preview.getByText("Figure 4.1-1: Sensors, gateway and client").waitFor();
    await until("it is drawn", () =>
      editor.preview.locator("figure img").evaluate((img) => img.naturalWidth),
    );
  },

  async "the dialect is highlighted"(editor) {
    const colour = (text) =>
      editor.text.locator(".view-line span span", { hasText: text }).first().getAttribute("class");
    await until(
      "a reference has its colour",
      async () => (await colour("+++#entities")) !== (await colour("three")),
    );
  },

  async "the preview follows unsaved text, and runs no script"(editor) {
    await typeAtEnd(
      editor,
      '\nFresh words <img src="media/architecture.svg" onload="document.title=1">.',
    );
    await editor.preview.getByText("Fresh words").waitFor();
    assert.equal(await editor.preview.locator("[onload]").count(), 0);
    // Even if a handler got into the page, its policy would stop it.
    const violation = await editor.preview.locator("main").evaluate(
      (main) =>
        new Promise((resolve) => {
          main.ownerDocument.addEventListener("securitypolicyviolation", (event) =>
            resolve(event.violatedDirective),
          );
          main.insertAdjacentHTML("beforeend", `<img src="data:," onerror="this.remove()">`);
          main.ownerDocument.defaultView.setTimeout(resolve, 10000);
        }),
    );
    assert.match(violation, /^script-src/);
    await editor.preview.locator("[onerror]").evaluate((img) => img.remove());
    await revert(editor);
  },

  async "a click in the preview goes to the source, and a link to its target"(editor, at) {
    await editor.preview.getByText("give each reading the time").click();
    await editor.status(`Ln ${lineOf(at(OVERVIEW), "give each reading")},`);
    await editor.preview.getByRole("link", { name: /^clause\s5$/i }).click();
    await editor.preview.getByText("Attributes of a sensor").waitFor();
    await editor.preview.getByText("What the sensor measures").click();
    await editor.status(`Ln ${lineOf(at(MODEL), "What the sensor measures")},`);
  },

  async "text and preview scroll together"(editor) {
    const listing = editor.preview.locator("pre").first();
    assert.ok(!(await isInView(listing)));
    await editor.text.hover();
    await until("the listing shows", async () => {
      await editor.page.mouse.wheel(0, 200);
      return isInView(listing);
    });
    await listing.hover();
    await until("the text is back at its top", async () => {
      await editor.page.mouse.wheel(0, -400);
      return editor.text.locator(".view-lines").getByText("ignore any attribute").isVisible();
    });
  },

  async "a snippet inserts a table"(editor) {
    await typeAtEnd(editor, "\ntable");
    await editor.keys.press("Control+Space");
    await editor.page
      .locator(".suggest-widget .monaco-list-row", { hasText: /^table.*Table/ })
      .first()
      .click();
    await editor.keys.type("Limits");
    await editor.preview.getByText(/Table 5\S+: Limits/).waitFor();
    await revert(editor);
  },

  async "a pasted picture becomes a figure"(editor, at) {
    const picture = await editor.page.screenshot({ clip: { x: 0, y: 0, width: 300, height: 200 } });
    await editor.page.evaluate(
      async (bytes) => {
        const { navigator, ClipboardItem, Blob } = globalThis;
        const blob = new Blob([new Uint8Array(bytes)], { type: "image/png" });
        await navigator.clipboard.write([new ClipboardItem({ "image/png": blob })]);
      },
      [...picture],
    );
    await typeAtEnd(editor, "");
    await editor.keys.press("Control+v");
    await editor.text.getByText("media/picture-1.png").waitFor();
    await editor.keys.type("Window");
    await editor.preview.getByText(/Figure 5\S+: Window/).waitFor();
    await until("it shows", () =>
      editor.preview.getByAltText("Window").evaluate((img) => img.naturalWidth === 300),
    );
    assert.equal(
      readFileSync(at("sensor-api/media/picture-1.png")).toString("latin1", 1, 4),
      "PNG",
    );
    await revert(editor);
  },

  async "the server underlines a finding as it is typed"(editor) {
    await editor.open(OVERVIEW);
    await typeAtEnd(editor, "\nA gateway must keep its clock right.");
    await editor.problem(/"must"/);
    await editor.text.click();
    await revert(editor);
  },

  async "the server mends a finding, and formats"(editor) {
    await typeAtEnd(editor, "\n|a|b|\n|-|-|\n|1|2|\n\nTimers are set in this document");
    await editor.problem(/the present document/);
    await typeAtEnd(editor, "");
    await editor.keys.press("Control+.");
    await editor.page
      .locator(".action-widget")
      .getByText(/the present document/)
      .waitFor();
    await editor.keys.press("Enter");
    await editor.preview.getByText("Timers are set in the present document").waitFor();
    await editor.command("Format Document");
    await editor.text.getByText(/\|\s---\s\|/).waitFor();
    await revert(editor);
    await editor.preview.getByText("Timers are set").waitFor({ state: "detached" });
  },

  async "the server completes a reference and goes to its target"(editor) {
    await typeAtEnd(editor, "\nSee Table+++#sensor-a");
    await editor.keys.press("Control+Space");
    await editor.page.locator(".suggest-widget").getByText("sensor-attributes").first().click();
    await editor.keys.press("ArrowLeft");
    await editor.keys.press("F12");
    await editor.page.locator(".tab.active", { hasText: /^clause-5_Data-model/ }).waitFor();
    await editor.open(OVERVIEW);
    await revert(editor);
  },

  async "the server gives the outline, and other Markdown is left alone"(editor) {
    await editor.quickOpen("@");
    await editor.pick(/4\.2\s+Duties of a gateway/);
    await editor.quickOpen("sensor-api/README.md");
    await editor.pick("README.md");
    await editor.status(/^\s*Markdown$/);
  },

  async "a build that fails lists its error in Problems"(editor, at) {
    writeFileSync(at("sensor-api/reference.docx"), "This is no Word file.");
    await editor.command("ETSI: Build Word File");
    await editor.notice("Nothing was written. reference.docx");
    await editor.problem("reference.docx");
    rmSync(at("sensor-api/reference.docx"));
  },

  async "the Word file is built, and can be downloaded"(editor, at, shared) {
    await editor.contextMenu("sensor-api", "Build Word File");
    const notice = await editor.notice(".docx is ready");
    const download = editor.page.waitForEvent("download");
    await notice.getByRole("button", { name: "Download" }).click();
    shared.built = at(`sensor-api/${(await download).suggestedFilename()}`);
    assert.match(await bodyOf(shared.built), /svgBlip/);
  },

  async "Restricted Mode starts no LibreOffice"(editor, at) {
    const signature = Buffer.from("d0cf11e0a1b11ae1", "hex");
    writeFileSync(
      at("old.doc"),
      Buffer.concat([signature, Buffer.from("WordDocument", "utf16le")]),
    );
    await editor.contextMenu("old.doc", "Tidy Formatting");
    await editor.notice("none is started in Restricted Mode");
    assert.ok(!editor.hasStartedLibreOffice());
  },

  async "Restricted Mode offers no version from git"(editor) {
    await editor.command("ETSI: Make Redline");
    await editor.page.getByText("cannot be read in Restricted Mode").waitFor();
    await editor.keys.press("Escape");
    await editor.command("Workspaces: Manage Workspace Trust");
    await editor.page
      .getByRole("button", { name: /^Trust/ })
      .first()
      .click();
    await editor.page
      .locator(".statusbar")
      .getByText("Restricted Mode")
      .waitFor({ state: "hidden" });
    await editor.page.getByRole("button", { name: /^Close Modal Editor/ }).click();
  },

  async "a trusted folder starts LibreOffice"(editor) {
    await editor.contextMenu("old.doc", "Tidy Formatting");
    await editor.notice("LibreOffice cannot read it");
    assert.ok(editor.hasStartedLibreOffice());
  },

  async "an answer is merged"(editor, at, { built }) {
    await review(built, at("answer.docx"), "at least 24 hours", "at least 48 hours");
    await editor.contextMenu("answer.docx", "Merge Reviewed Word File");
    await editor.dialog("Merge");
    await editor.notice("Merged: ");
    assert.match(readFileSync(at(OVERVIEW), "utf8"), /at least 48 hours/);
  },

  async "a redline shows the changes since a commit"(editor, at) {
    await editor.command("ETSI: Make Redline");
    await editor.answer("since which version", undefined, "First draft");
    await editor.answer("The name that Word shows", "A. Writer");
    await editor.notice("redline.docx shows the changes in 1 clause");
    assert.match(await bodyOf(at("sensor-api/redline.docx")), /<w:ins [^>]*w:author="A. Writer"/);
  },

  async "a build does not replace a reviewed file unasked"(editor, _, { built }) {
    await review(built, built, "at least 24 hours", "at least 12 hours");
    await editor.command("ETSI: Build Word File");
    await editor.dialog("Keep Both");
    await editor.notice("-2.docx is ready");
    assert.match(await bodyOf(built), /at least 12 hours/);
  },

  async "a Word file is imported"(editor, at) {
    await editor.contextMenu("answer.docx", "Import Word File");
    await editor.answer("Tick what you want");
    await editor.answer("Name the new folder", "copy");
    await editor.notice("The text is the same as in the Word file");
    assert.match(readFileSync(at("copy/clause-4_Overview.md"), "utf8"), /at least 48 hours/);
  },

  async "a specification is started"(editor, at) {
    await editor.command("ETSI: New Specification");
    await editor.answer("Which type", undefined, "Technical Report");
    await editor.answer("Its number", "103 998");
    await editor.answer("Its title", "Pumps");
    await editor.answer("Name the new folder");
    await editor.notice("TR_103_998 is ready");
    assert.match(readFileSync(at("TR_103_998/front-page.md"), "utf8"), /Pumps/);
  },

  async "hand formatting is tidied"(editor, at) {
    const file = at("TR_103_998/clause-9_Pumps.md");
    writeFileSync(file, '# 9 Pumps\n\n[A pump moves water.]{font="Calibri" size=11pt}\n');
    await editor.contextMenu("TR_103_998", "Tidy Formatting");
    await editor.dialog("Tidy");
    await editor.notice("Tidied ");
    assert.match(readFileSync(file, "utf8"), /^A pump moves water\.$/m);
  },

  async "a long command can be cancelled"(editor, at) {
    const clause = "## Pump\n\n```mermaid\nflowchart TD\nA[Pump N] --> B\n```\n\n";
    const clauses = Array.from({ length: 500 }, (_, index) => clause.replace("N", index));
    mkdirSync(at("long"));
    writeFileSync(at("long/clause-4_Pumps.md"), `# Pumps\n\n${clauses.join("")}`);
    await editor.contextMenu("long", "Build Word File");
    const progress = await editor.notice("Building the Word file: ");
    await progress.getByRole("button", { name: "Cancel" }).click();
    await progress.waitFor({ state: "hidden" });
    await until("its process has ended", () => !editor.runs("job.mjs"));
    assert.deepEqual(readdirSync(at("long")), ["clause-4_Pumps.md"]);
  },
};

/** For the README's picture, in a fresh editor. */
export async function pose(editor, at) {
  await editor.open(OVERVIEW);
  await editor.command("ETSI: Show Preview");
  await editor.preview.getByText("Figure 4.1-1:").waitFor();
  await editor.page.getByRole("button", { name: "Outline Section" }).click();
  await editor.goTo(lineOf(at(OVERVIEW), "A client talks only") + 1);
  await editor.keys.press("ArrowLeft");
  await editor.keys.type(" It must not call a sensor.");
  await editor.preview.getByText("It must not call").waitFor();
  await editor.page.locator(".outline-pane").getByText("Duties of a gateway").waitFor();
  await editor.problem(/"must/);
  await editor.page.mouse.move(0, 500);
}
