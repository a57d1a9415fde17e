/**
 * Finds and counts the matches of one search in one view, and remembers enough not to read the file twice for it. It
 * must not be used once the text or the view has changed.
 */
import type { Block } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import type { ViewedDocument } from "../changes/change";
import type { CellPosition, Result } from "../protocol";
import { RowReader } from "../row-reader";
import type { Work } from "../work";
import { type Direction, type Finder, findNearest } from "./find";
import type { Search } from "./search";

/** Matches are counted for each group of this many positions, so that numbering one reads only its own group. */
const GROUP_SIZE = 256;

export class Matches {
  /** For each block that was looked at, whether any of its rows may match. */
  private readonly mayMatch: (boolean | undefined)[] = [];
  private countsByGroup: Float64Array | undefined;

  constructor(
    private readonly document: CsvDocument,
    private readonly search: Search,
  ) {}

  nearest(viewed: ViewedDocument, direction: Direction, wraps: boolean): Work<CellPosition | null> {
    return findNearest(viewed, this.finder(), direction, wraps, this.skipper());
  }

  /** The whole file must be checked. */
  *count({ order }: ViewedDocument, at: CellPosition): Work<Result<"countMatches">> {
    const [find, skip] = [this.finder(), this.skipper()];
    if (!this.countsByGroup) {
      const counts = new Float64Array(groupOf(order.size) + 1);
      const reader = new RowReader(this.document);
      const add = (row: number, position: number): void => {
        counts[groupOf(position)] = (counts[groupOf(position)] ?? 0) + this.search.countIn(reader.seek(row));
      };
      yield* order.each({ top: 1, bottom: order.size }, add, skip);
      this.countsByGroup = counts;
    }
    const group = groupOf(at.position);
    let before = sum(this.countsByGroup.subarray(0, group));
    let here = 0;
    const place = (row: number, position: number): void => {
      for (const column of find(row)) {
        if (position < at.position || column < at.column) before++;
        else if (column === at.column) here++;
      }
    };
    yield* order.each({ top: group * GROUP_SIZE, bottom: at.position }, place, skip);
    return { total: sum(this.countsByGroup), index: here && before + 1 };
  }

  private finder(): Finder {
    const reader = new RowReader(this.document);
    return (row) => this.search.columnsIn(reader.seek(row));
  }

  /** One look at a block's text, which is far quicker than finding its cells, rules out all its rows. */
  private skipper(): (row: number) => number {
    const { document, search, mayMatch } = this;
    let block: Block | undefined;
    let nth = 0;
    return (row) => {
      if (!block || row < block.row || row >= block.row + block.rows) {
        nth = document.blockAt("row", row);
        block = document.blocks[nth];
      }
      if (!block) return row;
      mayMatch[nth] ??= search.mayMatchIn(document.text.read(block.offset, block.offset + block.length));
      return mayMatch[nth] ? row : block.row + block.rows;
    };
  }
}

function groupOf(position: number): number {
  return Math.floor(position / GROUP_SIZE);
}

function sum(counts: Float64Array): number {
  return counts.reduce((total, count) => total + count, 0);
}
