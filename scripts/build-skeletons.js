// Builds the bundled skeletons: node scripts/build-skeletons.js [DIR]
import { mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { DELIVERABLES } from "./skeleton/deliverables.js";
import { skeleton } from "./skeleton/document.js";
import { pack } from "./skeleton/pack.js";

const folder = process.argv[2] ?? fileURLToPath(new URL("../skeletons", import.meta.url));

await mkdir(folder, { recursive: true });
for (const deliverable of DELIVERABLES) {
  const file = join(folder, `${deliverable.type.toLowerCase()}.docx`);
  await writeFile(file, await pack(skeleton(deliverable)));
}
console.log(`Wrote ${DELIVERABLES.length} skeletons to ${folder}`);
