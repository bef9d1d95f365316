// Installs the packed package outside the checkout, and runs each command that needs a bundled file.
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
  for (const command of [
    "new --type ts",
    "to-docx spec -o new.docx",
    "to-docx example -o example.docx",
    "from-docx example.docx -o copy",
    "to-html example -o site",
    "diff spec example -o redline.html",
  ]) {
    const { stdout } = await outside`node_modules/.bin/etsi-md ${command.split(" ")}`;
    console.log(stdout.trim().split("\n").at(-1));
  }
  await fs.access(path.join(folder, "spec/.gitlab-ci.yml"));
} catch (error) {
  console.error(error.message);
  process.exitCode = 1;
} finally {
  await fs.remove(folder);
}
