// Word to Markdown with mammoth and turndown, both at their defaults.
import { writeFileSync } from "node:fs";
import mammoth from "mammoth";
import Turndown from "turndown";

const [input, output] = process.argv.slice(2);
const { value: html } = await mammoth.convertToHtml({ path: input });
writeFileSync(output, new Turndown().turndown(html));
