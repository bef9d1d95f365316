import { Header, Paragraph, TextRun } from "docx";
import { designationParts } from "./deliverables.js";
import { A4, FRAMES, MARGINS, SANS } from "./layout.js";

const DESIGNATION_SIZES = [50, 36, 28];

/** LibreOffice ignores a frame that only the style states, so the paragraph repeats it. */
function framed(style, content) {
  return new Paragraph({ style, frame: FRAMES[style], ...content });
}

/** A plain panel holds the place of ETSI's artwork. */
function panel() {
  return new Paragraph({
    style: "FP",
    frame: FRAMES.panel,
    shading: { type: "clear", color: "auto", fill: "D6E6F4" },
    border: { bottom: { style: "single", size: 48, space: 0, color: "1F5C99" } },
    spacing: { line: 3450, lineRule: "exact" },
  });
}

function groupLine() {
  return new Paragraph({
    style: "FP",
    frame: FRAMES.group,
    alignment: "center",
    children: [new TextRun({ text: "Written by the group <committee>.", font: SANS, size: 18 })],
  });
}

export function coverSection(deliverable) {
  const designation = designationParts(deliverable).map(
    (text, i) => new TextRun({ text, size: DESIGNATION_SIZES[i] }),
  );
  return {
    properties: { page: { size: A4, margin: MARGINS } },
    headers: { default: new Header({ children: [panel(), new Paragraph({ style: "Header" })] }) },
    children: [
      framed("ZA", { children: designation }),
      framed("ZT", { text: "Title" }),
      framed("ZB", { text: deliverable.name }),
      ...(deliverable.byGroup ? [groupLine()] : []),
      // Carries the section break, which cannot stand in a frame.
      new Paragraph({ style: "FP" }),
    ],
  };
}
