import { specFolder, succeed, validate } from "../support/index.js";
import { randomlyEdited } from "./random-edits.js";
import { builtText, diffFolders, importedText } from "./support.js";

/** The table states its widths, since a redline does not track those that follow from the text. */
const CLAUSE = `# 4 Watering

## 4.1 General

The valve opens when the soil is dry.

The pump stops when the tank is empty.

- open the valve;
- start the pump;

### 4.1.1 Limits

The flow stays below the rated value.

<!-- table: widths="30 60" -->

| Name | Meaning |
| --- | --- |
| rate | litres each minute |
| span | minutes each day |

## 4.2 Faults

Every fault is written to the local log.

1) stop the pump;
2) close the valve;

The owner reads the log each week.
`;

test.each([1, 2, 3, 4, 5, 6])(
  "a redline holds both versions, and merges (seed %i)",
  async (seed) => {
    const files = { "clause-4.md": CLAUSE };
    const [old, now] = [specFolder(files), specFolder(randomlyEdited(files, seed * 7919, 5))];
    const [oldText, newText] = [await builtText(old), await builtText(now)];
    expect(newText).not.toEqual(oldText);
    const { file } = await diffFolders(old, now);
    expect(await importedText(file, "accept")).toEqual(newText);
    expect(await importedText(file, "reject")).toEqual(oldText);
    expect(await validate(file)).toEqual([]);
    await succeed("merge", file, old);
    expect(await builtText(old)).toEqual(newText);
  },
);
