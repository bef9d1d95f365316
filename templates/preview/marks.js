/* global PARAGRAPHS */
/* exported showMarks */

const FORMAT_TAGS = {
  strong: "bold",
  em: "italic",
  u: "underline",
  s: "struck out",
  sub: "subscript",
  sup: "superscript",
};
const FORMAT_DATA = ["tabs", "border", "highlight", "font", "size", "turned"];

function directFormatting(node) {
  // The `style` of a picture, a table or a column is its size.
  const isSized = node.matches('img, table, col, [data-role="crop"]');
  const data = FORMAT_DATA.filter((name) => name in node.dataset);
  return [
    FORMAT_TAGS[node.localName],
    !isSized && node.getAttribute("style")?.replaceAll("--", ""),
    ...data.map((name) => (node.dataset[name] ? `${name}: ${node.dataset[name]}` : name)),
  ]
    .filter(Boolean)
    .join("; ");
}

/** Labels each paragraph with its style, and names any direct formatting in a tooltip. */
function showMarks(isOn) {
  document.documentElement.toggleAttribute("data-preview-marks", isOn);
  if (!isOn) {
    for (const node of document.querySelectorAll("[data-preview-direct]"))
      node.removeAttribute("title");
    return;
  }
  for (const node of document.querySelectorAll("main :not(math, math *)")) {
    const direct = directFormatting(node);
    if (node.matches(PARAGRAPHS))
      node.dataset.previewStyle = [node.className || "Normal", direct].filter(Boolean).join(" + ");
    if (!direct) continue;
    node.dataset.previewDirect = "";
    node.title = `Direct formatting: ${direct}`;
  }
}
