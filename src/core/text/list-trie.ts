/**
 * A trie of the items of lists, in which the delimiter leads from the end of each item back to the root. So one walk over
 * a cell's bytes tells whether all its items are known, three times as fast as cutting it and looking each item up.
 */
import { SPACE } from "./characters";
import { BYTES, WIDE } from "./stretch";

/** A node has a step for each byte. A power of two would put all nodes in the same few places of the processor's cache. */
const NODE_WORDS = 256 + 16;
/** Nodes are offsets in `steps`. No step leads out of the first. */
const DEAD_END = 0;
const ROOT = NODE_WORDS;

export class ListTrie {
  private steps = new Int32Array(4 * NODE_WORDS);
  private lastNode = ROOT;

  /** The delimiter is a byte other than `WIDE`. Spaces before an item are no part of it. */
  constructor(
    private readonly delimiter: number,
    private readonly maxNodes: number,
  ) {
    if (delimiter !== SPACE) this.steps[ROOT + SPACE] = ROOT;
  }

  /** The item is a span of the stretch, and not empty. False if it has a wide character, or there is no room. */
  add(from: number, to: number): boolean {
    let node = ROOT;
    for (const byte of BYTES.subarray(from, to)) {
      if (byte === WIDE) return false;
      if (this.steps[node + byte] === DEAD_END && !this.addNode(node + byte)) return false;
      node = this.steps[node + byte] ?? DEAD_END;
    }
    this.steps[node + this.delimiter] = ROOT;
    return true;
  }

  /** Whether every item of the list in this span of the stretch has been added. */
  hasItems(from: number, to: number): boolean {
    const bytes = BYTES;
    const { steps } = this;
    let node = ROOT;
    for (let at = from; at < to; at++) node = steps[(node + (bytes[at] ?? WIDE)) | 0] ?? DEAD_END;
    return steps[node + this.delimiter] === ROOT;
  }

  private addNode(step: number): boolean {
    const node = this.lastNode + NODE_WORDS;
    if (node >= this.maxNodes * NODE_WORDS) return false;
    if (node === this.steps.length) {
      const steps = new Int32Array(2 * node);
      steps.set(this.steps);
      this.steps = steps;
    }
    this.steps[step] = this.lastNode = node;
    return true;
  }
}
