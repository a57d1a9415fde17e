/**
 * The cells of the rows that the scanner has found at one go: any one row, or many usual ones. A usual row ends in a
 * line break, and has quotes only around whole cells, and doubled within those. Such rows are read here, four characters
 * at a time. A property test holds that to the scanner's loop for any row.
 */
import { CR, LF, SPACE, TAB } from "../text/characters";
import { BYTES, EACH_BYTE, firstMarked, loadStretch, LONGEST_STRETCH, TOP_BITS, WORDS } from "../text/stretch";
import { isSurelyAscii } from "../text/text-page";
import { ESCAPED, QUOTED } from "./cell-flags";
import { escapeOf, type Flavor } from "./flavor";

/** The words of a cell: the span of its content, the delimiter or line end after it, and its flags. */
export const START = 0;
export const END = 1;
export const LIMIT = 2;
export const FLAGS = 3;
export const CELL_WORDS = 4;

/**
 * The words of a row. Its cells reach from its `FIRST_CELL`, an offset in words, to that of the next row. Likewise
 * `LINES_ABOVE` counts the lines of the block's rows before it.
 */
export const FIRST_CELL = 0;
export const ROW_FLAGS = 1;
export const LINES_ABOVE = 2;
export const NEXT = 3;
export const ROW_WORDS = 4;

export const MAX_ROWS = 256;
const MAX_CELL_WORDS = CELL_WORDS * 64 * 1024;

/** The `cells` and `rows` of the block that was last loaded. They are constants for the reason that the stretch is. */
export const CELLS = new Int32Array(CELL_WORDS * (LONGEST_STRETCH + 1));
export const ROWS = new Int32Array(ROW_WORDS * (MAX_ROWS + 1));

/** Which rows of which block those arrays and the stretch hold. */
const loaded = { id: 0, fromRow: 0, toRow: 0 };
let lastId = 0;

const ASCII = 128;
const NO_QUOTE = -1;
/** Subtracting this from a word sets the top bit of its first space or control character. */
const PAST_SPACES = (SPACE + 1) * EACH_BYTE;

export class RowBlock {
  /** Differs for any two blocks of rows. */
  id = 0;
  text = "";
  size = 0;
  /** V8 makes an array of up to 64 bytes far faster than a larger one, and a broken row may take several scanners. */
  cells = new Int32Array(4 * CELL_WORDS);
  rows = new Int32Array(2 * ROW_WORDS);
  /** Where the stretch starts in the text, while the block is loaded. */
  offset = 0;
  /** Whether `scanUsual` stopped at a row that is not. */
  metUnusual = false;
  /** If so, its rows hold only printable ASCII, tabs and line breaks. */
  isPlainText = false;
  /** False if the flavor has no usual rows. */
  readonly canScan: boolean;
  /** How many rows the last `reload` meant to take, and the row that it stopped before. */
  private reloaded = 1;
  private reloadedTo = 0;
  private readonly delimiter: number;
  private readonly quote: number;
  /** Flipping these bits of a word turns a quote into a space, and a control character into another. */
  private readonly quoteFlip: number;
  private readonly hasEscapes: boolean;

  constructor(flavor: Flavor) {
    this.delimiter = flavor.delimiter.charCodeAt(0);
    this.quote = flavor.quote ? flavor.quote.charCodeAt(0) : NO_QUOTE;
    const flip = (flavor.quote || '"').charCodeAt(0) ^ SPACE;
    this.quoteFlip = Math.imul(flip % SPACE, EACH_BYTE);
    this.hasEscapes = escapeOf(flavor) !== "";
    this.canScan = this.delimiter < ASCII && flip < SPACE && !flavor.spaceAfterDelimiter;
  }

  /** Takes the usual rows from `start` on that end by `end`. False if there is none. */
  scanUsual(text: string, start: number, end: number): boolean {
    loadStretch(text, start, end);
    this.isPlainText = isSurelyAscii(BYTES.subarray(0, end - start)) && !text.slice(start, end).includes("\x7f");
    const size = this.findRows(start, end - start);
    this.begin(text, size);
    this.noteLoaded(start, 0, size);
    if (size === 0) return false;
    const words = ROWS[ROW_WORDS * size + FIRST_CELL] ?? 0;
    if (words > this.cells.length) this.cells = new Int32Array(2 * words);
    if (ROW_WORDS * size >= this.rows.length) this.rows = new Int32Array(ROWS.length);
    this.cells.set(CELLS.subarray(0, words));
    this.rows.set(ROWS.subarray(0, ROW_WORDS * (size + 1)));
    return true;
  }

  /** Makes it one row, whose cells the caller has written from the start of `cells`. */
  holdOne(text: string, count: number): void {
    this.begin(text, 1);
    this.isPlainText = false;
    this.rows[ROW_WORDS + FIRST_CELL] = CELL_WORDS * count;
  }

  /** Where the row after the `nth` starts. Only for a block of usual rows. */
  nextOf(nth: number): number {
    return this.rows[ROW_WORDS * nth + NEXT] ?? 0;
  }

  /** Of the rows from one to before another. Only for a block of usual rows. */
  linesBetween(fromRow: number, toRow: number): number {
    const { rows } = this;
    return (rows[ROW_WORDS * toRow + LINES_ABOVE] ?? 0) - (rows[ROW_WORDS * fromRow + LINES_ABOVE] ?? 0);
  }

  /** Doubles the room in `cells`. */
  grow(): void {
    const cells = new Int32Array(2 * this.cells.length);
    cells.set(this.cells);
    this.cells = cells;
  }

  /** Makes sure that `CELLS`, `ROWS` and the stretch hold these rows. False for a row that is too long for them. */
  load(fromRow: number, toRow: number): boolean {
    return (loaded.id === this.id && fromRow >= loaded.fromRow && toRow <= loaded.toRow) || this.reload(fromRow, toRow);
  }

  private reload(fromRow: number, atLeastTo: number): boolean {
    const { cells, rows } = this;
    // If another block took its place, a reader that goes on in order gets ever more rows, up to the rest of them.
    this.reloaded = fromRow === this.reloadedTo ? Math.min(MAX_ROWS, 2 * this.reloaded) : 1;
    const toRow = (this.reloadedTo = Math.min(this.size, Math.max(atLeastTo, fromRow + this.reloaded)));
    const first = rows[ROW_WORDS * fromRow + FIRST_CELL] ?? 0;
    const past = rows[ROW_WORDS * toRow + FIRST_CELL] ?? 0;
    const start = cells[first + START] ?? 0;
    const end = cells[past - CELL_WORDS + LIMIT] ?? 0;
    if (past > MAX_CELL_WORDS || end - start > LONGEST_STRETCH) return false;
    loadStretch(this.text, start, end);
    // For a few cells, a loop is quicker than the call.
    if (past - first > 64) CELLS.set(cells.subarray(first, past), first);
    else for (let at = first; at < past; at++) CELLS[at] = cells[at] ?? 0;
    for (let at = ROW_WORDS * fromRow; at < ROW_WORDS * (toRow + 1); at++) ROWS[at] = rows[at] ?? 0;
    this.noteLoaded(start, fromRow, toRow);
    return true;
  }

  private noteLoaded(offset: number, fromRow: number, toRow: number): void {
    this.offset = offset;
    loaded.id = this.id;
    loaded.fromRow = fromRow;
    loaded.toRow = toRow;
  }

  private begin(text: string, size: number): void {
    this.id = ++lastId;
    this.text = text;
    this.size = size;
  }

  /** Fills `CELLS` and `ROWS` from the stretch, which starts at that offset of the text. Gives the number of rows. */
  private findRows(offset: number, length: number): number {
    const bytes = BYTES;
    const cells = CELLS;
    const rows = ROWS;
    const { delimiter, quote, quoteFlip } = this;
    let size = 0;
    let rowFlags = 0;
    let lines = 0;
    this.metUnusual = false;
    for (let at = 0, cell = 0; ; at++) {
      let opensCell = bytes[at] === quote;
      if (!opensCell) {
        cell = this.addBareCells(at, cell, offset);
        at = (cells[cell + END] ?? 0) - offset;
        opensCell = bytes[at] === quote && cells[cell + START] === offset + at;
      }
      if (opensCell) {
        let flags = QUOTED;
        cells[cell + START] = offset + at + 1;
        for (;;) {
          at = nextQuoteOrControl(at + 1, quoteFlip);
          const code = bytes[at] ?? LF;
          if (code === quote) {
            if (bytes[++at] !== quote) break;
            flags = QUOTED | ESCAPED;
          } else if (at >= length) return size;
          else if (code === LF || (code === CR && bytes[at + 1] !== LF)) lines++;
          else if (code !== CR && code !== TAB) this.isPlainText = false;
        }
        cells[cell + END] = offset + at - 1;
        cells[cell + LIMIT] = offset + at;
        cells[cell + FLAGS] = flags;
        rowFlags |= flags;
      }
      const code = bytes[at] ?? LF;
      cell += CELL_WORDS;
      if (code === delimiter) continue;
      if ((code !== LF && code !== CR) || (rowFlags !== 0 && this.hasEscapes)) {
        this.metUnusual = true;
        break;
      }
      if (code === CR && bytes[at + 1] === LF) at++;
      // That LF is not the text's, but the one that ends the stretch.
      if (at >= length || cell > MAX_CELL_WORDS) break;
      const row = ROW_WORDS * size++;
      rows[row + ROW_FLAGS] = rowFlags;
      rows[row + NEXT] = offset + at + 1;
      rows[row + ROW_WORDS + FIRST_CELL] = cell;
      rows[row + ROW_WORDS + LINES_ABOVE] = ++lines;
      if (size === MAX_ROWS) break;
      rowFlags = 0;
    }
    return size;
  }

  /** Fills `CELLS` from that one on, up to the next quote or line break. Gives the last cell, which ends there. */
  private addBareCells(at: number, cell: number, offset: number): number {
    const bytes = BYTES;
    const words = WORDS;
    const delimiter = this.delimiter | 0;
    const delimiters = Math.imul(delimiter, EACH_BYTE);
    const quoteFlip = this.quoteFlip | 0;
    for (let start = (offset + at) | 0; ; at = (at + 4) | 0) {
      const word = words.getInt32(at, true);
      const borrows = ((word ^ delimiters) - EACH_BYTE) | ((word ^ quoteFlip) - PAST_SPACES);
      // A borrow may also mark the byte after one that is sought, so each is looked at.
      for (let marks = borrows & ~word & TOP_BITS; marks !== 0; marks &= marks - 1) {
        const place = (at + firstMarked(marks)) | 0;
        const code = bytes[place] ?? LF;
        const end = (offset + place) | 0;
        if (code === delimiter) {
          setBareCell(cell, start, end);
          cell = (cell + CELL_WORDS) | 0;
          start = (end + 1) | 0;
        } else if (code === LF || code === CR || code === this.quote) {
          setBareCell(cell, start, end);
          return cell;
        } else if (code < SPACE && code !== TAB) this.isPlainText = false;
      }
    }
  }
}

function setBareCell(cell: number, start: number, end: number): void {
  const cells = CELLS;
  cells[cell + START] = start;
  cells[cell + END] = cells[cell + LIMIT] = end;
  cells[cell + FLAGS] = 0;
}

function nextQuoteOrControl(at: number, quoteFlip: number): number {
  const words = WORDS;
  for (; ; at = (at + 4) | 0) {
    const word = words.getInt32(at, true);
    const marks = ((word ^ quoteFlip) - PAST_SPACES) & ~word & TOP_BITS;
    if (marks !== 0) return at + firstMarked(marks);
  }
}
