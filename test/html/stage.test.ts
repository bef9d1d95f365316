import { readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { buildFolder, cli, png, specFolder, succeed, tempFolder } from "../support/index.js";

const CLAUSE = `# Overview {#overview}

See Clause+++#flow, table 4.1-1 and [n.http].[^1] Wait {==5 s==}{>>Ana: Too short?<<} for $x^2$.

<!-- a > remark -->

## Flow {#flow}

> [!note]
> Two &#32;spaces, a&Tab;tab and [red]{color=FF0000} \`code\`.

1) First
   - 2> typed

![A box](media/box.png){width=40 crop="0 10 0 10"}

**Figure: Box**

**Table: Codes**

<!-- table: widths="30 70" shade="D9D9D9 head" -->

| Code | Meaning |
| :-: | --- |
| 1 | one<br><br>more |
| ^^ | uno <!-- row: lines="no top" --> |

\`\`\`json
{ "a":\t1 }
\`\`\`

::: REFS

[n.http] A protocol.

:::

[^1]: Aside.
`;

async function site(source = CLAUSE, ...options) {
  const spec = specFolder({ "clause-4.md": source, "media/box.png": png(20, 10) });
  const output = join(tempFolder(), "site");
  await succeed("to-html", spec, "-o", output, ...options);
  const page = join(
    output,
    readdirSync(output).find((name) => name.startsWith("clause-")) ?? "index.html",
  );
  return { spec, output, page };
}

async function markdownOf(input) {
  const output = join(tempFolder(), "back");
  await succeed("from-html", input, "-o", output);
  const [name] = readdirSync(output).filter((file) => file.startsWith("clause-"));
  return readFileSync(join(output, name), "utf8");
}

async function edited(from, to) {
  const { output, page } = await site();
  const html = readFileSync(page, "utf8");
  expect(html).toMatch(from);
  writeFileSync(page, html.replace(from, to));
  return markdownOf(output);
}

test.each([[[]], [["--single"]]])(
  "Markdown comes back from HTML written with %j",
  async (options) => {
    const { output } = await site(CLAUSE, ...options);
    expect(await markdownOf(output)).toBe(CLAUSE);
  },
);

test("Word from HTML is Word from Markdown", async () => {
  const { spec, output } = await site();
  const [direct, staged] = [await buildFolder(spec), await buildFolder(output)];
  expect(staged.lines).toEqual(direct.lines);
  expect(staged.tables).toEqual(direct.tables);
});

test.each([
  ["a bare paragraph", /<figure>/, "<p>New\n  <b>words</b></p>$&", "\n\nNew **words**\n\n"],
  ["a bare item", /<\/ol>\s*<figure>/, "<li>Second</li>$&", "\n2) Second\n"],
  ["a short row", /<\/tbody>/, "<tr><td>3</td></tr>$&", "\n| 3 | |\n"],
  ["a changed number", /(<span data-role="number" data-made="4.1">)4.1/, "$14.7", "## 4.7 Flow"],
  ["a changed reference", />clause 4\.1</, ">the next clause<", "See the next clause,"],
])("%s typed into the HTML arrives", async (_name, from, to, expected) => {
  expect(await edited(from, to)).toContain(expected);
});

test("a cropped picture is cropped in the page", async () => {
  const html = readFileSync((await site()).page, "utf8");
  expect(html).toMatch(
    /data-role="crop" style="[^"]*overflow: hidden[^"]*"><img [^>]*left: -12.5%[^>]*width: 125%/,
  );
});

test("a picture with a reviewer's comment is one figure with its title", async () => {
  const source = "# 4 A\n\n{==![A box](media/box.png)==}{>>Ana: Larger?<<}\n\n**Figure: Box**\n";
  const { output, page } = await site(source);
  expect(readFileSync(page, "utf8")).toMatch(/<figure>[^]*<img [^]*<figcaption[^]*<\/figure>/);
  expect(await markdownOf(output)).toBe(source);
});

test("text stays text, and a script's address is not a link", async () => {
  const source =
    '# 4 A\n\n\\<script>x()\\</script> [go](javascript:x) ![a" onerror="x](media/box.png)\n';
  const { output, page } = await site(source);
  const content = /<main[^]*<\/main>/.exec(readFileSync(page, "utf8"))[0];
  expect(content).not.toMatch(/<script| href="javascript|" onerror="/);
  expect(await markdownOf(output)).toBe(source);
});

test("a missing next page is an error", async () => {
  const { output } = await site();
  writeFileSync(
    join(output, "index.html"),
    readFileSync(join(output, "index.html"), "utf8").replace(
      /(rel="next" href=")[^"]*/,
      "$1gone.html",
    ),
  );
  const { code, stderr } = await cli("from-html", output, "-o", join(tempFolder(), "back"));
  expect([code, stderr]).toEqual([1, expect.stringContaining("gone.html, does not exist")]);
});
