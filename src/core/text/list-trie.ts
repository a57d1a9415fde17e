/**
 * A trie of the items of lists, in which the delimiter leads from the end of each item back to the root. So one walk over
 * a cell's bytes tells whether all its items are known. For short items that is much quicker than looking each one up.
 *
 * All tries of a thread share one table, which is a constant for the reason that the stretch is. Once it is full, the
 * next trie starts it afresh, and the earlier ones are no longer `isWhole`.
 */
import { SPACE } from "./characters";
import { BYTES, WIDE } from "./stretch";

/** With a power of two, the steps of every byte would compete for the same places in the processor's cache. */
export const MAX_NODES = 4096 + 32;
/** A trie that might not find so many free starts the table afresh. It takes no more, which leaves room for others. */
const NODES_OF_A_TRIE = 1024;
/** Items that are longer on average are quicker to look up. The first few may be longer by the slack. */
const USUAL_LENGTH = 10;
const SLACK = 100;
/** No step leads out of this node. */
const DEAD_END = 0;

/** By byte, and then by node. Few bytes occur, so few pages are touched. */
const STEPS = new Uint16Array((WIDE + 1) * MAX_NODES);
const table = { generation: 0, lastNode: DEAD_END };

export class ListTrie {
  private readonly root: number;
  private generation: number;
  private nodesLeft = NODES_OF_A_TRIE;
  private lengthLeft = SLACK;

  /** The delimiter is a code below `WIDE`. Spaces before an item are no part of it. */
  constructor(private readonly delimiter: number) {
    if (table.lastNode + NODES_OF_A_TRIE >= MAX_NODES) {
      STEPS.fill(DEAD_END);
      table.generation++;
      table.lastNode = DEAD_END;
    }
    this.generation = table.generation;
    this.root = ++table.lastNode;
    if (delimiter !== SPACE) STEPS[stepOf(this.root, SPACE)] = this.root;
  }

  /** Whether it holds every item that was added. If not, it must not be asked. */
  get isWhole(): boolean {
    return this.generation === table.generation;
  }

  /** The item is a span of the stretch, and not empty. */
  add(from: number, to: number): void {
    this.lengthLeft += USUAL_LENGTH - (to - from);
    let node = this.root;
    for (let at = from; at < to && this.isWhole; at++) {
      const byte = BYTES[at] ?? WIDE;
      const isFull = this.nodesLeft === 0 || table.lastNode + 1 === MAX_NODES;
      if (byte === WIDE || isFull || this.lengthLeft < 0) this.generation = -1;
      else node = STEPS[stepOf(node, byte)] ||= this.newNode();
    }
    if (this.isWhole) STEPS[stepOf(node, this.delimiter)] = this.root;
  }

  /** Whether every item of the list in this span of the stretch has been added. */
  hasItems(from: number, to: number): boolean {
    const bytes = BYTES;
    const steps = STEPS;
    const { root } = this;
    let node = root;
    for (let at = from; at < to; at++) node = steps[stepOf(node, bytes[at] ?? WIDE)] ?? DEAD_END;
    return steps[stepOf(node, this.delimiter)] === root;
  }

  private newNode(): number {
    this.nodesLeft--;
    return ++table.lastNode;
  }
}

function stepOf(node: number, byte: number): number {
  return byte * MAX_NODES + node;
}
