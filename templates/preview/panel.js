/* global keepingPlace, reloadInPlace, returnToPlace, showMarks */

const { version, events } = document.currentScript.dataset;

function part(name, tag, ...children) {
  const made = document.createElement(tag);
  made.dataset.preview = name;
  made.append(...children);
  return made;
}

/** A switch that outlasts a reload. */
function remembered(key, node, property, event) {
  node[property] = sessionStorage[key] === "true";
  node.addEventListener(event, () => (sessionStorage[key] = node[property]));
}

const faults = part("faults", "div");
const warnings = part("warnings", "details");
const drafting = part("drafting", "details");
const offline = part("offline", "span", "The preview has stopped");
const marks = part("marks", "input");
faults.role = "alert";
faults.hidden = drafting.hidden = warnings.hidden = offline.hidden = true;
marks.type = "checkbox";
remembered("etsi-md:warnings", warnings, "open", "toggle");
remembered("etsi-md:drafting", drafting, "open", "toggle");
remembered("etsi-md:marks", marks, "checked", "change");
marks.addEventListener("change", () => keepingPlace(() => showMarks(marks.checked)));

function list(box, texts, noun, tag, remark = "") {
  box.hidden = texts.length === 0;
  box.replaceChildren(
    part("count", tag, `${texts.length} ${noun}${texts.length === 1 ? "" : "s"}${remark}`),
    part("list", "ul", ...texts.map((text) => part("finding", "li", text))),
  );
}

function onBuild({ data }) {
  const build = JSON.parse(data);
  if (build.version !== version) {
    stream.close();
    return reloadInPlace();
  }
  const remark = document.querySelector("main") ? ". The page shows the last good build." : "";
  const texts = (severity) =>
    build.findings.filter((found) => found.severity === severity).map(({ text }) => text);
  list(faults, texts("error"), "error", "b", remark);
  list(warnings, texts("warning"), "warning", "summary");
}

let stream;

/** Only while in view, since a browser opens no more than six connections to a server. */
function listen() {
  stream?.close();
  if (document.hidden) return;
  stream = new EventSource(events);
  stream.onmessage = onBuild;
  stream.addEventListener("check", ({ data }) =>
    list(drafting, JSON.parse(data), "finding", "summary"),
  );
  stream.onopen = stream.onerror = ({ type }) => (offline.hidden = type === "open");
}

const tools = part(
  "tools",
  "div",
  offline,
  drafting,
  warnings,
  part("switch", "label", marks, " Styles"),
);
document.body.append(part("panel", "aside", faults, tools));
showMarks(marks.checked);
returnToPlace();
document.addEventListener("visibilitychange", listen);
listen();
