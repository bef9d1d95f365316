// Installed as dist/cli/load.js. It loads the bundle with the code that V8 compiled during the build.
// Another version of Node.js passes over that code, and compiles as usual.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");
const { pathToFileURL } = require("node:url");
const { Script } = require("node:vm");

const BUNDLE = join(__dirname, "bundle.js");
const COMPILED = join(__dirname, "bundle.v8");

const script = new Script(readFileSync(BUNDLE, "utf8"), {
  filename: BUNDLE,
  cachedData: existsSync(COMPILED) ? readFileSync(COMPILED) : undefined,
});
const modules = {};
script.runInThisContext()(modules, require, pathToFileURL(BUNDLE).href);

module.exports = { modules, script, COMPILED };
