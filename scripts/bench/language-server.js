// Times the language server from a keystroke in the middle of the longest file to its answer.
import { join } from "node:path";
import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { createMessageConnection } from "vscode-languageserver/node";
import { longestClause } from "./edit.js";
import { Failure, start } from "./process.js";
import { median } from "./report.js";

const KEYSTROKES = 15;
/** Every fifth pause is long enough for a check of the whole folder to start beside the typing. */
const pauseAfter = (count) => sleep(count % 5 === 4 ? 400 : 120);

/** The end of the first line of plain prose from the middle on, or else of the last before it. */
function placeToType(text) {
  const lines = text.split(/\r?\n/);
  let isInListing = false;
  const prose = lines.flatMap((own, line) => {
    if (/^\s*(```|~~~)/.test(own)) isInListing = !isInListing;
    return !isInListing && /^[A-Z][^|"{}]* [a-z]+\.$/.test(own) ? line : [];
  });
  const line = prose.find((own) => own >= lines.length / 2) ?? prose.at(-1);
  if (line === undefined) throw new Failure("not run: the longest clause has no prose to type in");
  return { line, character: lines[line].length };
}

/** `keystroke` types, and resolves when the answer to that has come. */
async function timeTyping(command, folder, options, keystroke) {
  const { name, text } = longestClause(folder);
  const uri = pathToFileURL(join(folder, name)).href;
  let [position, version] = [placeToType(text), 0];
  const { stdin, stdout, ended } = start(command, { ...options, stdin: "pipe", stdout: "pipe" });
  const gone = ended.then(() => Promise.reject(new Failure("FAILED: the server ended by itself")));
  gone.catch(() => {});
  const server = createMessageConnection(stdout, stdin);
  let onFindings;
  const expectFindings = () => new Promise((resolve) => (onFindings = resolve));
  let findings = expectFindings();
  server.onNotification("textDocument/publishDiagnostics", (sent) => {
    if (sent.uri === uri && sent.version === version) onFindings(sent.diagnostics);
  });
  server.listen();
  const editor = {
    findings: () => findings,
    complete: () =>
      server.sendRequest("textDocument/completion", { textDocument: { uri }, position }),
    /** Gives the position at which the words begin. */
    type(words) {
      const from = position;
      findings = expectFindings();
      position = { ...from, character: from.character + words.length };
      void server.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: ++version },
        contentChanges: [{ range: { start: from, end: from }, text: words }],
      });
      return from;
    },
  };

  const times = [];
  const session = async () => {
    await server.sendRequest("initialize", { processId: null, rootUri: null, capabilities: {} });
    await server.sendNotification("initialized", {});
    const textDocument = { uri, languageId: "markdown", version, text };
    void server.sendNotification("textDocument/didOpen", { textDocument });
    await editor.findings();
    for (let count = 0; count < KEYSTROKES; count++) {
      const began = performance.now();
      await keystroke(editor);
      times.push((performance.now() - began) / 1e3);
      // On a busy machine, the next keystroke would otherwise be timed with the rest of this one.
      await findings;
      await pauseAfter(count);
    }
  };
  try {
    await Promise.race([session(), gone]);
    await Promise.race([server.sendRequest("shutdown"), gone]);
  } finally {
    stdin.end();
  }
  return { seconds: median(times), megabytes: (await ended).megabytes };
}

/** That of clauses, which is the longest list. */
export const timeCompletion = (command, folder, options) =>
  timeTyping(command, folder, options, async ({ type, complete }) => {
    type(" See clause ");
    if (!(await complete())?.length) throw new Failure("FAILED: no clause was offered");
  });

export const timeFindings = (command, folder, options) =>
  timeTyping(command, folder, options, async ({ type, findings }) => {
    const { line, character } = type(" It must.");
    const isNew = ({ code, range: { start } }) =>
      code === "no-must" && start.line === line && start.character > character;
    if (!(await findings()).some(isNew)) throw new Failure('FAILED: "must" was not found');
  });
