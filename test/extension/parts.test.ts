import { join } from "node:path";
import { figureSnippet, newPicturePath } from "../../extension/src/figure.js";
import { convert, rising } from "../../extension/src/preview/scale.js";
import {
  firstFileOf,
  freeName,
  isSource,
  specificationOf,
} from "../../extension/src/specification.js";
import { describeFailure, withoutLinks } from "../../extension/src/wording.js";
import { tempFolder } from "../support/folder.js";

describe("which files belong to a specification", () => {
  const root = tempFolder({
    ".git/HEAD": "",
    "notes.md": "---\ntype: post\n---\n",
    "lone.md": "---\r\ntype: TR\r\n---\r\n",
    "api/clause-4_Pumps.md": "",
    "api/annex-a.md": "",
    "api/README.md": "",
    "api/parts/errors.md": "",
    "api/vendor/.git/HEAD": "",
    "api/vendor/guide.md": "",
  });

  test.each([
    ["api", "api"],
    ["api/parts/errors.md", "api"],
    ["api/answer.docx", "api"],
    ["lone.md", "lone.md"],
    ["notes.md", undefined],
    ["api/vendor/guide.md", undefined],
  ])("%s lies in %s", (path, expected) => {
    expect(specificationOf(join(root, path))).toBe(expected && join(root, expected));
  });

  test("a README is no source, and a clause opens first", () => {
    expect(isSource(join(root, "api/README.md"))).toBe(false);
    expect(isSource(join(root, "api/annex-a.md"))).toBe(true);
    expect(firstFileOf(join(root, "api"))).toBe(join(root, "api/clause-4_Pumps.md"));
  });

  test("a name that is taken gets a number", () => {
    expect([freeName(root, "api"), freeName(root, "api", ".docx")]).toEqual(["api-2", "api.docx"]);
  });
});

describe("a pasted picture", () => {
  test("gets a stem that no picture has, whatever its kind", () => {
    const folder = tempFolder({ "media/picture-1.png": "", "media/Picture-7.emf": "" });
    expect(newPicturePath(folder, "png")).toBe(join(folder, "media/picture-8.png"));
  });

  test.each([
    ["\n", "\n\n", "", ""],
    ["Text.\n", "\nMore.\n", "\n", "\n"],
    ["\nHalf a ", "sentence.\n\n", "\n\n", "\n\n"],
    ["", "", "", ""],
  ])("between %j and %j stands apart", (before, after, above, below) => {
    expect(figureSnippet("/api/parts/a.md", "/api/media/picture-1.png", { before, after })).toBe(
      `${above}![\${1:Title}](../media/picture-1.png)\n\n**Figure: \${1:Title}**$0${below}`,
    );
  });
});

test("lines and heights convert in proportion, past points that go back", () => {
  const points = rising([
    { line: 3, top: 100 },
    { line: 3, top: 120 },
    { line: 4, top: 90 },
    { line: 7, top: 300 },
  ]);
  expect([1, 2, 5, 99].map((line) => convert(points, "line", line))).toEqual([0, 50, 200, 300]);
  expect([-20, 250].map((top) => convert(points, "top", top))).toEqual([1, 6]);
});

test("a failure names its first error with the place, and counts the others", () => {
  const place = { file: "/api/answer.docx", clause: "5.2" };
  const fault = (severity: "error" | "warning", message: string) => ({
    place,
    severity,
    rule: "x",
    message,
  });
  expect(
    describeFailure([fault("warning", "odd"), fault("error", "torn"), fault("error", "lost")]),
  ).toBe("Nothing was written. answer.docx: clause 5.2: torn. Problems lists 1 more error.");
});

test("a document's words make no link in a notification", () => {
  expect(withoutLinks("[Mend](command:x) is unknown")).toBe("[Mend] (command:x) is unknown");
});
