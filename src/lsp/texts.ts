import { Sources } from "../check/sources.js";

/** The Markdown files of one reading, with `\n` line ends. */
export class Texts extends Sources {
  constructor(
    readonly all: ReadonlyMap<string, string>,
    private readonly split = new Map<string, readonly string[]>(),
  ) {
    super((file) => all.get(file));
  }

  override linesOf(file: string): readonly string[] {
    if (!this.split.has(file)) this.split.set(file, super.linesOf(file));
    return this.split.get(file)!;
  }

  /** A copy with one file changed, in which the others need not be split into lines again. */
  with(file: string, text: string): Texts {
    const split = new Map(this.split);
    split.delete(file);
    return new Texts(new Map(this.all).set(file, text), split);
  }
}
