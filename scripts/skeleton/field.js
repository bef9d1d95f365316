import { ImportedXmlComponent, TextRun } from "docx";

function runOf(name, attributes, text) {
  const element = new ImportedXmlComponent(name, attributes);
  if (text) element.push(text);
  return new TextRun({ children: [element] });
}

const mark = (type) => runOf("w:fldChar", { "w:fldCharType": type });

/** A complex field (ECMA-376 part 1, 17.16.18). The library's own have no cached result. */
export function field(instruction, result) {
  return [
    mark("begin"),
    runOf("w:instrText", { "xml:space": "preserve" }, ` ${instruction} `),
    mark("separate"),
    new TextRun(result),
    mark("end"),
  ];
}
