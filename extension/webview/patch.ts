/**
 * Changes the children of `shown` from those of `old` to those of `now`, and leaves alone what is
 * the same: laying out a long clause anew takes seconds. `old` is what `shown` was copied from,
 * without the attributes that were added since.
 */
export function patch(shown: Node, old: Node, now: Node): void {
  const [live, before, after] = [[...shown.childNodes], [...old.childNodes], [...now.childNodes]];
  const most = Math.min(before.length, after.length);
  let [head, tail] = [0, 0];
  while (head < most && before[head]!.isEqualNode(after[head]!)) head++;
  while (head + tail < most && before.at(-1 - tail)!.isEqualNode(after.at(-1 - tail)!)) tail++;
  const copy = (node: Node): Node => document.importNode(node, true);
  for (let index = head; index < Math.max(before.length, after.length) - tail; index++) {
    const gone = index < before.length - tail && before[index];
    const come = index < after.length - tail && after[index];
    if (!come) live[index]!.remove();
    else if (!gone) shown.insertBefore(copy(come), live[live.length - tail] ?? null);
    else if (gone.cloneNode().isEqualNode(come.cloneNode())) patch(live[index]!, gone, come);
    else live[index]!.replaceWith(copy(come));
  }
}
