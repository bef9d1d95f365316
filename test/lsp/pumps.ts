/** A small specification with one of each thing that can be referred to. */
export const PUMPS = {
  "front-page.md":
    "---\ntype: TS\nnumber: 103 999\nversion: 1.1.1\ndate: 2031-04\nformat: 2\n---\n",
  "clause-2_References.md": `# 2 References

## 2.1 Normative references

::: REFS
[n.1] ACME 1: "Valves".

[n.hose] ACME 2: "Hoses".
:::
`,
  "clause-3_Definitions.md": `# 3 Definitions

## 3.3 Abbreviations

::: EW
FCV Flow Control Valve

PSU Power Supply Unit
:::
`,
  "clause-4_Pumps.md": `# Pumps

## Starting {#start}

A pump follows [n.hose] and opens its FCV as in [1].

**Table: Speeds {#speeds}**

| Speed | Remark |
| --- | --- |
| Low | See Clause+++#stop<br><br>and Clause+++#stop again. |

## Stopping {#stop}

The PSU stays on, see Table+++#speeds.

- First, as
  in Clause+++#start.

## Cleaning

>>> [!note]
Water will do.
>>>
`,
  "clause-5_Tanks.md": `# Tanks

## Filling

See clause 4.2, [the **last** step](#stop) and Clause+++#stop, but not \`+++#stop\` or #stop.

## Parts

::include{file=parts/lid.md}
`,
  "parts/lid.md": "The lid follows [n.hose] and Clause+++#stop.\n",
  "README.md": "# Notes\n\nYou must read Clause+++#nothing.\n",
  "docs/introduction.md": "# Introduction\n\nYou must read this.\n",
  "plans.md": "# Plans\n\nWe must write more.\n",
};
