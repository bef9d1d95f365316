// Bundles the command line, since loading some 200 modules takes longer than building a short
// specification. The library in the rest of dist/ stays as tsc writes it.
import { rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";
import { forSpeed } from "./bundle-for-speed.js";
import bundleDiagrams from "./bundle-diagrams.js";
import { licenceNotice } from "./licences.js";

const root = fileURLToPath(new URL("..", import.meta.url));
// As deep as src/cli and src/folder, so that paths from import.meta.url lead to the same files.
const outdir = join(root, "dist/cli");
// Large, and needed only for foreign HTML, metafiles and coloured listings.
const LOADED_ON_DEMAND = [
  "cheerio",
  "css-tree",
  "parse5",
  "parse5-htmlparser2-tree-adapter",
  "emf-converter",
  "highlight.js",
];
// CommonJS libraries call require for Node's own modules.
const REQUIRE = `import { createRequire as requireFrom } from "node:module";
const require = requireFrom(import.meta.url);`;

await bundleDiagrams();
rmSync(outdir, { recursive: true, force: true });
const { metafile } = await build({
  absWorkingDir: root,
  entryPoints: {
    main: "src/cli/main.ts",
    worker: "src/pictures/worker.ts",
    "lsp-worker": "src/lsp/lsp-worker.ts",
  },
  outdir,
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  external: LOADED_ON_DEMAND,
  banner: { js: REQUIRE },
  metafile: true,
  plugins: [forSpeed],
});
writeFileSync(join(outdir, "LICENCES.txt"), licenceNotice(root, Object.keys(metafile.inputs)));
