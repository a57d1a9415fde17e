/**
 * A trie of the items of lists, in which the delimiter leads from the end of each item back to the root. So one walk over
 * a cell's bytes tells whether all its items are known, in a third of the time that cutting it and looking each up takes.
 */
import { SPACE } from "./characters";
import { BYTES, WIDE } from "./stretch";

/** With a power of two, the steps of every byte would compete for the same places in the processor's cache. */
export const MAX_NODES = 1024 + 32;
/** No step leads out of the first node. */
const DEAD_END = 0;
const ROOT = 1;

export class ListTrie {
  /** By byte, and then by node. Few bytes occur, so few pages are touched. */
  private readonly steps = new Uint16Array((WIDE + 1) * MAX_NODES);
  private lastNode = ROOT;

  /** The delimiter is a code below `WIDE`. Spaces before an item are no part of it. */
  constructor(private readonly delimiter: number) {
    if (delimiter !== SPACE) this.steps[stepOf(ROOT, SPACE)] = ROOT;
  }

  /** The item must not be empty. False if it has a wide character, or there is no room. */
  add(item: string): boolean {
    const { steps } = this;
    let node = ROOT;
    for (let at = 0; at < item.length; at++) {
      if (item.charCodeAt(at) >= WIDE || this.lastNode + 1 === MAX_NODES) return false;
      node = steps[stepOf(node, item.charCodeAt(at))] ||= ++this.lastNode;
    }
    steps[stepOf(node, this.delimiter)] = ROOT;
    return true;
  }

  /** Whether every item of the list in this span of the stretch has been added. */
  hasItems(from: number, to: number): boolean {
    const bytes = BYTES;
    const { steps } = this;
    let node = ROOT;
    for (let at = from; at < to; at++) node = steps[stepOf(node, bytes[at] ?? WIDE)] ?? DEAD_END;
    return steps[stepOf(node, this.delimiter)] === ROOT;
  }
}

function stepOf(node: number, byte: number): number {
  return byte * MAX_NODES + node;
}
