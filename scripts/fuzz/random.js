/** A linear congruential generator, started from a hash so that near seeds differ. */
import { createHash } from "node:crypto";

export class Random {
  constructor(seed) {
    this.state = createHash("sha256").update(String(seed)).digest().readUInt32LE();
  }

  below(limit) {
    this.state = (Math.imul(this.state, 1664525) + 1013904223) >>> 0;
    return Math.floor((this.state / 2 ** 32) * limit);
  }

  pick(choices) {
    return choices[this.below(choices.length)];
  }

  /** Passes `value` through one to four of the `changes`. */
  apply(changes, value) {
    for (let count = this.below(4); count >= 0; count--) value = this.pick(changes)(value);
    return value;
  }
}
