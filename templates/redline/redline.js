"use strict";

const blocks = [
  ...new Set(
    [...document.querySelectorAll("main :is(ins, del, [data-revision], [data-was])")].map(
      (mark) => mark.closest("tr[data-revision]") ?? mark.closest("p, h1, h2, h3, h4, h5, h6"),
    ),
  ),
];
// Paragraphs or rows that came or went together are one change.
const changes = blocks.filter(
  ({ dataset, previousElementSibling }) =>
    !dataset.revision || previousElementSibling?.dataset.revision !== dataset.revision,
);
const position = document.querySelector('[data-redline="bar"] [role="status"]');
position.textContent = `${changes.length} ${changes.length === 1 ? "change" : "changes"}`;
let current = -1;

/** From the current change while that is in view, and otherwise from where the reader is. */
function neighbour(step) {
  const box = changes[current]?.getBoundingClientRect();
  if (box && box.bottom > 0 && box.top < window.innerHeight) return current + step;
  const above = changes.filter((change) => change.getBoundingClientRect().top < 0).length;
  return step > 0 ? above : above - 1;
}

function move(step) {
  if (changes.length === 0) return;
  changes[current]?.removeAttribute("aria-current");
  current = (neighbour(step) + changes.length) % changes.length;
  changes[current].setAttribute("aria-current", "true");
  changes[current].scrollIntoView({ block: "center" });
  position.textContent = `Change ${current + 1} of ${changes.length}`;
}

for (const button of document.querySelectorAll('[data-redline="bar"] button'))
  button.addEventListener("click", () => move(Number(button.value)));
document.addEventListener("keydown", ({ key, ctrlKey, metaKey, altKey }) => {
  const step = { n: 1, p: -1 }[key];
  if (step && !ctrlKey && !metaKey && !altKey) move(step);
});
// After a jump to a clause, the next change is that clause's first.
window.addEventListener("hashchange", () => {
  changes[current]?.removeAttribute("aria-current");
  current = -1;
});
