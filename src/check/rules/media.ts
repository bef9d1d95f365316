import type { Rule } from "../rule.js";

/** Reading the pictures finds those that are missing. */

export const media: Rule = {
  id: "media",
  severity: "error",
  remedy: "add the file, or correct its name",
};
