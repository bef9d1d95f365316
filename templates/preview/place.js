/* exported PARAGRAPHS, keepingPlace, reloadInPlace, returnToPlace */
// The server joins this folder's scripts into one.

const PARAGRAPHS = "p, h1, h2, h3, h4, h5, h6, pre, caption, figcaption";
const PLACE_KEY = "etsi-md:place";
const MOST_LANDMARKS = 40;

const topOf = (node) => node.getBoundingClientRect().top;
const wordsOf = (node) =>
  node.textContent.slice(0, 200) || node.querySelector("img")?.getAttribute("src") || "";
const allParagraphs = () => [...document.querySelectorAll(`main :is(${PARAGRAPHS})`)];

/** The paragraphs from the top of the window on. Any of them may be the one that was edited. */
function currentPlace() {
  const paragraphs = allParagraphs();
  const words = paragraphs.map(wordsOf);
  const line = document.querySelector('[data-site="bar"]')?.offsetHeight ?? 0;
  const first = paragraphs.findIndex((node) => node.getBoundingClientRect().bottom > line);
  const inView = scrollY > 0 && first >= 0 ? paragraphs.slice(first, first + MOST_LANDMARKS) : [];
  const landmarks = inView
    .map((node, step) => ({ words: words[first + step], top: topOf(node) }))
    // Words that are repeated, as in a table, could lead anywhere.
    .filter((mark) => words.indexOf(mark.words) === words.lastIndexOf(mark.words));
  const anchor = [...document.querySelectorAll("main [id]")].findLast((node) => topOf(node) < line);
  return { landmarks, anchor: anchor && { id: anchor.id, top: topOf(anchor) }, scrollY };
}

function goTo(place) {
  const byWords = new Map(allParagraphs().map((node) => [wordsOf(node), node]));
  const landmark = place.landmarks.find(({ words }) => byWords.has(words));
  const node = landmark ? byWords.get(landmark.words) : document.getElementById(place.anchor?.id);
  scrollBy(0, node ? topOf(node) - (landmark ?? place.anchor).top : place.scrollY - scrollY);
}

function keepingPlace(change) {
  const place = currentPlace();
  change();
  goTo(place);
}

function reloadInPlace() {
  // One that is still there has not been returned to, so the window does not show it yet.
  sessionStorage[PLACE_KEY] ??= JSON.stringify(currentPlace());
  history.scrollRestoration = "manual";
  location.reload();
}

function returnToPlace() {
  const place = JSON.parse(sessionStorage[PLACE_KEY] ?? "null");
  if (!place) return;
  goTo(place);
  // Again once pictures have their sizes, and the browser has gone to the address's anchor.
  addEventListener("load", () => {
    goTo(place);
    delete sessionStorage[PLACE_KEY];
  });
  // Hands scrolling back for the reader's own reload. Not at load: Chromium may then still jump.
  addEventListener("beforeunload", () => {
    if (!sessionStorage[PLACE_KEY]) history.scrollRestoration = "auto";
  });
}
