import { drawn } from "./drawn.js";

const [SEQUENCE, FLOW, STATE, CLASS] = [
  "sequenceDiagram\n",
  "flowchart TD\n",
  "stateDiagram-v2\n",
  "classDiagram\n",
];

/** The texts are all that the picture holds, in any order. */
test.each([
  [`${SEQUENCE}Note over A,B: first\nA->>B: go`, "A|B|first|go"],
  [
    `${SEQUENCE}autonumber 10 5\nA->>B: a; B-->>A: b;\nautonumber off\nA-)B: c`,
    "A|B|10. a|15. b|c",
  ],
  [`${SEQUENCE}actor A as Ann<br/>Lee\n%% unseen\nA->>A: x#59; y`, "Ann|Lee|x; y"],
  [`${SEQUENCE}parser->>options: 2 * 3 * 4 #1`, "parser|options|2 * 3 * 4 #1"],
  [`${SEQUENCE}gNB-xApp--xUE: lost`, "gNB-xApp|UE|lost"],
  [`${SEQUENCE}A->>B: a\nparticipant B as Later`, "A|Later|a"],
  [
    `${SEQUENCE}alt ok\nloop\nA->>B: a\nend\nelse bad\nNote left of A: n\nend`,
    "A|B|alt|[ok]|loop|a|[bad]|n",
  ],
  [`${SEQUENCE}Gerät->>基站: <AE> & "b" </text>`, 'Gerät|基站|<AE> & "b" </text>'],
  ["graph LR;A-->B;B---C %% unseen", "A|B|C"],
  [`${FLOW}A --> B\nB[Later]`, "A|Later"],
  [`${FLOW}A["f(x); [y] --> z"] -->|"a | b"| Größe{x < 5?}`, "f(x); [y] --> z|a | b|x < 5?"],
  [`${FLOW}A & B -- yes --> C -. no .-> D == so ==> E`, "A|B|C|D|E|yes|yes|no|so"],
  [
    `${FLOW}A --> B\nsubgraph s [Core net]\nB\nsubgraph "In ner"\nC\nend\nB -->|in| C\nend`,
    "A|B|C|Core net|In ner|in",
  ],
  [
    `${STATE}[*] --> A\nA --> B: t = 1:2\nA: Idle\nA: waits\nB --> [*]\nLone`,
    "Idle|waits|B|t = 1:2|Lone",
  ],
  [`${STATE}A --> B\nstate "Busy now" as B {\n[*] --> C\nC --> D: d\n}`, "A|Busy now|C|D|d"],
  [
    `${CLASS}class A~T~ {\n<<data type>>\n+id: Map~K, V~\n-get(a) int$\ntags 1..*\n}`,
    "A<T>|«data type»|+id: Map<K, V>|-get(a) : int|tags 1..*",
  ],
  [`${CLASS}class A {\ntitle: String\n}`, "A|title: String"],
  [
    `${CLASS}A "1" *-- "0..*" B : holds\nA..>C\nC : +x -- y\nB --order : sees`,
    "A|B|C|order|1|0..*|holds|sees|+x -- y",
  ],
])("draws %j", async (source, expected) => {
  const { texts, messages } = await drawn(source);
  expect(messages).toEqual([]);
  expect(texts.sort()).toEqual(expected.split(/\|(?! )/).sort());
});

/** `»` marks where the error is reported. */
test.each([
  ["%% first\n»pie\n", 'kind "pie"'],
  ["»flowchart XY\nA", 'kind "flowchart XY"'],
  ["»---\ntitle: x\n---\ngraph TD\nA", "front matter"],
  ["»sequenceDiagram", "empty"],
  [`${SEQUENCE}\n  »A=>B: x`, "not understood"],
  [`${SEQUENCE}»A->>B`, "not understood"],
  [`${SEQUENCE}»A->>B: text/plain; q=1`, "#59;"],
  [`${SEQUENCE}»a-xb-xc: x`, "two ways"],
  [`${SEQUENCE}»loop x\nA->>B: x`, "never closed"],
  [`${SEQUENCE}A->>B: x\n»end`, "closes nothing"],
  [`${SEQUENCE}loop\nA->>B: x\n»else\nend`, 'within "alt"'],
  [`${SEQUENCE}»A->>-B: x`, "not active"],
  [`${SEQUENCE}»box Core\nparticipant A\nend`, "cannot be drawn"],
  [`${SEQUENCE}»create participant A`, "cannot be drawn"],
  [`${SEQUENCE}»title Attach`, "figure title"],
  [`${SEQUENCE}»A->>B: x<sup>2</sup>`, "<sup>"],
  [`${SEQUENCE}»A->>B: #hearts;`, "not known"],
  [`${SEQUENCE}»A->>B: #1;`, "U+0001"],
  [`${FLOW}»A --> B C`, '"C" is not understood'],
  [`${FLOW}»A -->`, "not understood"],
  [`${FLOW}»A -> B`, "not understood"],
  [`${FLOW}»A[open --> B[x]`, "not understood"],
  [`${FLOW}»A --x B --> C`, "the link --x"],
  [`${FLOW}»A[/in/]`, "shape"],
  [`${FLOW}A[one]\n»A[two]`, "already labelled"],
  [`${FLOW}»subgraph s\nA`, "never closed"],
  [`${FLOW}A\n»subgraph s\nend`, "holds nothing"],
  [`${STATE}»A -> B`, "not understood"],
  [`${STATE}»A --> B: x; B --> C`, "two statements"],
  [`${STATE}A\n»note left of A\nsome words\nend note`, "a note"],
  [`${STATE}»state c <<choice>>`, "<<choice>>"],
  [`${STATE}state A {\nB\n»--\nC\n}`, "concurrent"],
  [`${CLASS}»class A {\n+x`, "never closed"],
  [`${CLASS}»namespace N {\nclass A\n}`, "namespace"],
  [`${CLASS}»A ()-- B`, "not understood"],
])("refuses %j", async (marked, words) => {
  const before = marked.split("»")[0]!.split("\n");
  const { svg, messages } = await drawn(marked.replace("»", ""));
  expect(messages).toEqual([
    expect.stringContaining(`a.md:${before.length + 1}:${before.at(-1)!.length + 1}: error: `),
  ]);
  expect(messages[0]).toContain(words);
  expect(svg).toBe("");
});

test.each([
  [SEQUENCE, ["->>", "-->>", "->", "-x", "-)", "<<->>", "->>+"], ": x"],
  [FLOW, ["-->", "---", "-.->", "-.-", "==>", "<-->"], ""],
  [CLASS, ["<|--", "--|>", "..|>", "*--", "o--", "-->", "<-->", "..>", "--", ".."], ""],
])("each arrow of %j looks different", async (header, arrows, label) => {
  const pictures = new Set([""]);
  for (const arrow of arrows) pictures.add((await drawn(`${header}A ${arrow} B${label}`)).svg);
  expect(pictures.size).toBe(arrows.length + 1);
});

test("activate and deactivate draw what + and - do", async () => {
  const short = await drawn(`${SEQUENCE}A->>+B: a\nB->>-A: b`);
  const long = await drawn(`${SEQUENCE}A->>B: a\nactivate B\nB->>A: b\ndeactivate B`);
  const bar = /<rect [^>]*width="10"[^>]*>/;
  expect(long.svg).toContain(bar.exec(short.svg)![0]);
});

test("colours are left out with a warning", async () => {
  const { svg, messages } = await drawn(`${FLOW}A --> B\nstyle A fill:#f96`);
  expect(messages).toEqual([expect.stringMatching(/^a\.md:4:1: warning: .*black on white/)]);
  expect(svg).toBe((await drawn(`${FLOW}A --> B`)).svg);
});

test.each([`${SEQUENCE}A->>B: x`, `${FLOW}A[(a)] --> B`, `${STATE}[*] --> A`, `${CLASS}A <|-- B`])(
  "%j is black on white in the given font, and loads nothing",
  async (source) => {
    const { svg } = await drawn(source, { font: "Gill Sans" });
    expect(new Set(svg.match(/(?<=(fill|stroke)=")[^"]+/g))).toEqual(
      new Set(["#000", "#fff", "none"]),
    );
    expect(svg).toContain(`font-family="'Gill Sans', Arial,`);
    expect(svg).not.toMatch(/var\(|color-mix|url\(|<style|href/);
  },
);

test("a long message is broken into lines, and none of its words is lost", async () => {
  const words = Array.from({ length: 60 }, (_, index) => `word${index}`).join(" ");
  const { svg, texts } = await drawn(`${SEQUENCE}A->>B: ${words}`);
  expect(texts.slice(2).join(" ")).toBe(words);
  expect(svg).toMatch(/width="(\d+)" height="\d+" viewBox="\S+ \S+ \1 /);
});

test("one that exceeds the page shrinks, with a warning once it is hard to read", async () => {
  const { svg, messages } = await drawn(SEQUENCE + "A->>B: x\n".repeat(60));
  expect(svg).toContain('height="880"');
  expect(messages).toEqual([expect.stringMatching(/^a\.md:1:1: warning: .*shrinks to 4 pt/)]);
});
