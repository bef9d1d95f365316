// Writes out/etsi-md-VERSION.vsix. That is a ZIP with two small XML files, so vsce is not used: it
// needs Node.js 22, and brings native modules and a cloud client that serve only publishing.
import { mkdirSync, writeFileSync } from "node:fs";
import { extname, join } from "node:path";
import JSZip from "jszip";
import { contents, nativeFiles, root } from "./contents.js";

const XML = '<?xml version="1.0" encoding="utf-8"?>\n';
/** The same input gives the same bytes. */
const DATE = new Date("2020-01-01T00:00:00Z");

const escaped = (text) => text.replace(/[<>&"]/g, (sign) => `&#${sign.charCodeAt(0)};`);

function packageManifest({
  name,
  version,
  publisher,
  displayName,
  description,
  engines,
  extensionKind,
}) {
  const asset = (type, path) =>
    `<Asset Type="Microsoft.VisualStudio.${type}" Path="extension/${path}" Addressable="true"/>`;
  return `${XML}<PackageManifest Version="2.0.0" xmlns="http://schemas.microsoft.com/developer/vsx-schema/2011">
<Metadata>
<Identity Language="en-US" Id="${name}" Version="${version}" Publisher="${publisher}"/>
<DisplayName>${escaped(displayName)}</DisplayName>
<Description xml:space="preserve">${escaped(description)}</Description>
<Properties>
<Property Id="Microsoft.VisualStudio.Code.Engine" Value="${escaped(engines.vscode)}"/>
<Property Id="Microsoft.VisualStudio.Code.ExtensionKind" Value="${extensionKind.join()}"/>
</Properties>
<License>extension/LICENSE.txt</License>
</Metadata>
<Installation><InstallationTarget Id="Microsoft.VisualStudio.Code"/></Installation>
<Dependencies/>
<Assets>
${asset("Code.Manifest", "package.json")}
${asset("Services.Content.Details", "README.md")}
${asset("Services.Content.License", "LICENSE.txt")}
</Assets>
</PackageManifest>`;
}

function contentTypes(paths) {
  const known = {
    ".json": "application/json",
    ".vsixmanifest": "text/xml",
    ".md": "text/markdown",
  };
  const extensions = new Set([
    ".vsixmanifest",
    ...paths.map((path) => extname(path).toLowerCase()),
  ]);
  const defaults = [...extensions]
    .filter(Boolean)
    .map(
      (own) =>
        `<Default Extension="${escaped(own)}" ContentType="${known[own] ?? "application/octet-stream"}"/>`,
    );
  return `${XML}<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">${defaults.join("")}</Types>`;
}

const { manifest, files } = await contents();
const native = nativeFiles([...files.keys()]);
if (native.length > 0) {
  console.error(
    `The extension must run on every platform, and these are native code:\n${native.join("\n")}`,
  );
  process.exit(1);
}
const zip = new JSZip();
const add = (path, data) => zip.file(path, data, { date: DATE, createFolders: false });
add("extension.vsixmanifest", packageManifest(manifest));
add("[Content_Types].xml", contentTypes([...files.keys()]));
for (const [path, data] of files) add(`extension/${path}`, data);
const data = await zip.generateAsync({ type: "nodebuffer", compression: "DEFLATE" });
const output = join("out", `etsi-md-${manifest.version}.vsix`);
mkdirSync(join(root, "out"), { recursive: true });
writeFileSync(join(root, output), data);
console.log(`Wrote ${output}: ${files.size} files, ${(data.length / 1e6).toFixed(1)} MB.`);
