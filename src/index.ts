export { fromDocx, type FromDocxOptions, type FromDocxResult } from "./commands/from-docx.js";
export { fromHtml, type FromHtmlOptions } from "./commands/from-html.js";
export { newSpecification, type NewOptions } from "./commands/new.js";
export type { Result } from "./commands/result.js";
export { toDocx, type ToDocxOptions, type ToDocxResult } from "./commands/to-docx.js";
export { toHtml, type ToHtmlOptions, type ToHtmlResult } from "./commands/to-html.js";
export { DocumentError, UsageError, type Diagnostic } from "./model/diagnostics.js";
