/** Holds the lines of a sheet, joined into blocks. Kept apart, each would cost objects, and keep alive the XML it came from. */

/** A row that holds something, without its empty last cells and its line end. */
export interface Line {
  readonly row: number;
  readonly width: number;
  readonly text: string;
}

interface Block {
  readonly text: string;
  /** Each line's row, width and length. */
  readonly numbers: Uint32Array;
}

const LINES_PER_BLOCK = 256;

export class KeptLines implements Iterable<Line> {
  private readonly blocks: Block[] = [];
  private latest: Line[] = [];

  add(line: Line): void {
    const { latest } = this;
    if (latest.push(line) < LINES_PER_BLOCK) return;
    const numbers = new Uint32Array(3 * latest.length);
    latest.forEach(({ row, width, text }, nth) => numbers.set([row, width, text.length], 3 * nth));
    this.blocks.push({ text: latest.map(({ text }) => text).join(""), numbers });
    this.latest = [];
  }

  *[Symbol.iterator](): Generator<Line, void> {
    for (const { text, numbers } of this.blocks) {
      for (let at = 0, end = 0; at < numbers.length; at += 3) {
        const start = end;
        end += numbers[at + 2] ?? 0;
        yield { row: numbers[at] ?? 0, width: numbers[at + 1] ?? 0, text: text.slice(start, end) };
      }
    }
    yield* this.latest;
  }
}
