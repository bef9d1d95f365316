import { load, type CheerioAPI } from "cheerio";
import type { ParentNode } from "domhandler";
import { adapter } from "parse5-htmlparser2-tree-adapter";
import { checkLimit } from "../../model/limits.js";

/** Checks the depth as each element opens, since parsing itself slows down with it. */
export function parsePage(text: string, file: string): CheerioAPI {
  const onItemPush = (node: ParentNode): void => {
    let depth = 0;
    for (let outer = node.parent; outer; outer = outer.parent) depth++;
    checkLimit("nesting", depth, { file, line: node.sourceCodeLocation?.startLine });
  };
  return load(text, { sourceCodeLocationInfo: true, treeAdapter: { ...adapter, onItemPush } });
}
