/**
 * A row as a lasting object, with the text and place of each cell. Problems and edits work on it. The row loop makes
 * one only when asked, since it allocates.
 */
import { lastAtMost } from "../text/search-sorted";
import type { Position, Span } from "../text/span";
import { ESCAPED, QUOTED } from "./cell-flags";
import type { FileFlavor } from "./flavor";
import { escapingOffsets } from "./quoting";

export type RowKind = "data" | "header" | "title" | "comment" | "blank";

/** As a span, all that stands between the cell's delimiters: padding, quotes and content. */
export interface ScannedCell extends Span {
  readonly contentStart: number;
  readonly contentEnd: number;
  /** The content with the quoting removed, untrimmed. */
  readonly text: string;
  /** From `cell-flags`. */
  readonly flags: number;
}

/**
 * What stands above a row: the header or a data row, a blank or skipped row, or rows that a guess passed over. Blank
 * rows do not end a run of those, and nothing ends a footer.
 */
export type RowsAbove = "table" | "blank" | "passed-over" | "footer" | "skipped-footer";

/** Where a row starts. Scanning can resume from any of these. */
export interface RowStart {
  readonly offset: number;
  readonly row: number;
  readonly line: number;
}

/** A row's start, with all that a cursor knew when it got there. */
export interface ResumePoint extends RowStart {
  /** `table`, unless given. */
  readonly above?: RowsAbove | undefined;
}

export function isQuoted(cell: ScannedCell): boolean {
  return (cell.flags & QUOTED) !== 0;
}

/** A row kept for later use. Its offsets count from the start of the whole text, and its span omits the line end. */
export class ScannedRow implements Span {
  readonly number: number;
  readonly line: number;
  readonly start: number;
  private lineStarts: number[] | undefined;
  private readonly escapes = new Map<ScannedCell, number[]>();

  constructor(
    readonly flavor: FileFlavor,
    at: RowStart,
    readonly kind: RowKind,
    /** The row as it is written, with its line end. */
    readonly source: string,
    readonly end: number,
    readonly cells: readonly ScannedCell[],
    /** Only for a row with an unclosed quote: the text from its start on, which decided where it ends. */
    readonly unclosedContext?: string,
  ) {
    this.number = at.row;
    this.line = at.line;
    this.start = at.offset;
  }

  /** Where the next row starts. */
  get next(): number {
    return this.start + this.source.length;
  }

  /** For an index that is known to be in the row. */
  cellAt(index: number): ScannedCell {
    const cell = this.cells[index];
    if (!cell) throw new RangeError(`Row ${this.number} has no column ${index + 1}.`);
    return cell;
  }

  /** Empty past the end of the row. */
  cellText(index: number): string {
    return this.cells[index]?.text ?? "";
  }

  slice({ start, end }: Span): string {
    return this.source.slice(start - this.start, end - this.start);
  }

  /** The index of the cell that holds or touches the offset. */
  indexAt(offset: number): number {
    return Math.max(
      0,
      lastAtMost(this.cells.length, (index) => this.cells[index]?.start ?? 0, offset),
    );
  }

  /** Where a part of the cell's `text` is written, which escaped quotes shift. */
  spanOf(cell: ScannedCell, part: Span): Span {
    const escapes = this.escapesIn(cell);
    const written = (at: number): number => {
      const before = lastAtMost(escapes.length, (nth) => (escapes[nth] ?? 0) - nth, at - 1) + 1;
      return cell.contentStart + at + before;
    };
    return { start: written(part.start), end: written(part.end) };
  }

  positionAt(offset: number): Position {
    const starts = (this.lineStarts ??= this.findLineStarts());
    const nth = lastAtMost(starts.length, (index) => starts[index] ?? 0, offset);
    return { line: this.line + nth, character: offset - (starts[nth] ?? 0) + 1 };
  }

  private escapesIn(cell: ScannedCell): readonly number[] {
    if (!(cell.flags & ESCAPED)) return [];
    const content = { start: cell.contentStart, end: cell.contentEnd };
    const escapes = this.escapes.get(cell) ?? escapingOffsets(this.slice(content), this.flavor);
    this.escapes.set(cell, escapes);
    return escapes;
  }

  private findLineStarts(): number[] {
    const starts = [this.start];
    for (const found of this.source.matchAll(/\r\n?|\n/g)) starts.push(this.start + found.index + found[0].length);
    return starts;
  }
}
