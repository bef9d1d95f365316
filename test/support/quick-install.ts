/** An `npm install` that takes no time, and whose `etsi-md` runs in this process, which has it loaded. */
import { chmodSync } from "node:fs";
import { delimiter, join } from "node:path";
import { createInterface } from "node:readline";
import type { Duplex } from "node:stream";
import { cli } from "./cli.js";
import { tempFolder } from "./folder.js";

const NPM = `#!/bin/sh
mkdir -p node_modules/.bin
cp "$(dirname "$0")/relay" node_modules/.bin/etsi-md
`;

/** Sends its folder and arguments to descriptor 3, and gets back where the outcome is. */
const RELAY = `#!/bin/sh
printf '%s\\t' "$PWD" "$@" >&3
echo >&3
read -r code outcome <&3
cat "$outcome/stdout"
cat "$outcome/stderr" >&2
exit "$code"
`;

export function pathWithQuickInstall(): string {
  const folder = tempFolder({ npm: NPM, relay: RELAY });
  for (const name of ["npm", "relay"]) chmodSync(join(folder, name), 0o755);
  return folder + delimiter + process.env.PATH;
}

async function runCommand(line: string): Promise<string> {
  const [folder, ...args] = line.split("\t").slice(0, -1);
  const start = process.cwd();
  process.chdir(folder!);
  const { code, ...streams } = await cli(...args).finally(() => process.chdir(start));
  return `${code} ${tempFolder(streams)}\n`;
}

/** `channel` is descriptor 3 of a job. Such jobs run one at a time, since they change our folder. */
export function serveCommands(channel: Duplex): void {
  createInterface(channel).on("line", async (line) => channel.write(await runCommand(line)));
}
