import { Paragraph, TextRun } from "docx";
import { SANS } from "./layout.js";

const STAND_IN =
  "ETSI's notices belong here. They come with ETSI's skeleton: " +
  "save it as reference.docx in the folder of the specification.";

function label(text, before) {
  return new Paragraph({
    style: "FP",
    alignment: "center",
    indent: { left: 2835, right: 2835 },
    border: { bottom: { style: "single", size: 6, space: 1, color: "auto" } },
    spacing: { before },
    text,
  });
}

function smallPrint(text, before = 0) {
  return new Paragraph({
    style: "FP",
    alignment: "center",
    indent: { left: 1701, right: 1701 },
    spacing: { before },
    children: [new TextRun({ text, font: SANS, size: 18 })],
  });
}

/** The page behind the cover. */
export function notices() {
  return [
    label("Reference", 340),
    smallPrint("<Workitem>"),
    label("Keywords", 240),
    smallPrint("<keywords>"),
    smallPrint(STAND_IN, 2400),
    smallPrint("© ETSI yyyy.", 2400),
  ];
}
