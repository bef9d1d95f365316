/** Finds the target of a `+++` reference. */
import type { CrossReference, Specification, TextBlock } from "../../model/nodes.js";
import { eachTextBlock } from "../../model/walk.js";
import type { Target, Targets } from "../targets.js";

type CaptionKind = "figure" | "table";

const baseName = (path: string): string => path.split(/[\\/]/).at(-1)!.toLowerCase();
const fileKey = (path: string): string => baseName(path).replace(/\.md$/, "");

export class SymbolicTargets {
  private readonly captions: Record<CaptionKind, Target[]> = { figure: [], table: [] };
  /** How many captions of each kind come before a block that holds a reference. */
  private readonly captionsBefore = new Map<TextBlock, Record<CaptionKind, number>>();
  private readonly topClauses = new Map<string, Target>();
  /** For each picture's file name, the index of the figure title after it. */
  private readonly pictures = new Map<string, number>();

  constructor(
    specification: Specification,
    private readonly targets: Targets,
  ) {
    const byBlock = new Map(targets.all.map((target) => [target.block, target]));
    const { figure, table } = this.captions;
    eachTextBlock(specification.blocks, (block) => {
      for (const inline of block.children) {
        if (inline.type === "crossReference") {
          this.captionsBefore.set(block, { figure: figure.length, table: table.length });
        } else if (inline.type === "picture" && !this.pictures.has(baseName(inline.src))) {
          this.pictures.set(baseName(inline.src), figure.length);
        }
      }
      if (block.type === "caption") this.captions[block.kind].push(byBlock.get(block)!);
      if (block.type !== "heading") return;
      const file = fileKey(block.place?.file ?? "");
      if (!this.topClauses.has(file)) this.topClauses.set(file, byBlock.get(block)!);
    });
  }

  find({ word, target }: CrossReference, from: TextBlock): Target | undefined {
    if (target.startsWith("#")) return this.targets.named(target.slice(1));
    const kind = word?.toLowerCase();
    const steps = target.split("+++");
    if (kind === "figure" || kind === "table") {
      const captionsBefore = this.captionsBefore.get(from)![kind];
      if (steps.every((step) => step === "below"))
        return this.captions[kind][captionsBefore + steps.length - 1];
      if (steps.every((step) => step === "above"))
        return this.captions[kind][captionsBefore - steps.length];
      return this.captions.figure[this.pictures.get(baseName(target)) ?? -1];
    }
    const path = /^root((?:\.\d+)*)$/.exec(steps.at(-1)!)?.[1];
    const top = this.topClauses.get(
      fileKey(steps.length > 1 ? steps[0]! : (from.place?.file ?? "")),
    );
    if (path === undefined || !top?.number) return undefined;
    return path ? this.targets.numbered("clause", top.number + path) : top;
  }
}
