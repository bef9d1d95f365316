import { Document, Footer, Header, PageBreak, Paragraph, Tab, TextRun } from "docx";
import { coverSection } from "./cover.js";
import { designationParts } from "./deliverables.js";
import { field } from "./field.js";
import { A4, MARGINS, TEXT_WIDTH } from "./layout.js";
import { numbering } from "./lists.js";
import { notices } from "./notices.js";
import { styles } from "./styles.js";

const tab = () => new TextRun({ children: [new Tab()] });

function runningHead(deliverable) {
  return new Paragraph({
    style: "Header",
    tabStops: [
      { type: "center", position: Math.floor(TEXT_WIDTH / 2) },
      { type: "right", position: TEXT_WIDTH },
    ],
    children: [
      tab(),
      ...field("PAGE", "2"),
      tab(),
      ...field("STYLEREF ZA", designationParts(deliverable).join("")),
    ],
  });
}

function mainSection(deliverable) {
  return {
    properties: { page: { size: A4, margin: MARGINS } },
    headers: { default: new Header({ children: [runningHead(deliverable)] }) },
    footers: {
      default: new Footer({ children: [new Paragraph({ style: "Footer", text: "ETSI" })] }),
    },
    children: [
      ...notices(),
      new Paragraph({ style: "TT", pageBreakBefore: true, text: "Contents" }),
      new Paragraph({ style: "TOC1", children: field('TOC \\o "1-9" \\h', "Scope") }),
      new Paragraph({ children: [new PageBreak()] }),
      // The writer replaces everything from the first heading on.
      new Paragraph({ style: "Heading1", text: "Scope" }),
    ],
  };
}

export function skeleton(deliverable) {
  return new Document({
    compatibility: { version: 15 },
    defaultTabStop: 284,
    styles,
    numbering,
    sections: [coverSection(deliverable), mainSection(deliverable)],
  });
}
