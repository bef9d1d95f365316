/**
 * Loaded first in each of our processes while the workspace is not trusted. It closes the one door
 * to other programs, so it also holds for a command or a library that is added later.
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
