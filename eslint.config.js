import js from "@eslint/js";
import typescript from "typescript-eslint";

const FORMATS = ["docx", "markdown", "html", "pdf", "plain-markdown"];
const DISK = ["node:fs", "node:fs/promises"];

/** Code in `folder` may not import the named folders, nor touch the disk. */
const keepApart = (folder, others) => ({
  files: [`src/${folder}/**`],
  rules: {
    "no-restricted-imports": [
      "error",
      { paths: DISK, patterns: [{ regex: `^(\\.\\./)+(${others.join("|")})/` }] },
    ],
  },
});
const BROWSER = `window document location history addEventListener requestAnimationFrame setTimeout
  innerHeight scrollX scrollY scrollBy CSS Highlight NodeFilter Range URLSearchParams
  sessionStorage EventSource`;
const ON_THE_MODEL = ["passes", "tidy", "check", "review", "diagrams"];
const OUTER = ["folder", "pictures", "commands", "cli", "preview", "lsp", "verify", "merge"];

export default typescript.config(
  { ignores: ["dist"] },
  js.configs.recommended,
  typescript.configs.recommended,
  { rules: { "@typescript-eslint/no-unused-vars": ["error", { ignoreRestSiblings: true }] } },
  {
    files: ["src/**/*.ts", "extension/**/*.ts"],
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    files: ["scripts/**"],
    languageOptions: {
      globals: { process: "readonly", console: "readonly", Buffer: "readonly", URL: "readonly" },
    },
  },
  {
    files: ["scripts/*.cjs"],
    languageOptions: { sourceType: "commonjs", globals: { __dirname: "readonly" } },
    rules: { "@typescript-eslint/no-require-imports": "off" },
  },
  {
    files: ["templates/{site,preview,redline}/*.js"],
    languageOptions: {
      sourceType: "script",
      globals: Object.fromEntries(BROWSER.split(/\s+/).map((name) => [name, "readonly"])),
    },
  },
  {
    // verify can catch a fault of the converter only while it shares none of its reading.
    files: ["src/verify/**"],
    rules: {
      "no-restricted-imports": [
        "error",
        { paths: DISK, patterns: [{ regex: "^\\.\\./(?!(docx/package|xml)/[\\w-]+\\.js$)" }] },
      ],
    },
  },
  keepApart("xml", [...FORMATS, ...ON_THE_MODEL, ...OUTER]),
  keepApart("model", [...FORMATS, ...ON_THE_MODEL, ...OUTER]),
  // Only the command reads and writes files. Of `folder`, a merge needs the rules for naming them.
  keepApart("merge", ["folder(?!/file-names)", ...OUTER.filter((name) => name !== "folder")]),
  ON_THE_MODEL.map((folder) => keepApart(folder, [...FORMATS, ...OUTER])),
  FORMATS.map((format) =>
    keepApart(format, [...FORMATS.filter((other) => other !== format), ...ON_THE_MODEL, ...OUTER]),
  ),
);
