/**
 * Shows an edit of one clause's text without building the whole site, which takes seconds on the
 * largest specifications. It gives up on any edit that may change something outside that clause.
 */
import { readText, type Files } from "../folder/disk.js";
import { contentOptions, type SiteSource } from "../html/site/site.js";
import { writeBlocksOfPage } from "../html/write/content.js";
import { readMarkdown } from "../markdown/read/specification.js";
import { Report } from "../model/diagnostics.js";
import type { Block, Heading, TextBlock } from "../model/nodes.js";
import { eachBlock, eachInline, eachTextBlock, isTextBlock } from "../model/walk.js";
import { numberAndLink } from "../passes/index.js";
import { dialectOf } from "../markdown/dialects/index.js";
import { kindOfClause } from "../markdown/typed/entries.js";
import { textOf } from "../model/inlines.js";

/** Footnotes, comments, directives and diagrams need more than their clause. */
const REACHES_OUT = /\[\^|\{>>|\{=\d*=|(?<![:\w])::[a-z]|mermaid|<a\s|<!--(?![^]*-->)/;
const LINK_DEFINITION = /^[ \t>*+-]*\[[^^\]][^\]]*\]:/m;

interface Clause {
  heading: Heading;
  page: string;
  /** Its heading's last line, from 1. */
  line: number;
}

/** The clause whose text holds all the differences, and that text before and after. */
function changedClause(
  clauses: readonly Clause[],
  old: readonly string[],
  now: readonly string[],
): { index: number; bodies: string[] } | undefined {
  let same = 0;
  while (same < old.length && old[same] === now[same]) same++;
  const index = clauses.findLastIndex(({ line }) => line <= same);
  const [clause, next] = [clauses[index], clauses[index + 1]];
  if (!clause) return undefined;
  const after = next ? old.length - next.line + 1 : 0;
  if (now.length - after < clause.line) return undefined;
  for (let back = 1; back <= after; back++) if (old.at(-back) !== now.at(-back)) return undefined;
  const bodies = [old, now].map((lines) =>
    lines.slice(clause.line, lines.length - after).join("\n"),
  );
  return { index, bodies };
}

/** What the rest of the site takes from these blocks: targets, pictures, and languages to colour. */
function effectsOf(blocks: readonly Block[]): Set<string> {
  const effects = new Set<string>();
  eachBlock(blocks, (block) => {
    if (block.type === "listing" && block.language) effects.add(block.language);
    if (isTextBlock(block) && block.anchor) effects.add(`${block.anchor} ${block.label}`);
  });
  eachInline(
    blocks,
    (inline) => inline.type === "picture" && effects.add(`${inline.src} ${inline.object}`),
  );
  return effects;
}

export class QuickEdits {
  private readonly sources = new Map<string, { text: string; clauses: Clause[] }>();
  /** All that a link can lead to, with its page and the heading that it stands under. */
  private readonly targets: { block: TextBlock; page: string; under?: Heading }[] = [];

  constructor(private readonly site: SiteSource) {
    let under: Heading | undefined;
    for (const [page, blocks] of site.chunks) {
      for (const top of blocks) {
        if (top.type === "heading") this.addClause((under = top), page);
        eachTextBlock([top], (block) => block.anchor && this.targets.push({ block, page, under }));
      }
    }
  }

  private addClause(heading: Heading, page: string): void {
    const { file, line, endLine } = heading.place ?? {};
    if (!file || !line || line !== endLine || !/\.md$/i.test(file)) return;
    if (!this.sources.has(file)) this.sources.set(file, { text: readText(file), clauses: [] });
    this.sources.get(file)!.clauses.push({ heading, page, line });
  }

  /** The site's files with the edit that was saved since, if it is one that can be shown so. */
  apply(files: Files): Files | undefined {
    try {
      const changed = [...this.sources]
        .map(([file, source]) => ({ file, source, text: readText(file) }))
        .filter(({ source, text }) => text !== source.text);
      if (changed.length !== 1 || LINK_DEFINITION.test(changed[0]!.text)) return undefined;
      const { file, source, text } = changed[0]!;
      const [old, now] = [source.text.split("\n"), text.split("\n")];
      const { index = -1, bodies = [] } = changedClause(source.clauses, old, now) ?? {};
      const clause = source.clauses[index];
      const [before, after] = bodies.map((body) => this.write(file, clause!, body));
      if (!before || !after || before.effects !== after.effects) return undefined;

      // The page holds the old text's HTML only if that text needed nothing else.
      const address = contentOptions(this.site).pageAddress(clause!.page);
      const page = files.get(address) as string;
      const start = page.indexOf(before.html);
      const end = start + before.html.length;
      if (start < 0 || !/^\n<\/?section>/.test(page.slice(end, end + 11))) return undefined;
      source.text = text;
      for (const later of source.clauses.slice(index + 1)) later.line += now.length - old.length;
      return new Map(files).set(address, page.slice(0, start) + after.html + page.slice(end));
    } catch {
      // The full build says what is wrong.
      return undefined;
    }
  }

  /** A clause's HTML, and all else that it gives the site, its messages included. */
  private write(
    file: string,
    { heading, page }: Clause,
    body: string,
  ): { html: string; effects: string } | undefined {
    if (REACHES_OUT.test(body) || kindOfClause(textOf(heading.children))) return undefined;
    const report = new Report(file);
    const { facts, habits, media, formatVersion } = this.site.specification;
    const source = { file, path: "clause.md", text: `# 0\n${body}\n# 0` };
    const read = readMarkdown([source], report, dialectOf({ formatVersion })).blocks;
    const blocks = read.slice(1, -1);
    let isPlain = read.at(-1)!.type === "heading";
    eachBlock(blocks, ({ type }) => (isPlain &&= type !== "heading" && type !== "reference"));
    if (!isPlain) return undefined;

    const pageOf = new Map(this.targets.map((target) => [target.block.anchor, target.page]));
    const abridged = this.targets.flatMap(({ block, under }): Block[] =>
      block === heading ? [heading, ...blocks] : under === heading ? [] : [copyOf(block)],
    );
    const specification = { facts, habits, media, formatVersion, blocks: abridged };
    numberAndLink(specification, report);
    const options = { ...contentOptions(this.site), report };
    const html = writeBlocksOfPage(specification, [heading, ...blocks], page, pageOf, options);
    report.stopOnErrors();
    return {
      html,
      effects: [...effectsOf(blocks), ...report.diagnostics.map(({ message }) => message)].join(
        "\n",
      ),
    };
  }
}

/** Linking changes a block's list of inlines, and the full build's model is to stay as it is. */
function copyOf(block: TextBlock): TextBlock {
  return { ...block, children: block.children.map((inline) => ({ ...inline })) };
}
