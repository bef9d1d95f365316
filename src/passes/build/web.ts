/** A build fetches nothing, and its links run nothing. */
import type { Report } from "../../model/diagnostics.js";
import { withMarks } from "../../model/inlines.js";
import type { Specification } from "../../model/nodes.js";
import { isOnTheWeb } from "../../model/pictures.js";
import { eachTextBlock } from "../../model/walk.js";

/** Browsers pass over white space and control characters in a scheme. */
export const runsCode = (link: string | undefined): boolean =>
  !!link &&
  link[0] !== "#" &&
  /^(javascript|vbscript|data|mhtml|search-ms|ms-[\w-]+):/i.test(link.replace(/[^!-~]/g, ""));

/** A picture on the web becomes a link to it. */
export function keepOffTheWeb({ blocks }: Specification, report: Report): void {
  eachTextBlock(blocks, ({ children, place: around }) => {
    children.forEach((inline, index) => {
      const { marks, place = around } = inline;
      if (runsCode(marks.link))
        report.warn(
          place,
          "link",
          `a link to "${marks.link!.split(":")[0]}:" would run code, so only its words print; link to a web page instead`,
        );
      if (inline.type !== "picture" || !isOnTheWeb(inline) || !place?.line) return;
      const { src, alt } = inline;
      report.warn(
        place,
        "media",
        `${src} is not fetched, so a link prints in its place; save the picture in media/ and name that file`,
      );
      const value = `[Picture: ${alt || src.split(/[?#]/)[0]!.split("/").at(-1) || src}]`;
      children[index] = withMarks(
        { type: "text", value, marks, place },
        { link: marks.link ?? src.replace(/^\/\//, "https://") },
      );
    });
  });
}
