import { readFileSync } from "node:fs";
import { join } from "node:path";
import { check } from "../../src/index.js";
import { p, succeed, tempFolder, wordFile } from "../support/index.js";

function withCover(designation: string, ...body: string[]): ReturnType<typeof wordFile> {
  const text = [p("heading 1", "1\tScope"), p("Normal", "Rods are in this document."), ...body];
  return wordFile({ body: p("ZA", designation) + p("ZT", "Rods") + text.join("") });
}

test.each([
  ["ETSI TS 103 999 V1.1.1 (2031-04)", "ETSI's", true],
  ["3GPP TS 99.999 V18.1.0 (2031-04)", "3GPP's", false],
  ["3GPP TR 99.999 V18.1.0 (2031-04)", "3GPP's", false],
  ["oneM2M", "oneM2M's", false],
  ["O-RAN.WG99.TS.Rods-v01.00", "O-RAN's", false],
  ["Rod Forum RF-1 V1.0.0 (2031-04)", "the usual", false],
])("%s is checked in its own frame, in Word and as an import", async (line, whose, isEtsi) => {
  const file = await withCover(line);
  const folder = tempFolder();
  await succeed("from-docx", file, "-o", folder);
  for (const input of [file, folder]) {
    const { findings } = await check(input);
    expect(findings.some(({ severity }) => severity === "error")).toBe(isEtsi);
    expect(findings.find(({ rule }) => rule === "wording")?.message).toContain(
      `not ${whose} wording`,
    );
  }
});

test("a 3GPP report's requirement only warns, and its Foreword may explain the verbs", async () => {
  const file = await withCover(
    "3GPP TR 99.999 V18.1.0 (2031-04)",
    p("Normal", "A rod shall bend."),
    p("heading 1", "Foreword"),
    p("EX", "shall\tmarks what binds"),
  );
  expect(
    (await check(file)).findings.filter(({ rule }) => rule === "informative-type"),
  ).toMatchObject([{ severity: "warning" }]);
});

test("the HTML redline names the body of the cover", async () => {
  const file = await withCover("3GPP TS 99.999 V18.1.0 (2031-04)");
  const page = join(tempFolder(), "redline.html");
  await succeed("diff", file, file, "-o", page);
  expect(readFileSync(page, "utf8")).toContain("3GPP TS 99.999");
  expect(readFileSync(page, "utf8")).not.toContain("ETSI TS");
});
