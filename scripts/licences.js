// The notice that goes beside a bundle.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";

function licenceOf(folder) {
  const read = (name) => readFileSync(join(folder, name), "utf8");
  const { name, version, license = "see below", author } = JSON.parse(read("package.json"));
  const file = readdirSync(folder).find((entry) => /^licen[cs]e/i.test(entry));
  const text = file ? read(file) : `By ${author?.name ?? author}.\n`;
  return `# ${name} ${version} (${license})\n\n${text}`;
}

/** The licence of each library among `paths`, which start from `root`. */
export function licenceNotice(root, paths) {
  const folders = paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  return [...new Set(folders)].map((folder) => licenceOf(join(root, folder))).join("\n");
}
