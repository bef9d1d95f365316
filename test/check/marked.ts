import { basename } from "node:path";
import { check } from "../../src/index.js";
import { FRONT_PAGE, tempFolder } from "../support/index.js";

/** Stands in a source just before the character at which a finding is expected. */
export const HERE = "▸";

/** Checks a source, and gives the places that it marks and those at which `rule` fires. */
export async function places(
  rule: string,
  marked: string,
): Promise<{ found: string[]; expected: string[] }> {
  const source = marked.replace(HERE, "").startsWith("---") ? marked : FRONT_PAGE + marked;
  const expected = source
    .split("\n")
    .flatMap((line, index) =>
      [...line.matchAll(new RegExp(HERE, "g"))].map(
        (match, before) => `spec.md:${index + 1}:${match.index - before + 1}`,
      ),
    );
  const { findings } = await check(tempFolder({ "spec.md": source.replaceAll(HERE, "") }));
  const found = findings
    .filter((finding) => finding.rule === rule)
    .map(({ place }) => `${basename(place.file)}:${place.line}:${place.column}`);
  return { found, expected };
}
