/** How a page names the files around it. */
import { PICTURE_TYPES, asBuffer, extensionOf } from "../../model/pictures.js";
import { escapeHtml } from "../markup.js";

export function fileAddress(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

export function dataAddress(path: string, data: Uint8Array): string {
  const type = PICTURE_TYPES[extensionOf(path)] ?? "application/octet-stream";
  return `data:${type};base64,${asBuffer(data).toString("base64")}`;
}

/** The files that a single page does not show, but that Word needs again. */
export function sourcesTemplate(files: readonly (readonly [string, Uint8Array])[]): string {
  const links = files.map(
    ([path, data]) => `<a download="${escapeHtml(path)}" href="${dataAddress(path, data)}"></a>\n`,
  );
  return `<template id="sources">\n${links.join("")}</template>`;
}
