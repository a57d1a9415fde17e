/**
 * The one scanner. It finds the cells of one row at a time, as offsets in arrays that it reuses. It can start at any
 * row and never throws. It gives the same cells however the text was cut, because it answers `more` wherever a cut
 * could matter.
 */
import { MAX_CELL_LENGTH, MAX_COLUMNS, MAX_ROW_LENGTH } from "../limits";
import { BYTE_ORDER_MARK, CR, CTRL_Z, LF, offsetOf, SPACE, TAB } from "../text/characters";
import { CodeUnits } from "../text/code-units";
import { ESCAPED, OVERLONG, QUOTED, STRAY_QUOTE, TAIL, UNCLOSED_QUOTE } from "./cell-flags";
import { escapeOf, type FileFlavor } from "./flavor";
import { findLoneQuote, unescapeQuotes } from "./quoting";
import { recoverCell, RECOVERY_LOOKAHEAD } from "./recovery";

/** `more`: the text so far does not settle the row. The last three name the limit that the row passes. */
export type ScanOutcome = "row" | "end" | "more" | "cell-length" | "row-length" | "columns";

/** V8 makes an array of up to 64 bytes far faster than a larger one, and a broken row may take several scanners. */
const FIRST_CAPACITY = 16;
const UNKNOWN = -1;
const NEEDS_MORE = -1;
/** How many characters are copied to `rowUnits` at once: enough to repay the call, and few enough to stay in the cache. */
const STRETCH_LENGTH = 8192;

let loadedTexts = 0;

export class Scanner {
  text = "";
  /** Differs for every text that any scanner has loaded. */
  textId = 0;
  count = 0;
  /** Each cell's content: inside its quotes, if it has any. */
  starts = new Int32Array(FIRST_CAPACITY);
  ends = new Int32Array(FIRST_CAPACITY);
  /** The delimiter or line end after each cell. */
  limits = new Int32Array(FIRST_CAPACITY);
  flags = new Uint8Array(FIRST_CAPACITY);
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
  private units: CodeUnits | undefined;

  constructor(readonly flavor: FileFlavor) {
    this.delimiterCode = flavor.delimiter.charCodeAt(0);
    this.escape = escapeOf(flavor);
  }

  /** `final` says that no text follows this one. */
  load(text: string, final: boolean): void {
    this.text = text;
    this.textId = ++loadedTexts;
    this.final = final;
    this.lookaheadEnd = 0;
    this.next = UNKNOWN;
    if (this.units) this.units.end = UNKNOWN;
  }

  /** `width` is the number of cells that a row should have, or 0. It guides recovery from a broken quote. */
  scan(start: number, width: number): ScanOutcome {
    const { text } = this;
    if (start >= text.length) return this.final ? "end" : "more";
    const { delimiter, quote, spaceAfterDelimiter } = this.flavor;
    let lineEnd = this.beginRow(start);
    let count = 0;
    let end = start - 1;

    do {
      let at = end + 1;
      if (this.nextQuote < at) this.nextQuote = quote ? offsetOf(text, quote, at) : text.length;
      if (this.nextQuote > at && !spaceAfterDelimiter) {
        count = this.scanBare(count, at, lineEnd);
        if (count > 0) at = (this.limits[count - 1] ?? 0) + 1;
      }
      if (count === this.starts.length || count === MAX_COLUMNS) {
        if (count === MAX_COLUMNS) return "columns";
        this.grow();
      }
      if (spaceAfterDelimiter && (count > 0 || delimiter === " ")) while (text.charCodeAt(at) === SPACE) at++;
      const { nextQuote } = this;
      if (nextQuote === at && at < lineEnd) {
        end = this.scanQuoted(count, at, lineEnd, width);
      } else {
        if (this.nextDelimiter < at) this.nextDelimiter = offsetOf(text, delimiter, at);
        end = this.nextDelimiter < lineEnd ? this.nextDelimiter : lineEnd;
        this.starts[count] = at;
        this.ends[count] = end;
        this.flags[count] = 0;
        if (nextQuote < end) end = this.scanAroundQuote(count, nextQuote, lineEnd, width);
      }
      if (end === NEEDS_MORE) return this.more(start, at, 2 * RECOVERY_LOOKAHEAD);
      if (end > lineEnd) lineEnd = this.skipInnerBreaks(lineEnd, end);
      if (end - at > MAX_CELL_LENGTH) return "cell-length";
      this.limits[count++] = end;
    } while (end < lineEnd);

    const dropsLast = this.flavor.trailingDelimiter && count > 1 && count > width && this.isEmptyAndBare(count - 1);
    return this.endRow(start, end, dropsLast ? count - 1 : count);
  }

  /** Takes the line as one cell, whatever it holds: a comment's quotes and delimiters mean nothing. */
  scanLine(start: number): ScanOutcome {
    const end = this.beginRow(start);
    this.setCell(0, start, end, 0);
    this.limits[0] = end;
    return end - start > MAX_CELL_LENGTH ? "cell-length" : this.endRow(start, end, 1);
  }

  /** Makes the row that was just scanned from `start` one cell, as a comment is. */
  joinCells(start: number): void {
    this.rowFlags = 0;
    this.setCell(0, start, this.end, 0);
    this.limits[0] = this.end;
    this.count = 1;
  }

  /** The cell's content with the quoting removed. Empty past the end of the row. */
  cellText(index: number): string {
    if (index >= this.count) return "";
    const flags = this.flags[index] ?? 0;
    const end = this.ends[index] ?? 0;
    const content = this.text.slice(this.starts[index], end);
    const text = flags & ESCAPED ? unescapeQuotes(content, this.flavor) : content;
    return flags & TAIL ? text + this.text.slice(end + 1, this.limits[index]) : text;
  }

  /** A stretch of the text that covers the row's cells. */
  rowUnits(): CodeUnits {
    const units = (this.units ??= new CodeUnits());
    const start = this.starts[0] ?? 0;
    if (start < units.start || this.end > units.end) {
      const ahead = units.writer ? Math.min(this.text.length, start + STRETCH_LENGTH) : 0;
      units.load(this.text, start, Math.max(this.end, ahead));
    }
    return units;
  }

  private beginRow(start: number): number {
    if (start !== this.next) this.nextDelimiter = this.nextQuote = this.nextLf = this.nextCr = UNKNOWN;
    this.next = UNKNOWN;
    this.rowFlags = 0;
    this.innerBreaks = 0;
    return this.lineEndFrom(start);
  }

  /** Stores the delimited cells before the next quote, in a loop with a third of the tests. Gives the new count. */
  private scanBare(count: number, start: number, lineEnd: number): number {
    const { starts, ends, limits, flags } = this;
    const stop = Math.min(lineEnd, this.nextQuote, start + MAX_CELL_LENGTH);
    const room = Math.min(starts.length, MAX_COLUMNS);
    let end = this.nextDelimiter < start ? this.delimiterFrom(start, 0) : this.nextDelimiter;
    for (let at = start; end < stop && count < room;) {
      starts[count] = at;
      ends[count] = limits[count] = end;
      flags[count++] = 0;
      const length = end - at;
      at = end + 1;
      end = this.delimiterFrom(at, length);
    }
    this.nextDelimiter = end;
    return count;
  }

  /** Empty cells and flags stand in runs. After one, a look at two characters is likely to spare the search. */
  private delimiterFrom(at: number, lengthBefore: number): number {
    const { text, delimiterCode } = this;
    if (lengthBefore <= 1 && at + 1 < text.length) {
      if (text.charCodeAt(at) === delimiterCode) return at;
      if (text.charCodeAt(at + 1) === delimiterCode) return at + 1;
    }
    return offsetOf(text, this.flavor.delimiter, at);
  }

  private endRow(start: number, end: number, count: number): ScanOutcome {
    const { text } = this;
    const afterCr = end < text.length && text.charCodeAt(end) === CR;
    // A CR at the very end may be half of a CRLF.
    if (!this.final && end + (afterCr ? 1 : 0) >= text.length) return this.more(start, end, 0);
    if (end - start > MAX_ROW_LENGTH) return "row-length";
    if (end === text.length) this.dropEndMark(count - 1);
    this.count = count;
    this.end = end;
    this.next = Math.min(text.length, end + (afterCr && text.charCodeAt(end + 1) === LF ? 2 : 1));
    if (this.lookaheadEnd <= this.next) this.lookaheadEnd = this.next + 1;
    return "row";
  }

  /** A DOS end mark straight after the last value is no part of it. */
  private dropEndMark(index: number): void {
    const end = this.ends[index] ?? 0;
    const isMarked = end === this.text.length && this.text.charCodeAt(end - 1) === CTRL_Z && this.flavor.recovery;
    if (isMarked && this.flags[index] === 0) this.ends[index] = end - 1;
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
    const start = this.starts[index] ?? 0;
    const end = this.ends[index] ?? 0;
    if (this.skipPadding(start) === quoteAt) return this.scanQuoted(index, quoteAt, lineEnd, width);
    // An apostrophe inside a word is no fault, even where apostrophes also quote.
    if (this.flavor.quote !== "'") this.setCell(index, start, end, STRAY_QUOTE);
    return end;
  }

  private setCell(index: number, start: number, end: number, flags: number): void {
    this.starts[index] = start;
    this.ends[index] = end;
    this.flags[index] = flags;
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

  private isEmptyAndBare(index: number): boolean {
    return this.flags[index] === 0 && this.starts[index] === this.ends[index];
  }

  private grow(): void {
    const size = this.starts.length * 2;
    const grown = <Cells extends Int32Array | Uint8Array>(old: Cells, fresh: Cells): Cells => (fresh.set(old), fresh);
    this.starts = grown(this.starts, new Int32Array(size));
    this.ends = grown(this.ends, new Int32Array(size));
    this.limits = grown(this.limits, new Int32Array(size));
    this.flags = grown(this.flags, new Uint8Array(size));
  }
}
