import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { compileFunction } from "node:vm";

export type Wasm = typeof import("@resvg/resvg-wasm");

/**
 * The package starts only asynchronously, and a Word file is written synchronously. So this does
 * what its `initWasm` does, by its private names; package.json pins the version that has them.
 */
const START = `
__wbg_finalize_init(new WebAssembly.Instance(new WebAssembly.Module(binary), __wbg_get_imports()));
initialized = true;`;

/** Each call gives an instance with a memory of its own. */
export function loadResvg(): Wasm {
  const { resolve } = createRequire(import.meta.url);
  const filename = resolve("@resvg/resvg-wasm");
  const module = { exports: {} };
  compileFunction(readFileSync(filename, "utf8") + START, ["module", "binary"], { filename })(
    module,
    readFileSync(resolve("@resvg/resvg-wasm/index_bg.wasm")),
  );
  return module.exports as Wasm;
}
