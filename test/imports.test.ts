import { readFileSync, readdirSync } from "node:fs";
import { dirname, join, relative } from "node:path";
import { ROOT } from "./support/folder.js";

const SOURCE = join(ROOT, "src");
const importsOf = (file) =>
  [...readFileSync(file, "utf8").matchAll(/\bfrom "(\.[^"]+)\.js"/g)].map(([, path]) =>
    join(dirname(file), `${path}.ts`),
  );

test("no imports form a cycle, not even those of types", () => {
  const [cycles, seen] = [[], new Set()];
  const visit = (file, path) => {
    if (path.includes(file))
      cycles.push(path.slice(path.indexOf(file)).map((own) => relative(SOURCE, own)));
    if (seen.has(file)) return;
    seen.add(file);
    for (const next of importsOf(file)) visit(next, [...path, file]);
  };
  for (const name of readdirSync(SOURCE, { recursive: true }))
    if (name.endsWith(".ts")) visit(join(SOURCE, name), []);
  expect(seen.size).toBeGreaterThan(100);
  expect(cycles).toEqual([]);
});
