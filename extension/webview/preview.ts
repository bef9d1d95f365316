/** Runs in the preview: shows each page, and keeps it level with the text. */
import {
  LENT_ID,
  type FromPage,
  type Lines,
  type Page,
  type ToPage,
} from "../src/preview/messages.js";
import { convert, rising, type Point } from "../src/preview/scale.js";
import { patch } from "./patch.js";

declare function acquireVsCodeApi(): { postMessage(message: FromPage): void };
// From templates/preview, which the packaging puts before this script.
declare function keepingPlace(change: () => void): void;
declare function showMarks(isOn: boolean): void;

const editor = acquireVsCodeApi();
const main = document.querySelector("main")!;
const part = <T extends HTMLElement>(name: string): T =>
  document.querySelector<T>(`[data-preview="${name}"]:not(main *)`)!;
const marks = part<HTMLInputElement>("marks");

let page: Page | undefined;
let shown = new DocumentFragment();
/** In page order. */
let sources = new Map<Element, Lines>();
/** Where we last put the page. Any other position is the user's doing. */
let ownScroll = 0;
let measured: Point[] | undefined;

function moving(move: () => void): void {
  move();
  ownScroll = scrollY;
}

/** Marks each element that has lines, and gives those in order. */
function markSources(content: DocumentFragment, { places, listings }: Page): Lines[] {
  let listing = 0;
  return [...content.querySelectorAll('[id], pre:not([data-role="footnotes"] *)')].flatMap(
    (node) => {
      const lines =
        node.localName === "pre"
          ? listings[listing++]
          : Object.hasOwn(places, node.id) && places[node.id];
      // These are counted, so one new paragraph would make all later ones differ.
      if (node.id.startsWith(LENT_ID)) node.removeAttribute("id");
      if (lines) node.setAttribute("data-preview-source", "");
      return lines || [];
    },
  );
}

function showPage(next: Page | undefined): void {
  const { content } = Object.assign(document.createElement("template"), {
    innerHTML: next?.html ?? "",
  });
  const lines = next ? markSources(content, next) : [];
  moving(() =>
    keepingPlace(() => {
      patch(main, shown, content);
      showMarks(marks.checked);
    }),
  );
  [page, shown, measured] = [next, content, undefined];
  const nodes = [...main.querySelectorAll("[data-preview-source]")];
  sources = new Map(nodes.map((node, index) => [node, lines[index]!]));
  part("empty").hidden = !!page?.html;
  part("empty").textContent = page
    ? "Nothing of this file prints in the specification."
    : "The preview shows as soon as the error below is mended.";
}

function showErrors(errors: readonly string[]): void {
  part("faults").hidden = errors.length === 0;
  part("count").textContent =
    errors.length === 1
      ? "1 error stops the Word file"
      : `${errors.length} errors stop the Word file`;
  part("list").replaceChildren(
    ...errors.map((text) => {
      const item = Object.assign(document.createElement("li"), { textContent: text });
      item.dataset.preview = "finding";
      return item;
    }),
  );
}

function measure(): Point[] {
  const own = [...sources].filter(
    ([node, { file }]) => file === page?.file && !node.closest('[data-role="footnotes"]'),
  );
  return rising(
    own.flatMap(([node, { line, endLine }]) => {
      const { top, bottom } = node.getBoundingClientRect();
      return [
        { line, top: top + scrollY },
        { line: endLine + 0.99, top: bottom + scrollY },
      ];
    }),
  );
}

/** Measuring a long clause takes too long to do on each turn of the wheel. */
const points = (): Point[] => (measured ??= measure());
new ResizeObserver(() => (measured = undefined)).observe(main);

function markCursor(line: number): void {
  const [node] =
    [...sources].find(
      ([, own]) => own.file === page?.file && own.line <= line && line <= own.endLine,
    ) ?? [];
  main.querySelector("[data-preview-cursor]")?.removeAttribute("data-preview-cursor");
  if (!node) return;
  node.setAttribute("data-preview-cursor", "");
  const { top, bottom } = node.getBoundingClientRect();
  if (bottom < 0 || top > innerHeight - 40) moving(() => node.scrollIntoView({ block: "nearest" }));
}

addEventListener("message", ({ data }: MessageEvent<ToPage>) => {
  if (data.type === "page") {
    showPage(data.page);
    showErrors(data.errors);
  } else if (data.file !== page?.file) return;
  else if (data.type === "cursor") markCursor(data.line);
  else moving(() => scrollTo(0, convert(points(), "line", data.line)));
});

addEventListener("scroll", () => {
  if (!page || Math.abs(scrollY - ownScroll) < 1) return;
  ownScroll = -1;
  editor.postMessage({ type: "scroll", file: page.file, line: convert(points(), "top", scrollY) });
});

/** The paragraph that was clicked, or the first one in the cell, item or note that was. */
function sourceAt(target: Element): Lines | undefined {
  for (let node: Element | null = target; node; node = node.parentElement)
    if (sources.has(node)) return sources.get(node);
  const box = target.closest("td, th, li, aside, figure");
  return [...sources].find(([node]) => box?.contains(node))?.[1];
}

main.addEventListener("click", (event) => {
  const target = event.target as Element;
  const address = target.closest("a[href]")?.getAttribute("href");
  // The editor follows a link to the web itself, after asking.
  if (address && /^(https?|mailto):/i.test(address)) return;
  event.preventDefault();
  event.stopPropagation();
  // The user is selecting text to copy.
  if (!address && !getSelection()?.isCollapsed) return;
  const id = address?.startsWith("#") ? decodeURIComponent(address.slice(1)) : "";
  const linked = document.getElementById(id);
  if (linked) moving(() => linked.scrollIntoView({ block: "center" }));
  const lines = page && Object.hasOwn(page.places, id) ? page.places[id] : sourceAt(target);
  if (lines) editor.postMessage({ type: "open", file: lines.file, line: lines.line });
});

marks.addEventListener("change", () => moving(() => keepingPlace(() => showMarks(marks.checked))));
editor.postMessage({ type: "ready" });
