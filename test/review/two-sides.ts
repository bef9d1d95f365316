/** A small specification whose every line has an identity, and two people's seeded edits of it. */

export interface Line {
  id: number;
  kind: "heading" | "text" | "item" | "row";
  words: string[];
  depth?: number;
}

export interface Version {
  lines: Line[];
  /** The lines of each insertion. */
  insertions: number[][];
  moved: Set<number>;
  /** The headings of the clauses that it touched. */
  touched: Set<number>;
}

const SLOTS = [
  ["A", "Each", "The"],
  ["probe", "gateway", "valve", "pump", "timer", "tank"],
  ["shall", "should", "may"],
  ["report", "store", "encrypt", "check", "drop", "send"],
  ["depth", "tilt", "charge", "address", "faults", "state"],
  ["hourly", "daily", "once", "first", "again", "slowly"],
];

export const headingOf = (lines: Line[], at: number): Line =>
  lines.slice(0, at + 1).findLast(({ kind }) => kind === "heading")!;

export class Editor {
  private ids = 0;
  private readonly said = new Set<string>();
  /** Where the last edit was. The other side often goes there too. */
  private focus = 0;

  constructor(private readonly random: (below: number) => number) {}

  private pick<T>(from: T[]): T {
    return from[this.random(from.length)]!;
  }

  /** A word that nothing else has, and that is no number. */
  private freshWord(): string {
    return `w${String(++this.ids).replace(/\d/g, (digit) => "abcdefghij"[+digit]!)}`;
  }

  private line(kind: Line["kind"], like?: Line): Line {
    let words: string[];
    do {
      words = SLOTS.map((slot) => this.pick(slot));
      if (like) words = like.words.with(1 + this.random(5), this.freshWord());
    } while (this.said.has(words.join()));
    this.said.add(words.join());
    return { id: ++this.ids, kind, words };
  }

  private clause(depth: number, title = ["On", this.freshWord()]): Line[] {
    const run = (kind: Line["kind"], count: number) =>
      Array.from({ length: count }, () => this.line(kind));
    return [
      { id: ++this.ids, kind: "heading", words: title, depth },
      ...run("text", 1 + this.random(2)),
      ...run(this.pick(["item", "row", "text"]), this.random(4)),
      ...run("text", this.random(2)),
    ];
  }

  base(): Line[] {
    return [2, 3, 3, 2, 2].flatMap((depth) => this.clause(depth));
  }

  /** With `only`, it stays within the text of the clauses whose headings that takes. */
  edit(base: Line[], count: number, only?: (heading: Line) => boolean): Version {
    const version: Version = {
      lines: [...base],
      insertions: [],
      moved: new Set(),
      touched: new Set(),
    };
    const { lines } = version;
    const places = () =>
      [...lines.keys()].filter(
        (at) => lines[at]!.kind !== "heading" && (only?.(headingOf(lines, at)) ?? true),
      );
    const insert = (at: number, added: Line[]) => {
      lines.splice(at, 0, ...added);
      version.insertions.push(added.map(({ id }) => id));
    };
    const endOf = (at: number, depth = 9) => {
      const end = lines.findIndex((line, index) => index > at && line.depth! <= depth);
      return end < 0 ? lines.length : end;
    };
    for (let step = 0; step < count && places().length > 1; step++) {
      const near = places().filter((at) => Math.abs(at - this.focus) < 2);
      const at = (this.focus = this.pick(near.length > 0 && this.random(2) ? near : places()));
      const [line, heading] = [lines[at]!, headingOf(lines, at)];
      const start = lines.indexOf(heading);
      const operation = this.pick([
        ...["edit", "edit", "edit", "insert", "insert", "insert", "delete", "move", "retitle"],
        ...(only ? [] : ["add clause", "add clause", "delete clause", "move clause"]),
      ]);
      if (operation === "edit")
        lines[at] = { ...line, words: line.words.with(1 + this.random(5), this.freshWord()) };
      else if (operation === "retitle")
        lines[start] = { ...heading, words: [...heading.words, this.freshWord()] };
      else if (operation === "insert") {
        const added = Array.from({ length: 1 + this.random(3) }, () =>
          this.line(line.kind, this.random(2) ? line : undefined),
        );
        insert(at + this.random(2), added);
      } else if (operation === "delete") lines.splice(at, 1);
      else if (operation === "move") {
        const after = this.pick(places().filter((other) => lines[other]!.kind === line.kind));
        lines.splice(after, 0, ...lines.splice(at, 1));
        version.moved.add(line.id);
        version.touched.add(headingOf(lines, after).id);
      } else if (operation === "add clause") {
        const general = this.random(2) ? this.clause(heading.depth! + 1, ["General"]) : [];
        insert(endOf(at, heading.depth), [...this.clause(heading.depth!), ...general]);
      } else {
        const clause = lines.splice(start, endOf(at, heading.depth) - start);
        const others = [...lines.keys()].filter((other) => lines[other]!.depth === heading.depth);
        if (operation === "move clause") lines.splice(this.pick(others) ?? start, 0, ...clause);
      }
      version.touched.add(heading.id);
    }
    return version;
  }
}

export function asMarkdown(lines: Line[]): string {
  const texts = lines.map(({ kind, words, depth }, at) => {
    const goesOn = lines[at - 1]?.kind === kind;
    if (kind === "heading") return `\n${"#".repeat(depth!)} ${words.join(" ")}`;
    if (kind === "text") return `\n${words.join(" ")}.`;
    if (kind === "item") return `${goesOn ? "" : "\n"}- ${words.join(" ")};`;
    const row = `| ${words.slice(0, 2).join(" ")} | ${words.slice(2).join(" ")} |`;
    return goesOn ? row : `\n| Who | What |\n| --- | --- |\n${row}`;
  });
  return `# Garden\n${texts.join("\n")}\n`;
}

/** The words of each line that prints, without the tables' heads. */
export function wordsByLine(markdown: string): string[] {
  return markdown
    .split("\n")
    .slice(1)
    .filter((line) => !line.startsWith("<!--"))
    .map((line) => line.match(/[A-Za-z]+/g)?.join(" ") ?? "")
    .filter((words) => words && words !== "Who What");
}
