/** Links as they work between the files on GitHub and GitLab: to a file, or to a heading by its words. */
import { posix } from "node:path";
import { textOf } from "../../model/inlines.js";
import type { Heading, Place } from "../../model/nodes.js";
import type { Target, Targets } from "../targets.js";

/**
 * A heading's words as a link names them. GitHub and GitLab differ in the hyphens and letters that
 * they keep, so this form is loose enough for both.
 */
const slugOf = (words: string): string =>
  words
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\s_-]/gu, "")
    .replace(/[\s-]+/g, "-")
    .replace(/^-|-$/g, "");

const pathOf = (place: Place | undefined): string =>
  posix.normalize((place?.file ?? "").replaceAll("\\", "/")).toLowerCase();

function decoded(text: string): string {
  try {
    return decodeURIComponent(text);
  } catch {
    return text;
  }
}

/** The heading's words as they were typed, and with its number if that was counted. */
function slugsOf({ number = "", counted, children }: Heading): string[] {
  const typed = textOf(children.filter(({ marks }) => !marks.generated));
  return [slugOf(`${counted ? "" : number} ${typed}`), slugOf(`${number} ${textOf(children)}`)];
}

export class FileLinks {
  /** For each file, its headings by their slugs. The empty slug leads to its first heading. */
  private readonly files = new Map<string, Map<string, Target>>();

  constructor(private readonly targets: Targets) {
    for (const target of targets.all) {
      const { block } = target;
      if (block.type !== "heading") continue;
      const slugs = this.files.get(pathOf(block.place)) ?? new Map([["", target]]);
      this.files.set(pathOf(block.place), slugs);
      for (const slug of new Set(slugsOf(block))) {
        // The second heading with the same words is "words-1".
        let name = slug;
        for (let count = 1; slugs.has(name); count++) name = `${slug}-${count}`;
        slugs.set(name, target);
      }
    }
  }

  /** `isOurs` is false for an address outside the sources. */
  find(link: string, from: Place | undefined): { isOurs: boolean; target?: Target } {
    const [, file, fragment = ""] =
      /^(?:([^:#?]*\.md)(?:\?[^#]*)?|(?=#))(?:#(.*))?$/i.exec(link) ?? [];
    const name = decoded(fragment).replace(/^user-content-/, "");
    const path = file
      ? posix.join(posix.dirname(pathOf(from)), decoded(file).toLowerCase())
      : pathOf(from);
    const slugs = file || link.startsWith("#") ? this.files.get(path) : undefined;
    if (!slugs && !link.startsWith("#")) return { isOurs: false };
    const anywhere = (): Target | undefined =>
      name && !file
        ? [...this.files.values()].map((own) => own.get(slugOf(name))).find(Boolean)
        : undefined;
    // A browser goes to the top of the page, unless something has that name.
    const top = name === "top" ? slugs?.get("") : undefined;
    const labelled = this.targets.named(name);
    const target = labelled?.block.label === name ? labelled : slugs?.get(slugOf(name));
    return { isOurs: true, target: target ?? labelled ?? anywhere() ?? top };
  }
}
