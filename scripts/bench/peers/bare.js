// The least that any converter must do: unzip the main part and parse it once.
import { readFileSync } from "node:fs";
import { inflateRawSync } from "node:zlib";
import { SaxesParser } from "saxes";

/** With node:zlib, since a slower unzipper would raise this floor. */
function unzip(zip, pattern) {
  let entry = zip.readUInt32LE(zip.lastIndexOf("PK\x05\x06") + 16);
  while (zip.toString("latin1", entry, entry + 4) === "PK\x01\x02") {
    const [name, extra, comment] = [28, 30, 32].map((at) => zip.readUInt16LE(entry + at));
    if (pattern.test(zip.toString("utf8", entry + 46, entry + 46 + name))) {
      const header = zip.readUInt32LE(entry + 42);
      const start = header + 30 + zip.readUInt16LE(header + 26) + zip.readUInt16LE(header + 28);
      const data = zip.subarray(start, start + zip.readUInt32LE(entry + 20));
      return zip.readUInt16LE(entry + 10) === 0 ? data : inflateRawSync(data);
    }
    entry += 46 + name + extra + comment;
  }
  throw new Error("The file has no main part.");
}

let paragraphs = 0;
const parser = new SaxesParser();
parser.on("opentag", ({ name }) => name === "w:p" && paragraphs++);
parser.write(unzip(readFileSync(process.argv[2]), /^word\/document\d*\.xml$/).toString()).close();
console.log(`${paragraphs} paragraphs`);
