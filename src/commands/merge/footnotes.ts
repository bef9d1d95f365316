/** Our writer defines footnotes at a file's end, and an author anywhere. So each is patched by itself. */
import { definedFootnotes, passagesOf } from "../../markdown/format/passages.js";

type Patch = (source: string, before: string, after: string) => string;

const STAND_IN = /<!--\uf8ff(.*?)-->(\n*)/g;

function apart(
  text: string,
  standIn: (label: string) => string[],
): { body: string; definitions: Map<string, string> } {
  const lines = text.split("\n");
  const definitions = new Map<string, string>();
  for (const passage of passagesOf(text).reverse()) {
    if (passage.tokens[0]?.type !== "footnote_open") continue;
    const label = definedFootnotes(passage)[0]!;
    definitions.set(label, passage.text);
    lines.splice(passage.start, passage.end - passage.start, ...standIn(label));
  }
  return { body: lines.join("\n"), definitions: new Map([...definitions].reverse()) };
}

export function withFootnotesApart(patch: Patch): Patch {
  return (source, before, after) => {
    if (source === before || !`${before}${after}`.includes("[^"))
      return patch(source, before, after);
    const own = apart(source, (label) => [`<!--\uf8ff${label}-->`]);
    const [old, now] = [apart(before, () => []), apart(after, () => [])];
    const body = patch(own.body, old.body, now.body).replace(
      STAND_IN,
      (_, label: string, gap: string) => {
        const [typed, was, wanted] = [own, old, now].map(({ definitions }) =>
          definitions.get(label),
        );
        if (was === undefined) return typed + gap;
        return wanted === undefined ? "" : patch(typed!, was, wanted).trimEnd() + gap;
      },
    );
    const added = [...now.definitions].filter(
      ([label]) => !own.definitions.has(label) && !old.definitions.has(label),
    );
    const text = [body.trimEnd(), ...added.map(([, definition]) => definition)].join("\n\n");
    return text + /\s*$/.exec(source || "\n")![0];
  };
}
