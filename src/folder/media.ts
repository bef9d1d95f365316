/** Reads the pictures and kept objects that a specification names. */
import { join, posix } from "node:path";
import { filesOf, readKeptObject } from "../docx/kept-object.js";
import type { Report } from "../model/diagnostics.js";
import type { Picture, Specification } from "../model/nodes.js";
import { PICTURE_TYPES, extensionOf, fallbackOf, originalsOf } from "../model/pictures.js";
import { eachInline } from "../model/walk.js";
import { kindOfPath, readBytes } from "./disk.js";

export function readMedia({ blocks, media }: Specification, folder: string, report: Report): void {
  const load = (path: string): boolean => {
    if (!media.has(path) && kindOfPath(join(folder, path)) === "file")
      media.set(path, readBytes(join(folder, path)));
    return media.has(path);
  };
  const need = (path: string, { place }: Picture): boolean => {
    if (load(path)) return true;
    const message = /^[a-z][a-z\d+.-]+:/i.test(path)
      ? `${path} is not fetched; save the picture in media/ and name that file`
      : `${path} does not exist; add the file, or correct its name`;
    report.error(place, "media", message);
    return false;
  };
  eachInline(blocks, (picture) => {
    if (picture.type !== "picture") return;
    const { src } = picture;
    const extension = extensionOf(src);
    if (need(src, picture) && !PICTURE_TYPES[extension] && extension !== "xml") {
      report.error(
        picture.place,
        "media",
        `Word cannot show ${src}; save it as PNG, JPEG, GIF, SVG, EMF or WMF`,
      );
    }
    originalsOf(src).forEach(load);
    if (extension === "svg") load(fallbackOf(src));
    const object = picture.object ?? (extension === "xml" ? src : undefined);
    if (!object || !need(object, picture)) return;
    for (const file of filesOf(readKeptObject(media.get(object)!)?.parts ?? []))
      need(posix.join(posix.dirname(object), file), picture);
  });
}
