/** Paths and web addresses, as sources name them and as pages link to them. */
import { PICTURE_TYPES, asBuffer, extensionOf } from "./pictures.js";

/** A path with `/`, as the address of a link. */
export function fileAddress(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}

/** An address that holds the file itself. */
export function dataAddress(path: string, data: Uint8Array): string {
  const type = PICTURE_TYPES[extensionOf(path)] ?? "application/octet-stream";
  return `data:${type};base64,${asBuffer(data).toString("base64")}`;
}

/** Whether a name begins with a scheme or with `//`. One letter before a colon is a Windows drive. */
export const isWebAddress = (name: string): boolean => /^([a-z][a-z\d+.-]+:|\/\/)/i.test(name);

/** For a path with `/`, whichever system it was typed on. */
export const isAbsolutePath = (path: string): boolean => /^([a-z]:|\/)/i.test(path);
