/** What the four kinds have in common. */

/** The first release refused this statement too. */
export class NotLoose extends Error {}

export interface Speller {
  /** The statements of one trimmed line, as Mermaid wants them. */
  line: (text: string) => string[];
  /** What comes before them all, once each line is read. */
  declarations: () => string[];
}

export const NAME = String.raw`[\p{L}\p{N}_][\p{L}\p{M}\p{N}_]*(?:[-.][\p{L}\p{M}\p{N}_]+)*`;

export const whole = (pattern: string, flags = ""): RegExp =>
  new RegExp(`^${pattern}$`, `u${flags}`);

export const unquoted = (text: string): string => text.trim().replace(/^"([^"]*)"$/, "$1");

export function spellDirection(text: string): string | undefined {
  return /^direction\s+(TB|TD|BT|LR|RL)$/.test(text) ? text.replace("TD", "TB") : undefined;
}

/** With a code for each character that could mean something to Mermaid. An empty label is a space. */
export function spellLabel(label: string): string {
  if (/<\/?(b|i|u|s|em|strong|del|sub|sup|small|mark|code|span|font)>|^`.*`$/i.test(label.trim()))
    throw new NotLoose();
  const spelt = label
    .trim()
    .replace(
      /(<br\s*\/?>|\\n)|(?:&#?|#)(\w+);|[!-/:-@[-`{-~]|(?<=direction)\s/gi,
      (mark, lineBreak, code) => (lineBreak ? mark : `#${code ?? mark.charCodeAt(0)};`),
    );
  return spelt || "#160;";
}

/** Less a closing semicolon, and a comment that cannot be part of a label. */
export function bareStatement(text: string): string {
  return text
    .replace(/^([^:"]*?)%%.*/, "$1")
    .replace(/(?<![#&]\w+);$/, "")
    .trim();
}

/** Gives each typed name a plain one, and remembers what it prints as. */
export class Names {
  private readonly known = new Map<string, { id: string; label?: string }>();

  has(name: string): boolean {
    return this.known.has(name);
  }

  id(name: string, label?: string): string {
    const entry = this.known.get(name) ?? { id: `n${this.known.size}` };
    if (label !== undefined && label !== (entry.label ?? label)) throw new NotLoose();
    this.known.set(name, { id: entry.id, label: label ?? entry.label });
    return entry.id;
  }

  all(): { id: string; label: string }[] {
    return [...this.known].map(([name, { id, label = name }]) => ({
      id,
      label: spellLabel(label),
    }));
  }
}
