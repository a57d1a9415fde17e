/**
 * Counts a document's unknown and decided tokens. It numbers them, so that a block needs only four bytes for each
 * occurrence.
 */
import type { MissingToken } from "../checking/check-result";
import { detach } from "../text/characters";
import type { Block } from "./block";

/** A token that is unknown, or settled by a decision, with how often a column holds it. */
export interface CountedToken extends MissingToken {
  readonly count: number;
  /** Where it first occurs. */
  readonly row: number;
}

/** Blocks keep the numbers in 16 bits. Nobody settles this many values one by one. */
const MAX_VALUES = 0xffff;

export class MissingValues {
  private readonly numbers = new Map<string, number>();
  private readonly tokens: MissingToken[] = [];

  /** False once there are too many values to number them all. */
  get isComplete(): boolean {
    return this.tokens.length < MAX_VALUES;
  }

  numberOf({ index, text }: MissingToken): number | undefined {
    const known = this.numbers.get(`${index} ${text}`);
    if (known !== undefined || !this.isComplete) return known;
    const kept = detach(text);
    this.numbers.set(`${index} ${kept}`, this.tokens.length);
    return this.tokens.push({ index, text: kept }) - 1;
  }

  /** In order of first occurrence. */
  tally(blocks: readonly Block[]): CountedToken[] {
    const counts = new Uint32Array(this.tokens.length);
    const firsts: (readonly [number: number, row: number])[] = [];
    for (const { missing, row } of blocks) {
      for (let at = 0; missing && at < missing.length; at += 2) {
        const number = missing[at] ?? 0;
        if (!counts[number]) firsts.push([number, row + (missing[at + 1] ?? 0)]);
        counts[number] = (counts[number] ?? 0) + 1;
      }
    }
    return firsts.flatMap(([number, row]) => {
      const token = this.tokens[number];
      return token ? { ...token, row, count: counts[number] ?? 0 } : [];
    });
  }
}
