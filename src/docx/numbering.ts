/** Word's automatic numbering (ECMA-376 part 1, 17.9): its definitions, and the labels they print. */
import { BULLET, numeral, type CounterFormat } from "../model/labels.js";
import { child, elements, valueOf, type XmlElement } from "./package/xml.js";
import { readParagraphProperties, type ParagraphProperties } from "./properties.js";

export interface Level {
  format: string;
  /** "%1)" */
  pattern: string;
  start: number;
  legal: boolean;
  paragraph: ParagraphProperties;
  styleId?: string;
}

export interface Definition {
  abstractId: string;
  levels: Map<number, Level>;
  restarts: Map<number, number>;
}

function readLevel(level: XmlElement): Level {
  return {
    format: valueOf(level, "w:numFmt") ?? "decimal",
    pattern: valueOf(level, "w:lvlText") ?? "",
    start: Number(valueOf(level, "w:start") ?? 0),
    legal: child(level, "w:isLgl") !== undefined,
    paragraph: readParagraphProperties(child(level, "w:pPr")),
    styleId: valueOf(level, "w:pStyle"),
  };
}

const depthOf = ({ attributes }: XmlElement): number => Number(attributes["w:ilvl"]);

/** By `numId`. */
export function readDefinitions(root: XmlElement | undefined): Map<string, Definition> {
  const abstracts = elements(root, "w:abstractNum");
  const byId = new Map(abstracts.map((node) => [node.attributes["w:abstractNumId"], node]));
  const definitions = new Map<string, Definition>();
  for (const instance of elements(root, "w:num")) {
    let abstract = byId.get(valueOf(instance, "w:abstractNumId"));
    const link = valueOf(abstract, "w:numStyleLink");
    if (link)
      abstract = abstracts.find((node) => valueOf(node, "w:styleLink") === link) ?? abstract;
    if (!abstract) continue;
    const levels = new Map(
      elements(abstract, "w:lvl").map((level) => [depthOf(level), readLevel(level)]),
    );
    const restarts = new Map<number, number>();
    for (const override of elements(instance, "w:lvlOverride")) {
      const level = child(override, "w:lvl");
      const start = valueOf(override, "w:startOverride");
      if (level) levels.set(depthOf(override), readLevel(level));
      if (start) restarts.set(depthOf(override), Number(start));
    }
    definitions.set(instance.attributes["w:numId"]!, {
      abstractId: abstract.attributes["w:abstractNumId"]!,
      levels,
      restarts,
    });
  }
  return definitions;
}

function printed(value: number, format: string): string {
  if (format === "none") return "";
  if (format === "decimalZero") return String(value).padStart(2, "0");
  return numeral(
    value,
    /^(lower|upper)(Letter|Roman)$/.test(format) ? (format as CounterFormat) : "decimal",
  );
}

/** Counts paragraphs in document order. Instances of one abstract definition count together. */
export class LabelCounter {
  private readonly counters = new Map<string, number[]>();
  private readonly restarted = new Set<string>();

  constructor(private readonly definitions: Map<string, Definition>) {}

  next(id: string, depth: number): string {
    const definition = this.definitions.get(id);
    const level = definition?.levels.get(depth);
    if (!definition || !level || !(depth >= 0 && depth < 9)) return "";
    const { abstractId, levels, restarts } = definition;
    const counters = this.counters.get(abstractId) ?? [];
    this.counters.set(abstractId, counters);
    const first = (at: number): number => restarts.get(at) ?? levels.get(at)?.start ?? 0;
    const restartsNow = restarts.has(depth) && !this.restarted.has(`${id} ${depth}`);
    if (restartsNow) this.restarted.add(`${id} ${depth}`);
    counters[depth] =
      restartsNow || counters[depth] === undefined ? first(depth) : counters[depth] + 1;
    counters.length = depth + 1;
    if (level.format === "bullet") return BULLET;
    const label = level.pattern.replace(/%([1-9])/g, (_, digit: string) => {
      const at = Number(digit) - 1;
      return printed(
        (counters[at] ??= first(at)),
        level.legal ? "decimal" : (levels.get(at)?.format ?? "decimal"),
      );
    });
    return label.trim();
  }
}
