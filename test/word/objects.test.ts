import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { NAMESPACES, descendants, p, parseXml, png, r, validate } from "../support/index.js";
import {
  FACE,
  SHAPE,
  contentType,
  drawing,
  follow,
  picture,
  roundTrip,
  text,
  withFace,
} from "./cases.js";

const OFFICE = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
const links = (type: string, target: string) =>
  `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships"><Relationship Id="rId1" Type="${OFFICE}/${type}" Target="${target}"/></Relationships>`;
const PAYLOAD = Buffer.from("what only its own editor reads");
const OLE = p(
  "FL",
  '<w:r><w:object><v:shape id="_x0000_i1025" style="width:75pt;height:37.5pt" o:ole=""><v:imagedata r:id="face" o:title=""/></v:shape><o:OLEObject Type="Embed" ProgID="Visio.Drawing.11" ShapeID="_x0000_i1025" DrawAspect="Content" ObjectID="_1" r:id="ole"/></w:object></w:r>',
);
const withObject = (body: string) =>
  withFace({
    body,
    parts: { "word/embeddings/one.bin": PAYLOAD },
    relationships: [{ id: "ole", type: "oleObject", target: "embeddings/one.bin" }],
    contentTypes: {
      "word/embeddings/one.bin": "application/vnd.openxmlformats-officedocument.oleObject",
    },
  });

test("an embedded object is one short line, and comes back editable at its size", async () => {
  const { md, word, all } = await roundTrip(withObject(OLE));
  expect(md).toMatch(/^!\[\]\(media\/[\w.-]+\.png\)\{width=100 \.object\}$/);
  const { attributes } = all("o:OLEObject")[0]!;
  expect(attributes.ProgID).toBe("Visio.Drawing.11");
  expect(follow(word, attributes["r:id"]).data).toEqual(PAYLOAD);
  expect(follow(word, all("v:imagedata")[0]!.attributes["r:id"]).data).toEqual(FACE);
  expect(all("v:shape")[0]!.attributes.style).toMatch(/width:75pt;height:37\.5pt/);
});

test("an object used twice has its data stored once, and each use has a shape of its own", async () => {
  const { files, word, all } = await roundTrip(withObject(OLE + OLE));
  for (const stored of [PAYLOAD, FACE])
    expect(Object.values(files).filter((data) => data.equals(stored))).toHaveLength(1);
  const shapes = all("v:shape").map(({ attributes }) => attributes.id);
  expect(new Set(shapes).size).toBe(2);
  const objects = all("o:OLEObject").map(({ attributes }) => attributes);
  expect(objects.map((own) => own.ShapeID)).toEqual(shapes);
  expect(objects.map((own) => follow(word, own["r:id"]).data)).toEqual([PAYLOAD, PAYLOAD]);
  expect(await validate(word.file)).toEqual([]);
});

test("a chart comes back with its workbook", async () => {
  const uri = "http://schemas.openxmlformats.org/drawingml/2006/chart";
  const { md, word, all } = await roundTrip({
    body: p("FL", `<w:r>${drawing(uri, `<c:chart xmlns:c="${uri}" r:id="chart"/>`)}</w:r>`),
    parts: {
      "word/charts/chart1.xml": `<c:chartSpace xmlns:c="${uri}" xmlns:r="${OFFICE}"><c:chart><c:plotArea><c:pieChart/></c:plotArea></c:chart><c:externalData r:id="rId1"/></c:chartSpace>`,
      "word/charts/_rels/chart1.xml.rels": links("package", "../embeddings/data.xlsx"),
      "word/embeddings/data.xlsx": PAYLOAD,
    },
    relationships: [{ id: "chart", type: "chart", target: "charts/chart1.xml" }],
    contentTypes: {
      "word/charts/chart1.xml": "application/vnd.openxmlformats-officedocument.drawingml.chart+xml",
      "word/embeddings/data.xlsx":
        "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet",
    },
  });
  expect(md).toMatch(/^!\[Chart\]\(media\/[\w.-]+\.xml\)/);
  const chart = follow(word, all("c:chart")[0]!.attributes["r:id"]).name;
  const [data] = descendants(parseXml(word.xml(chart)), "c:externalData");
  expect(follow(word, data!.attributes["r:id"], chart).data).toEqual(PAYLOAD);
  expect(await validate(word.file)).toEqual([]);
});

describe("a text box is read once", () => {
  const content = `<w:txbxContent>${text("Boxed words")}</w:txbxContent>`;
  const shape = drawing(
    "http://schemas.microsoft.com/office/word/2010/wordprocessingShape",
    `<wps:wsp><wps:cNvSpPr txBox="1"/><wps:spPr>${SHAPE}</wps:spPr><wps:txbx>${content}</wps:txbx><wps:bodyPr/></wps:wsp>`,
  );
  const choice = `<mc:Choice Requires="wps">${shape}</mc:Choice>`;
  const fallback = `<mc:Fallback><w:pict><v:rect style="width:75pt;height:37.5pt"><v:textbox>${content}</v:textbox></v:rect></w:pict></mc:Fallback>`;

  test.each([
    ["in both branches", choice + fallback, 2],
    ["in mc:Choice only", choice, 1],
    ["in mc:Fallback only", `<mc:Choice Requires="wps"/>${fallback}`, 1],
  ])("%s", async (_, branches, copies) => {
    const { md, all, word } = await roundTrip(
      text(`<w:r><mc:AlternateContent>${branches}</mc:AlternateContent></w:r>`),
    );
    expect(md.match(/Boxed words/g)).toHaveLength(1);
    expect(all("mc:AlternateContent")).toHaveLength(1);
    expect(all("w:t").filter((own) => own.text === "Boxed words")).toHaveLength(copies);
    if (copies === 2) expect(await validate(word.file)).toEqual([]);
  });
});

test("floating pictures keep their place, and a repeated drawing id is made unique", async () => {
  const floating = text(picture({ floats: true }) + r("Beside."));
  const { md, all, word } = await roundTrip(
    withFace({ body: floating + floating + p("FL", picture()) }),
  );
  expect(md).toMatch(/\.object\}Beside\./);
  expect(all("wp:posOffset").map((own) => own.text)).toEqual([
    "123000",
    "45000",
    "123000",
    "45000",
  ]);
  expect(new Set(all("wp:docPr").map(({ attributes }) => attributes.id)).size).toBe(3);
  expect(await validate(word.file)).toEqual([]);
});

test("a picture used twice is stored once", async () => {
  const { media, all, word } = await roundTrip(
    withFace({
      body: p("FL", picture()) + p("FL", picture({ source: 'r:embed="copy"' })),
      parts: { "word/media/copy.png": FACE },
      relationships: [{ id: "copy", type: "image", target: "media/copy.png" }],
    }),
  );
  expect(media).toHaveLength(1);
  expect(all("a:blip")).toHaveLength(2);
  expect(Object.values(word.parts).filter((data) => data.equals(FACE))).toHaveLength(1);
});

test("a cropped picture stays cropped", async () => {
  const crop = '<a:srcRect l="10000" t="20000" r="30000" b="5000"/>';
  const { md, all } = await roundTrip(withFace({ body: p("FL", picture({ crop })) }));
  expect(md).toContain('crop="20 30 5 10"');
  expect(all("a:srcRect")[0]!.attributes).toEqual({
    l: "10000",
    t: "20000",
    r: "30000",
    b: "5000",
  });
  expect(all("wp:extent")[0]!.attributes).toEqual({ cx: "952500", cy: "476250" });
});

test("a linked picture is never fetched, and stays a link", async () => {
  let requests = 0;
  const server = createServer((_, response) => {
    requests++;
    response.end(FACE);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  try {
    const target = `http://127.0.0.1:${(server.address() as AddressInfo).port}/pump.png`;
    const { stderr, media, word } = await roundTrip({
      body: p("FL", picture({ source: 'r:link="far"' })),
      relationships: [{ id: "far", type: "image", target, external: true }],
    });
    expect(requests).toBe(0);
    expect(stderr).toContain("is not fetched");
    expect(media.filter((name) => name.endsWith(".png"))).toEqual([]);
    expect(word.xml("word/_rels/document.xml.rels")).toContain(
      `Target="${target}" TargetMode="External"`,
    );
  } finally {
    server.close();
  }
});

test("a skeleton with a picture in its header shows the body's pictures too", async () => {
  const logo = png(8, 8, 0);
  const { word, all } = await roundTrip(
    withFace({
      body: `${p("FL", picture())}<w:sectPr><w:headerReference w:type="default" r:id="top"/></w:sectPr>`,
      parts: {
        "word/header9.xml": `<w:hdr ${NAMESPACES}><w:p>${picture({ source: 'r:embed="rId1"' })}</w:p></w:hdr>`,
        "word/_rels/header9.xml.rels": links("image", "media/image1.png"),
        "word/media/image1.png": logo,
      },
      relationships: [{ id: "top", type: "header", target: "header9.xml" }],
      contentTypes: { "word/header9.xml": contentType("header") },
    }),
  );
  expect(follow(word, all("a:blip")[0]!.attributes["r:embed"]).data).toEqual(FACE);
  const header = follow(word, all("w:headerReference")[0]!.attributes["r:id"]).name;
  expect(follow(word, "rId1", header).data).toEqual(logo);
  expect(await validate(word.file)).toEqual([]);
});
