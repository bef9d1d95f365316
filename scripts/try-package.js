// Installs the packed package outside the checkout, and runs its commands: the tests run the sources.
import { fileURLToPath } from "node:url";
import { $, fs, path, tmpdir } from "zx";

const root = fileURLToPath(new URL("..", import.meta.url));
const folder = tmpdir();
const outside = $({ cwd: folder, quiet: true });

try {
  await $({ cwd: root, quiet: true })`npm pack --pack-destination ${folder}`;
  const [packed] = await fs.readdir(folder);
  await outside`npm install --prefix . --prefer-offline --no-audit ./${packed}`;
  await fs.copy(path.join(root, "examples/sensor-api"), path.join(folder, "example"));
  await fs.outputFile(path.join(folder, "uml/spec.md"), "# 4 A\n\n```plantuml\nclass A\n```\n");
  for (const command of [
    "new --type ts",
    "to-docx spec -o new.docx",
    "to-docx example -o example.docx",
    "to-docx uml -o uml.docx",
    "from-docx example.docx -o copy",
    "to-html example -o site",
    "from-html site -o from-site",
    "check example",
    "fmt example",
    "diff spec example -o redline.html",
    "merge example.docx example",
  ]) {
    const { stdout } = await outside`node_modules/.bin/etsi-md ${command.split(" ")}`;
    console.log(stdout.trim().split("\n").at(-1));
  }
  // A folder of no stated format would print the fence as a listing, if it could not be drawn.
  const library = `const { toDocx } = await import("etsi-md");
    const { warnings } = await toDocx("uml", { output: "library.docx" });
    if (warnings.some(({ rule }) => rule === "diagram")) throw new Error("PlantUML is not drawn");`;
  await outside`node --input-type=module -e ${library}`;
  // A library that starts WebAssembly as it loads crashes under such a cap.
  if (process.platform === "linux")
    await outside`ulimit -v 4000000 && node_modules/.bin/etsi-md from-html site -o capped`;
  // With nobody reading its output; zx fails the pipe if either side fails.
  await outside`node_modules/.bin/etsi-md check example 2>&1 | true`;
  for (const made of ["spec", "copy", "from-site"])
    await fs.access(path.join(folder, made, ".gitlab-ci.yml"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await fs.remove(folder);
}
