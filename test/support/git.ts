import { execFileSync } from "node:child_process";
import { tempFolder, type Files } from "./folder.js";

const SETTINGS = Object.entries({
  "user.name": "Editor",
  "user.email": "editor@example.org",
  "commit.gpgSign": "false",
  "tag.gpgSign": "false",
});

export const git = (folder: string, ...args: string[]): string =>
  execFileSync("git", [...SETTINGS.flatMap((pair) => ["-c", pair.join("=")]), ...args], {
    cwd: folder,
    encoding: "utf8",
    stdio: "pipe",
  });

/** With one commit, and with the settings stored, so that etsi-md can commit too. */
export function repository(files: Files): string {
  const folder = tempFolder(files);
  git(folder, "init");
  for (const setting of SETTINGS) git(folder, "config", ...setting);
  git(folder, "add", ".");
  git(folder, "commit", "-m", "Start");
  return folder;
}
