/** The file and the Markdown for a pasted picture. */
import { readdirSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { isFolder } from "./specification.js";

/** Those that Word takes, by media type. */
export const EXTENSIONS: Readonly<Record<string, string>> = {
  "image/png": "png",
  "image/jpeg": "jpg",
  "image/gif": "gif",
  "image/svg+xml": "svg",
};

/**
 * The next free `media/picture-N`. N is new among files of every type, since Word would get `x.emf`
 * in place of `x.png`.
 */
export function newPicturePath(folder: string, extension: string): string {
  const media = join(folder, "media");
  const numbers = (isFolder(media) ? readdirSync(media) : []).map((name) =>
    Number(/^picture-(\d{1,9})\./i.exec(name)?.[1] ?? 0),
  );
  return join(media, `picture-${Math.max(0, ...numbers) + 1}.${extension}`);
}

/** The text around the cursor, each with the whole of the neighbouring line. */
interface Surroundings {
  before: string;
  after: string;
}

/** A snippet whose picture and title are paragraphs of their own. */
export function figureSnippet(source: string, picture: string, around: Surroundings): string {
  const path = relative(dirname(source), picture).replaceAll(sep, "/");
  const missingBreaks = (space: string, text: string): string =>
    text.trim() ? "\n".repeat(Math.max(0, 3 - space.split("\n").length)) : "";
  const { before, after } = around;
  const above = missingBreaks(before.slice(before.trimEnd().length), before);
  const below = missingBreaks(after.slice(0, -after.trimStart().length), after);
  return `${above}![\${1:Title}](${path})\n\n**Figure: \${1:Title}**$0${below}`;
}
