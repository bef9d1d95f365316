/**
 * Loaded first in each of our processes while the workspace is not trusted. Every way to start a
 * program goes through `node:child_process`, so this also holds for a command or a library that is
 * added later.
 */
import childProcess from "node:child_process";
import { syncBuiltinESMExports } from "node:module";
import { NEEDS_TRUST } from "../wording.js";

function refuse(): never {
  throw new Error(NEEDS_TRUST);
}

for (const name of ["spawn", "spawnSync", "exec", "execSync", "execFile", "execFileSync", "fork"])
  Object.assign(childProcess, { [name]: refuse });
syncBuiltinESMExports();
