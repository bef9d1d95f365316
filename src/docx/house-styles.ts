/** What tidying needs of a skeleton: the look of its styles, and ETSI's in place of foreign ones. */
import { Report } from "../model/diagnostics.js";
import { PLAIN, compact } from "../model/inlines.js";
import type { Alignment, Marks } from "../model/nodes.js";
import { CELL_STYLE, STYLE, headingStyle } from "../model/styles.js";
import { WordPackage } from "./package/package.js";
import { elements, removeDescendants } from "./package/xml.js";
import { differences } from "./read/marks.js";
import { Styles, type StyleType } from "./styles.js";
import type { Skeleton } from "./write/document.js";
import { StyleSheet } from "./write/style-sheet.js";

interface StyleLook {
  marks: Marks;
  indent: number;
  hanging: number;
  align?: Alignment;
  size?: number;
}

const open = ({ data, file }: Skeleton): WordPackage => new WordPackage(data, file);

/** A style that the skeleton lacks is the bundled one's, as in a build. */
export function styleLooks(
  skeleton: Skeleton,
  bundled: Skeleton,
): (name: string, type: StyleType) => StyleLook | undefined {
  const [own, spare] = [new Styles(open(skeleton)), new Styles(open(bundled))];
  return (name, type) => {
    const style = own.byName(name, type) ?? spare.byName(name, type);
    if (!style) return undefined;
    const { indent = 0, hanging = 0, align } = style.paragraph;
    return {
      marks: compact(differences(style.run, {})) ?? PLAIN,
      indent,
      hanging,
      align,
      size: style.run.size,
    };
  };
}

/** A skeleton with these is one of ETSI's, or made from one. */
const SIGNS = [CELL_STYLE.left, STYLE.note, STYLE.table];

/** The skeleton with ETSI's look for running text and headings. Nothing if it has ETSI's styles already. */
export function withHouseStyles(skeleton: Skeleton, bundled: Skeleton): Skeleton | undefined {
  const word = open(skeleton);
  const [own, house] = [new Styles(word), new Styles(open(bundled))];
  if (!own.root || SIGNS.some((name) => own.byName(name, "paragraph"))) return undefined;
  const isLook = ({ name }: { name: string }): boolean => name === "w:pPr" || name === "w:rPr";
  for (const name of [
    STYLE.body,
    ...Array.from({ length: 9 }, (_, index) => headingStyle(index + 1)),
  ]) {
    const [old, model] = [own, house].map((styles) => styles.byName(name, "paragraph")?.chain);
    if (!old || !model) continue;
    // Each property comes from the nearest style of the model's chain that has it.
    const looks = ["w:pPr", "w:rPr"].map((part) => {
      const all = model.flatMap((style) => elements(style, part)).flatMap((look) => elements(look));
      const nearest = all.filter(
        (property) => all.find((other) => other.name === property.name) === property,
      );
      return { name: part, attributes: {}, children: structuredClone(inSchemaOrder(nearest)) };
    });
    removeDescendants(
      old[0]!,
      (node) => isLook(node) || (name !== STYLE.body && node.name === "w:basedOn"),
    );
    old[0]!.children.push(...looks);
  }
  const sheet = new StyleSheet(word, own, () => open(bundled), new Report(skeleton.file));
  for (const name of SIGNS) sheet.get(name, "paragraph");
  sheet.save();
  return { file: skeleton.file, data: word.save() };
}

/** Those that the bundled styles use (ECMA-376 part 1, 17.3.1.26). */
const ORDER =
  "keepNext keepLines pageBreakBefore widowControl numPr pBdr shd tabs overflowPunct autoSpaceDE autoSpaceDN adjustRightInd spacing ind jc textAlignment outlineLvl rFonts b bCs i iCs color sz szCs lang".split(
    " ",
  );

const inSchemaOrder = <T extends { name: string }>(properties: T[]): T[] =>
  properties.sort((a, b) => ORDER.indexOf(a.name.slice(2)) - ORDER.indexOf(b.name.slice(2)));
