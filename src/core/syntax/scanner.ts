/**
 * The one scanner. It gives the cells of one row at a time, as offsets in memory that it reuses. It can start at any
 * row and never throws. It gives the same cells however the text was cut, because it answers `more` wherever a cut
 * could matter. Once it has read some rows in order, it finds the usual ones a `RowBlock` at a time.
 */
import { MAX_CELL_LENGTH, MAX_COLUMNS, MAX_ROW_LENGTH } from "../limits";
import { BYTE_ORDER_MARK, CR, CTRL_Z, LF, offsetOf, SPACE, TAB } from "../text/characters";
import { LONGEST_STRETCH } from "../text/stretch";
import { ESCAPED, OVERLONG, QUOTED, STRAY_QUOTE, TAIL, UNCLOSED_QUOTE } from "./cell-flags";
import { escapeOf, type FileFlavor } from "./flavor";
import { findLoneQuote, unescapeQuotes } from "./quoting";
import { recoverCell, RECOVERY_LOOKAHEAD } from "./recovery";
import {
  CELL_WORDS,
  END,
  FIRST_CELL,
  FLAGS,
  LIMIT,
  MAX_ROWS,
  NEXT,
  ROW_FLAGS,
  ROW_WORDS,
  RowBlock,
  START,
} from "./row-block";

/** `more`: the text so far does not settle the row. The last three name the limit that the row passes. */
export type ScanOutcome = "row" | "end" | "more" | "cell-length" | "row-length" | "columns";

const UNKNOWN = -1;
const NEEDS_MORE = -1;
/** A shorter block would not repay its start. */
const SHORTEST_RUN = 512;

let loadedTexts = 0;

export class Scanner {
  text = "";
  /** Differs for every text that any scanner has loaded. */
  textId = 0;
  count = 0;
  /** The row is the `nth` of this block. */
  readonly block: RowBlock;
  nth = 0;
  /** Where its cells start among the block's, in words. */
  first = 0;
  /** The flags of all cells together. */
  rowFlags = 0;
  /** Where the row ends, and where the next one starts. */
  end = 0;
  next = 0;
  /** Line breaks inside the row's cells. */
  innerBreaks = 0;
  /** No text at or past this offset had any bearing on the rows scanned since `load`. */
  lookaheadEnd = 0;

  /** No text follows the one that is loaded. */
  final = true;

  readonly delimiterCode: number;

  private readonly escape: string;
  // `indexOf` is vectorised, and far outruns a loop over characters. Keeping its results means that the text is
  // searched once for each of the four characters, however rare they are.
  private nextDelimiter = UNKNOWN;
  private nextQuote = UNKNOWN;
  private nextLf = UNKNOWN;
  private nextCr = UNKNOWN;
  /** The length of the rows that were scanned in order. A block is at most twice as long, so little work is wasted. */
  private run = 0;
  /** Of the latest rows, on average. */
  private rowLength = 0;

  constructor(readonly flavor: FileFlavor) {
    this.delimiterCode = flavor.delimiter.charCodeAt(0);
    this.escape = escapeOf(flavor);
    this.block = new RowBlock(flavor);
  }

  /** `final` says that no text follows this one. */
  load(text: string, final: boolean): void {
    this.text = text;
    this.textId = ++loadedTexts;
    this.final = final;
    this.lookaheadEnd = 0;
    this.next = UNKNOWN;
  }

  /** `width` is the number of cells that a row should have, or 0. It guides recovery from a broken quote. */
  scan(start: number, width: number): ScanOutcome {
    if (start === this.next && this.nth + 1 < this.block.size) {
      this.takeRow(this.nth + 1, width);
      return "row";
    }
    if (start >= this.text.length) return this.final ? "end" : "more";
    this.beginRow(start);
    if (!this.scanBlock(start)) return this.scanAnyRow(start, width);
    this.takeRow(0, width);
    return "row";
  }

  /** Moves to a row of its block, which must be one of usual rows. */
  takeRow(nth: number, width: number): void {
    const { rows, cells } = this.block;
    const row = ROW_WORDS * nth;
    const past = rows[row + ROW_WORDS + FIRST_CELL] ?? 0;
    this.nth = nth;
    this.first = rows[row + FIRST_CELL] ?? 0;
    this.count = this.withoutTrailing((past - this.first) >> 2, width);
    this.rowFlags = rows[row + ROW_FLAGS] ?? 0;
    this.innerBreaks = this.block.linesBetween(nth, nth + 1) - 1;
    this.end = cells[past - CELL_WORDS + LIMIT] ?? 0;
    this.next = rows[row + NEXT] ?? 0;
    if (this.lookaheadEnd <= this.next) this.lookaheadEnd = this.next + 1;
  }

  /** Moves to each of the next `most` rows of its block while they pass the test, and then back. Gives how many did. */
  countRowsAhead(most: number, passes: (distance: number) => boolean): number {
    const { nth, count: width, lookaheadEnd } = this;
    let count = 0;
    for (; count < most; count++) {
      this.takeRow(nth + count + 1, width);
      if (!passes(count + 1)) break;
    }
    this.takeRow(nth, width);
    this.lookaheadEnd = lookaheadEnd;
    return count;
  }

  /** Where the cell's content starts: inside its quotes, if it has any. The row must have that cell. */
  startOf(index: number): number {
    return this.block.cells[this.first + CELL_WORDS * index + START] ?? 0;
  }

  endOf(index: number): number {
    return this.block.cells[this.first + CELL_WORDS * index + END] ?? 0;
  }

  /** The delimiter or line end after the cell. */
  limitOf(index: number): number {
    return this.block.cells[this.first + CELL_WORDS * index + LIMIT] ?? 0;
  }

  flagsOf(index: number): number {
    return this.block.cells[this.first + CELL_WORDS * index + FLAGS] ?? 0;
  }

  /** Of each cell. */
  allFlags(): number[] {
    return Array.from({ length: this.count }, (_, index) => this.flagsOf(index));
  }

  /** Whether a line break inside the row's cells has a CR. */
  hasInnerCr(): boolean {
    return this.innerBreaks > 0 && this.text.slice(this.startOf(0), this.end).includes("\r");
  }

  /** Makes sure that the stretch holds the row, from `block.offset` on. False if it is too long for that. */
  loadRow(): boolean {
    return this.block.load(this.nth, this.nth + 1);
  }

  /** Takes the line as one cell, whatever it holds: a comment's quotes and delimiters mean nothing. */
  scanLine(start: number): ScanOutcome {
    this.beginRow(start);
    const end = this.lineEndFrom(start);
    this.setCell(0, start, end, 0);
    this.block.cells[LIMIT] = end;
    return end - start > MAX_CELL_LENGTH ? "cell-length" : this.endRow(start, end, 1);
  }

  /** Makes the row that was just scanned from `start` one cell, as a comment is. */
  joinCells(start: number): void {
    this.nth = this.first = this.rowFlags = 0;
    this.setCell(0, start, this.end, 0);
    this.block.cells[LIMIT] = this.end;
    this.block.holdOne(this.text, (this.count = 1));
  }

  /** The cell's content with the quoting removed. Empty past the end of the row. */
  cellText(index: number): string {
    if (index >= this.count) return "";
    const flags = this.flagsOf(index);
    const end = this.endOf(index);
    const content = this.text.slice(this.startOf(index), end);
    const text = flags & ESCAPED ? unescapeQuotes(content, this.flavor) : content;
    return flags & TAIL ? text + this.text.slice(end + 1, this.limitOf(index)) : text;
  }

  /** Likewise in a later row of its block, which must be as wide. */
  cellTextAhead(distance: number, index: number): string {
    const { first } = this;
    this.first += CELL_WORDS * this.count * distance;
    const text = this.cellText(index);
    this.first = first;
    return text;
  }

  private scanBlock(start: number): boolean {
    const { text, block } = this;
    if (!block.canScan || Math.min(this.run, text.length - start) < SHORTEST_RUN) return false;
    const length = Math.min(2 * this.run, MAX_ROWS * this.rowLength, LONGEST_STRETCH);
    const hasRows = block.scanUsual(text, start, Math.min(text.length, start + length));
    if (hasRows) {
      const found = block.nextOf(block.size - 1) - start;
      this.run = Math.min(this.run + found, LONGEST_STRETCH);
      this.rowLength = Math.ceil(found / block.size);
    }
    if (block.metUnusual) this.run >>= 2;
    return hasRows;
  }

  private scanAnyRow(start: number, width: number): ScanOutcome {
    const { text, block } = this;
    const { delimiter, quote, spaceAfterDelimiter } = this.flavor;
    let lineEnd = this.lineEndFrom(start);
    let count = 0;
    let end = start - 1;

    do {
      let at = end + 1;
      if (this.nextQuote < at) this.nextQuote = quote ? offsetOf(text, quote, at) : text.length;
      if (count === MAX_COLUMNS) return "columns";
      if (CELL_WORDS * count === block.cells.length) block.grow();
      if (spaceAfterDelimiter && (count > 0 || delimiter === " ")) while (text.charCodeAt(at) === SPACE) at++;
      const { nextQuote } = this;
      if (nextQuote === at && at < lineEnd) {
        end = this.scanQuoted(count, at, lineEnd, width);
      } else {
        if (this.nextDelimiter < at) this.nextDelimiter = offsetOf(text, delimiter, at);
        end = this.nextDelimiter < lineEnd ? this.nextDelimiter : lineEnd;
        this.setCell(count, at, end, 0);
        if (nextQuote < end) end = this.scanAroundQuote(count, nextQuote, lineEnd, width);
      }
      if (end === NEEDS_MORE) return this.more(start, at, 2 * RECOVERY_LOOKAHEAD);
      if (end > lineEnd) lineEnd = this.skipInnerBreaks(lineEnd, end);
      if (end - at > MAX_CELL_LENGTH) return "cell-length";
      block.cells[CELL_WORDS * count++ + LIMIT] = end;
    } while (end < lineEnd);
    return this.endRow(start, end, this.withoutTrailing(count, width));
  }

  private beginRow(start: number): void {
    if (start !== this.next) {
      this.nextDelimiter = this.nextQuote = this.nextLf = this.nextCr = UNKNOWN;
      if (this.next !== UNKNOWN) this.run = 0;
    }
    this.next = UNKNOWN;
    this.nth = this.first = this.rowFlags = this.innerBreaks = 0;
  }

  /** The count less the empty cell after a delimiter that ends every row. */
  private withoutTrailing(count: number, width: number): number {
    if (count <= width || count === 1 || !this.flavor.trailingDelimiter) return count;
    return this.flagsOf(count - 1) === 0 && this.startOf(count - 1) === this.endOf(count - 1) ? count - 1 : count;
  }

  private endRow(start: number, end: number, count: number): ScanOutcome {
    const { text } = this;
    const afterCr = end < text.length && text.charCodeAt(end) === CR;
    // A CR at the very end may be half of a CRLF.
    if (!this.final && end + (afterCr ? 1 : 0) >= text.length) return this.more(start, end, 0);
    if (end - start > MAX_ROW_LENGTH) return "row-length";
    if (end === text.length) this.dropEndMark(count - 1);
    this.block.holdOne(text, count);
    this.count = count;
    this.end = end;
    this.next = Math.min(text.length, end + (afterCr && text.charCodeAt(end + 1) === LF ? 2 : 1));
    this.rowLength = this.next - start;
    this.run = Math.min(this.run + this.rowLength, LONGEST_STRETCH);
    if (this.lookaheadEnd <= this.next) this.lookaheadEnd = this.next + 1;
    return "row";
  }

  /** A DOS end mark straight after the last value is no part of it. */
  private dropEndMark(index: number): void {
    const end = this.endOf(index);
    const isMarked = end === this.text.length && this.text.charCodeAt(end - 1) === CTRL_Z && this.flavor.recovery;
    if (isMarked && this.flagsOf(index) === 0) this.block.cells[CELL_WORDS * index + END] = end - 1;
  }

  private more(rowStart: number, cellStart: number, lookahead: number): ScanOutcome {
    if (this.text.length - cellStart > MAX_CELL_LENGTH + lookahead) return "cell-length";
    return cellStart - rowStart > MAX_ROW_LENGTH ? "row-length" : "more";
  }

  /** Reads the cell that opens at `open`, and gives the offset after it. */
  private scanQuoted(index: number, open: number, lineEnd: number, width: number): number {
    const { text, escape } = this;
    const { quote } = this.flavor;
    const first = offsetOf(text, quote, open + 1);
    // Most quoted cells hold no quote, and end at the first one.
    if (!escape && first + 1 < text.length && this.endsCell(first + 1) && first - open <= MAX_CELL_LENGTH) {
      this.setCell(index, open + 1, first, QUOTED);
      return first + 1;
    }
    const lone = findLoneQuote(text, open + 1, quote, escape);
    const flags = lone === first ? QUOTED : QUOTED | ESCAPED;
    if (!this.flavor.recovery) return this.scanWithoutRecovery(index, open, lone, flags);
    if (lone < text.length && lone - open <= MAX_CELL_LENGTH) {
      const after = this.skipPadding(lone + 1);
      if (after === text.length && !this.final) return NEEDS_MORE;
      if (after === text.length || this.endsCell(after)) {
        this.setCell(index, open + 1, lone, flags);
        return after;
      }
      this.lookaheadEnd = Math.max(this.lookaheadEnd, after + 1);
    }
    return this.scanBroken(index, open, lone, lineEnd, width);
  }

  private scanBroken(index: number, open: number, lone: number, lineEnd: number, width: number): number {
    const overlong = lone - open > MAX_CELL_LENGTH;
    const reach = Math.max(lineEnd, overlong ? open + MAX_CELL_LENGTH : lone) + RECOVERY_LOOKAHEAD;
    if (reach > this.text.length && !this.final) return NEEDS_MORE;
    this.lookaheadEnd = Math.max(this.lookaheadEnd, reach);

    const text = this.text.slice(0, reach);
    const { delimiter, quote } = this.flavor;
    const context = { text, delimiter, quote, escape: this.escape, open, lineEnd, index, width };
    const cell = recoverCell({ ...context, lone: overlong ? text.length : lone });
    this.setCell(index, cell.contentStart, cell.contentEnd, cell.flags | (overlong ? OVERLONG : 0));
    return cell.end;
  }

  private scanWithoutRecovery(index: number, open: number, lone: number, flags: number): number {
    const { text } = this;
    let end = Math.min(lone + 1, text.length);
    while (end < text.length && !this.endsCell(end)) end++;
    if (end === text.length && !this.final) return NEEDS_MORE;
    const fault = lone === text.length ? UNCLOSED_QUOTE : end > lone + 1 ? STRAY_QUOTE | TAIL : 0;
    this.setCell(index, open + 1, lone, flags | fault);
    return end;
  }

  /** The cell that was just stored as bare holds a quote: either after padding, where it opens the cell, or astray. */
  private scanAroundQuote(index: number, quoteAt: number, lineEnd: number, width: number): number {
    const start = this.startOf(index);
    const end = this.endOf(index);
    if (this.skipPadding(start) === quoteAt) return this.scanQuoted(index, quoteAt, lineEnd, width);
    // An apostrophe inside a word is no fault, even where apostrophes also quote.
    if (this.flavor.quote !== "'") this.setCell(index, start, end, STRAY_QUOTE);
    return end;
  }

  private setCell(index: number, start: number, end: number, flags: number): void {
    const { cells } = this.block;
    cells[CELL_WORDS * index + START] = start;
    cells[CELL_WORDS * index + END] = end;
    cells[CELL_WORDS * index + FLAGS] = flags;
    this.rowFlags |= flags;
  }

  private skipInnerBreaks(lineEnd: number, cellEnd: number): number {
    while (lineEnd < cellEnd) {
      this.innerBreaks++;
      lineEnd = this.lineEndFrom(lineEnd + (lineEnd === this.nextCr && this.nextLf === lineEnd + 1 ? 2 : 1));
    }
    return lineEnd;
  }

  private lineEndFrom(at: number): number {
    if (this.nextLf < at) this.nextLf = offsetOf(this.text, "\n", at);
    if (this.nextCr < at) this.nextCr = offsetOf(this.text, "\r", at);
    return this.nextLf < this.nextCr ? this.nextLf : this.nextCr;
  }

  private endsCell(at: number): boolean {
    const code = this.text.charCodeAt(at);
    return code === this.delimiterCode || code === LF || code === CR;
  }

  private skipPadding(at: number): number {
    for (const { text } = this; at < text.length; at++) {
      const code = text.charCodeAt(at);
      // Files that were joined end to end leave their first and last marks beside a quoted cell.
      const isFileMark = (text[at] === BYTE_ORDER_MARK || code === CTRL_Z) && this.flavor.recovery;
      if ((code !== SPACE && code !== TAB && !isFileMark) || code === this.delimiterCode) break;
    }
    return at;
  }
}
