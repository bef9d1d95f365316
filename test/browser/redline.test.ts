import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { png, specFolder, succeed, tempFolder } from "../support/index.js";
import { newPage, useBrowser } from "./browser.js";

useBrowser();

test("a redline needs no other file, and its keys and list lead to the changes", async () => {
  const filler = "Nothing happens here.\n\n".repeat(60);
  const old = `# 4 Valve\n\nIt opens slowly.\n\n${filler}# 5 Pump\n\nIt hums.\n\n${filler}`;
  const now = old.replace("opens", "closes").replace("hums.", "hums.\n\n![Pump](pump.png)");
  const file = join(tempFolder(), "changes.html");
  await succeed(
    "diff",
    specFolder(old),
    specFolder({ "clause-4.md": now, "pump.png": png(40, 20) }),
    "-o",
    file,
  );
  const page = await newPage();
  const address = pathToFileURL(file).href;
  const faults: string[] = [];
  page.on("pageerror", ({ message }) => faults.push(message));
  page.on("console", (message) => message.type() === "error" && faults.push(message.text()));
  page.on(
    "request",
    (sent) => sent.url() === address || sent.url().startsWith("data:") || faults.push(sent.url()),
  );
  await page.goto(address);
  const status = (): Promise<string> => page.getByRole("status").innerText();
  expect(await status()).toBe("2 changes");

  await page.keyboard.press("n");
  expect(await page.locator("[aria-current] ins").innerText()).toBe("closes");
  await page.keyboard.press("n");
  expect((await page.locator("[aria-current] ins img").boundingBox())!.y).toBeLessThan(800);
  await page.keyboard.press("p");
  expect(await status()).toBe("Change 1 of 2");

  await page.getByRole("link", { name: "5 Pump" }).click();
  await page.getByRole("button", { name: "Next" }).click();
  expect(await status()).toBe("Change 2 of 2");
  expect(faults).toEqual([]);
});
