import { copyFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { resaved } from "./review/support.js";
import { git } from "./support/git.js";
import { ROOT, build, png, readWord, succeed, tempFolder } from "./support/index.js";
import { followManual, manualPage } from "./support/manual.js";

test("the tutorial runs as printed", async () => {
  const folder = tempFolder();
  const at = (name) => join(folder, name);
  await succeed("to-docx", join(ROOT, "examples/sensor-api"), "-o", at("draft.docx"));
  const clause = at("spec/clause-4_Overview.md");
  const edits = [
    (from, to) => writeFileSync(clause, readFileSync(clause, "utf8").replace(from, to)),
    async (from, to) => {
      const saved = await resaved(at("review.docx"), /document\.xml$/, (xml) =>
        xml.replace(from, to),
      );
      copyFileSync(saved, at("answer.docx"));
    },
  ];
  const codes = await followManual(manualPage("tutorial.md"), folder, (...texts) =>
    edits.shift()(...texts),
  );
  expect(new Set(codes)).toEqual(new Set([0]));
  expect(git(folder, "diff", "--numstat", "imported", "--", "*.md")).toBe(
    "2\t2\tspec/clause-4_Overview.md\n",
  );
  const inserted = (await readWord(at("redline.docx"))).xml().match(/<w:ins .*?<\/w:ins>/g);
  expect(inserted.map((xml) => xml.replace(/<[^>]*>/g, ""))).toEqual(["its", "48"]);
});

test("the examples of everyday Markdown build without a message, into ETSI's styles", async () => {
  const styles = [];
  for (const [, , source] of manualPage("markdown.md").matchAll(/^(`+)markdown\n([^]*?)^\1$/gm)) {
    const word = await build({ "clause-4.md": source, "media/overview.png": png() });
    expect(word.stderr).toBe("");
    styles.push(...word.xml().match(/(?<=pStyle w:val=")[^"]+/g));
  }
  expect(styles).toEqual(expect.arrayContaining("BN BL NO EX TH TAH TAN TF EW PL".split(" ")));
});
