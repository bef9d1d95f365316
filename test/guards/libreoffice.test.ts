import { chmodSync } from "node:fs";
import { join } from "node:path";
import { cli, p, readFolder, tempFile, tempFolder, wordFile } from "../support/index.js";

const DOC = Buffer.concat([
  Buffer.from("d0cf11e0a1b11ae1", "hex"),
  Buffer.from("WordDocument", "utf16le"),
]);

function standIn(script) {
  process.env.ETSI_MD_SOFFICE = tempFile("soffice", `#!${process.execPath}\n${script}`);
  chmodSync(process.env.ETSI_MD_SOFFICE, 0o755);
}
afterEach(() => {
  delete process.env.ETSI_MD_SOFFICE;
  delete process.env.ETSI_MD_SOFFICE_SECONDS;
});

const importDoc = (folder = tempFolder()) =>
  cli("from-docx", tempFile("--$(x).doc", DOC), "-o", folder);

test("without LibreOffice, a .doc file is refused with how to get it", async () => {
  process.env.ETSI_MD_SOFFICE = join(tempFolder(), "none");
  expect(await importDoc()).toMatchObject({
    code: 1,
    stderr: expect.stringContaining("libreoffice.org"),
  });
});

// The stand-in is a script, which Windows cannot start without a shell.
(process.platform === "win32" ? describe.skip : describe)("a .doc file", () => {
  test("is converted under a name and a profile of our own", async () => {
    const docx = await wordFile({ body: p("heading 1", "4\tPumps") });
    standIn(`const args = process.argv.slice(2);
      if (!args[0].startsWith("-env:UserInstallation=file:") || !args.at(-1).endsWith("0.doc")) return;
      require("fs").cpSync(${JSON.stringify(docx)}, args.at(-2) + "/0.docx");`);
    const folder = tempFolder();
    expect((await importDoc(folder)).code).toBe(0);
    expect(String(readFolder(folder)["clause-4_Pumps.md"])).toBe("# 4 Pumps\n");
  });

  test.each([
    ["", "LibreOffice cannot read it"],
    ["setInterval(() => {}, 1000)", "did not finish"],
  ])("gives an error if LibreOffice runs %j", async (script, message) => {
    standIn(script);
    if (script) process.env.ETSI_MD_SOFFICE_SECONDS = "0.2";
    expect(await importDoc()).toMatchObject({ code: 1, stderr: expect.stringContaining(message) });
  });
});
