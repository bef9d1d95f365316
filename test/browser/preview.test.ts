import { writeFileSync } from "node:fs";
import { join } from "node:path";
import type { Page } from "playwright-core";
import { specFolder } from "../support/build.js";
import { startPreview } from "../support/preview.js";
import { newPage, useBrowser } from "./browser.js";

useBrowser();

const FAULTS = "[data-preview=faults]";
const paragraphs = (word: string, amount: number): string =>
  Array.from({ length: amount }, (_, index) => `${word} ${index}.\n\n`).join("");

async function open(source: string, address = ""): Promise<[Page, (text: string) => void]> {
  const folder = specFolder(source);
  const page = await newPage();
  await page.goto((await startPreview(folder)) + address);
  return [page, (text) => writeFileSync(join(folder, "clause-4.md"), text)];
}

test("a save reloads the page at the reader's place, also under a new name", async () => {
  const body = `## 4.1 Beds\n\n${paragraphs("Row", 120)}`;
  const [page, save] = await open(`# 4 Soil\n\n${body}`, "clause-4_Soil.html#4.1");
  const read = page.getByText("Row 60.");
  await read.evaluate((node) => node.scrollIntoView());
  const { y } = (await read.boundingBox())!;
  for (const [title, added] of [
    ["Soil", 10],
    ["Ground", 25],
  ] as const) {
    const loaded = page.waitForEvent("load");
    save(`# 4 ${title}\n\n${paragraphs("Above", added)}${body}`);
    await loaded;
    expect(await page.getByText("Above").count()).toBe(added);
    expect(page.url()).toContain(`clause-4_${title}.html`);
    expect(Math.abs((await read.boundingBox())!.y - y)).toBeLessThan(2);
  }
});

test("the browser restores its own offset only at the reader's own reload", async () => {
  const source = `# 4 Soil\n\n${paragraphs("Row", 120)}`;
  const [page, save] = await open(source, "clause-4_Soil.html");
  await page.getByText("Row 60.").evaluate((node) => node.scrollIntoView());
  const loaded = page.waitForEvent("load");
  save(`${source}Last.\n`);
  await loaded;
  expect(await page.evaluate("history.scrollRestoration")).toBe("manual");
  const offset = await page.evaluate("scrollY");
  expect(offset).toBeGreaterThan(1000);
  await page.reload();
  await page.waitForFunction(`Math.abs(scrollY - ${offset}) < 2`);
});

test("a fault shows as text with its file and line, over the last good page", async () => {
  const good = "# 4 Soil\n\nWet.\n";
  const [page, save] = await open(good, "clause-4_Soil.html");
  save("# 4 Soil\n\nDry.\n\n![](a<b>c.png)\n");
  await page.waitForSelector(FAULTS);
  expect(await page.innerText(FAULTS)).toMatch(/clause-4\.md:5:1: error: a<b>c\.png does not/);
  expect(await page.innerText("main")).toContain("Wet.");
  save(good);
  await page.waitForSelector(FAULTS, { state: "hidden" });
});

test("a fault in the first build shows, and the site comes once it is mended", async () => {
  const [page, save] = await open("# 4 Soil\n\n![](gone.png)\n");
  await page.waitForSelector(`${FAULTS} >> text=clause-4.md:3`);
  save("# 4 Soil\n\nWet.\n");
  await page.waitForSelector("main >> text=Garden sensors");
  expect(await page.isVisible(FAULTS)).toBe(false);
});

test("the switch marks styles and direct formatting, and outlasts a reload", async () => {
  const [page, save] = await open("# 4 Soil\n\n- Wet.\n", "clause-4_Soil.html");
  await page.check("[data-preview=marks]");
  save("# 4 Soil\n\n- Wet and **cold**.\n");
  await page.waitForSelector('strong[title="Direct formatting: bold"]');
  expect(
    await page.evaluate(
      'getComputedStyle(document.querySelector("main li p"), "::before").content',
    ),
  ).toBe('"B1+"');
});
