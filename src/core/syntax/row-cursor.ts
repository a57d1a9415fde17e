import { CsvError } from "../errors";
import { MAX_CELL_LENGTH, MAX_COLUMNS, MAX_ROW_LENGTH } from "../limits";
import { CR, CTRL_Z, detach, LF, SPACE, TAB } from "../text/characters";
import { formatCount } from "../text/wording";
import { QUOTE_FAULT, UNCLOSED_QUOTE } from "./cell-flags";
import type { FileFlavor } from "./flavor";
import { mayStartFooter, startsFooter } from "./footer";
import { RECOVERY_LOOKAHEAD } from "./recovery";
import { type Above, type Cell, type ResumePoint, type RowKind, type RowStart, ScannedRow } from "./scanned-row";
import { type Outcome, Scanner } from "./scanner";

/** Text that can be read at any offset. A result shorter than the span means that the text ends there. */
export interface TextSource {
  read(start: number, end: number): string;
}

/** Rows that a guess passed over, with nothing but blank rows between them. */
export interface PassedOverRun {
  readonly rows: readonly ScannedRow[];
  /** The run may go on: only its first `LOOKAHEAD_LIMIT` characters are read. */
  readonly isCut: boolean;
}

/** What only the cursor of a checker needs. */
export interface CheckerHooks {
  /** How many characters after a row must be at hand before it is given, for `endsParagraph` to read. */
  readonly lookahead: number;
  /** Whether the rules skip the scanned row, so that no guess is needed to pass it over. */
  readonly isSkipped?: ((row: number, scanner: Scanner) => boolean) | undefined;
}

interface Piece {
  readonly text: string;
  readonly offset: number;
}

const FENCE = "```";
const BACKTICK = 0x60;
/** The longest footer, and the most that is read ahead to describe a run of passed-over rows. */
const LOOKAHEAD_LIMIT = 8 * 1024;
/** The rest of a short row may stand on the lines below it. */
const SHORT_ROW_LOOKAHEAD = 4096;
const FIRST_WINDOW = 24 * 1024;
/** V8 gives a larger string a page of its own, which is slow to make and late to be freed. */
const USUAL_WINDOW = 60 * 1024;
/** How much of a long piece is joined to the row before it. The rest is read in place, which spares copying it. */
const SEAM_LENGTH = 2048;

const LIMITS: Partial<Record<Outcome, string>> = {
  "cell-length": `holds a cell longer than ${MAX_CELL_LENGTH / 2 ** 20} MB, the limit for a cell`,
  "row-length": `is longer than ${MAX_ROW_LENGTH / 2 ** 20} MB, the limit for a row`,
  columns: `has more than ${formatCount(MAX_COLUMNS)} columns, the limit for a row`,
};

/**
 * Walks the rows of a text, numbering and classifying them, and holds only a window of it. The text is either
 * pulled from a `source`, or pushed with `append` and `finish`. The current row's cells are in `scanner`.
 */
export class RowCursor {
  readonly scanner: Scanner;
  kind: RowKind = "data";
  /** A guess, and not the rules or a flag, took the row for a title, a comment or part of a footer. */
  isPassedOver = false;
  /** Set on the first row of each run of those. */
  run: PassedOverRun | undefined;
  /** What stands above the current row. */
  above: Above = "table";
  row: number;
  line = 0;
  /** The row's offset in `scanner.text`, and that window's offset in the whole text. */
  start = 0;
  base: number;

  private nextStart = 0;
  private nextLine: number;
  private nextAbove: Above;
  private readonly lookahead: number;
  private readonly isSkipped: CheckerHooks["isSkipped"];
  private pastHorizon = 0;
  private isInFooter = false;
  private final = false;
  private windowLength = FIRST_WINDOW;
  private appended: string[] = [];
  private appendedLength = 0;
  /** The piece of which the window holds only the seam. */
  private ahead: Piece | undefined;
  private finished = false;

  /** `width` is the number of cells that a data row should have, or 0 if that is unknown. */
  constructor(
    readonly flavor: FileFlavor,
    private readonly width: number,
    from: ResumePoint,
    private readonly source?: TextSource,
    hooks: CheckerHooks | number = 0,
  ) {
    this.lookahead = typeof hooks === "number" ? hooks : hooks.lookahead;
    this.isSkipped = typeof hooks === "number" ? undefined : hooks.isSkipped;
    this.nextAbove = from.above ?? "table";
    this.scanner = new Scanner(flavor);
    this.scanner.load("", false);
    this.base = from.offset;
    this.row = from.row - 1;
    this.nextLine = from.line;
  }

  /** Where the row after the current one starts. */
  get following(): ResumePoint {
    return { offset: this.nextOffset, row: this.row + 1, line: this.nextLine, above: this.nextAbove };
  }

  get nextOffset(): number {
    return this.base + this.nextStart;
  }

  /** No text at or past this offset had any bearing on the rows so far. */
  get horizon(): number {
    return Math.max(this.pastHorizon, this.base + this.scanner.horizon, this.nextOffset + this.lookahead + 1);
  }

  append(text: string): void {
    this.appended.push(text);
    this.appendedLength += text.length;
  }

  finish(): void {
    this.finished = true;
  }

  /** Moves to the next row. False at the end, or until more text is appended. Throws if the row passes a limit. */
  next(): boolean {
    let outcome = this.scanWithLookahead();
    while (outcome === "more" && this.slideWindow()) outcome = this.scanWithLookahead();
    if (outcome !== "row") {
      const limit = LIMITS[outcome];
      if (limit)
        throw new CsvError(`Row ${formatCount(this.row + 1)}, on line ${formatCount(this.nextLine)}, ${limit}.`);
      return false;
    }
    this.row++;
    this.above = this.nextAbove;
    this.nextAbove = this.kind === "data" ? "table" : this.aboveNextRow();
    this.start = this.nextStart;
    this.line = this.nextLine;
    this.nextStart = this.scanner.next;
    this.nextLine += this.scanner.innerBreaks + 1;
    return true;
  }

  cellText(index: number): string {
    return this.scanner.cellText(index);
  }

  cellTexts(): string[] {
    const texts: string[] = [];
    for (let index = 0; index < this.scanner.count; index++) texts.push(this.scanner.cellText(index));
    return texts;
  }

  /** The current row as it is written, with its line end. */
  rowSource(): string {
    return this.scanner.text.slice(this.start, this.nextStart);
  }

  /** The text after the current row, as far as the lookahead reaches. It is shorter only at the end of the text. */
  textAhead(): string {
    return this.scanner.text.slice(this.nextStart, this.nextStart + this.rowLookahead);
  }

  /** Whether a blank line, a code fence or the end of the text follows the current row. */
  endsParagraph(): boolean {
    const { text } = this.scanner;
    const end = Math.min(text.length, this.nextStart + this.lookahead);
    const at = this.skipBlanks(this.nextStart, end);
    if (at === end) return true;
    const code = text.charCodeAt(at);
    return code === LF || code === CR || (code === BACKTICK && this.flavor.fenced);
  }

  /**
   * A copy of the current row that stays valid when the cursor moves on. It shares no text with the window, or a pass
   * over a big file would leave each window in memory until a full collection.
   */
  keep(): ScannedRow {
    const { scanner, base } = this;
    const cells: Cell[] = [];
    for (let index = 0, start = this.start; index < scanner.count; index++) {
      const end = scanner.limits[index] ?? 0;
      cells.push({
        start: base + start,
        end: base + end,
        contentStart: base + (scanner.starts[index] ?? 0),
        contentEnd: base + (scanner.ends[index] ?? 0),
        text: detach(scanner.cellText(index)),
        flags: scanner.flags[index] ?? 0,
      });
      start = end + 1;
    }
    const at = { offset: base + this.start, row: this.row, line: this.line };
    const isUnclosed = (scanner.rowFlags & UNCLOSED_QUOTE) !== 0;
    const context = isUnclosed ? scanner.text.slice(this.start, this.start + RECOVERY_LOOKAHEAD) : undefined;
    return new ScannedRow(this.flavor, at, this.kind, detach(this.rowSource()), base + scanner.end, cells, context);
  }

  private get rowLookahead(): number {
    return this.lookahead > 0 && this.scanner.count < this.width ? SHORT_ROW_LOOKAHEAD : this.lookahead;
  }

  private scanWithLookahead(): Outcome {
    const { scanner } = this;
    const outcome = this.scanNext();
    if (outcome !== "row") return outcome;
    const reach = scanner.next + this.rowLookahead;
    if (reach > scanner.text.length && !this.final) return "more";
    this.isPassedOver = false;
    this.run = undefined;
    const followsTable = this.nextAbove === "table";
    if (this.kind === "data" && followsTable && scanner.count >= this.width) return outcome;
    this.pastHorizon = Math.max(this.pastHorizon, this.base + reach + 1);
    return this.classifyUnusualRow() ? outcome : "more";
  }

  /** Finds footers and runs of passed-over rows. False if that takes more text. */
  private classifyUnusualRow(): boolean {
    const { scanner, nextAbove } = this;
    this.isInFooter = nextAbove === "footer" || nextAbove === "skipped-footer";
    if (this.kind === "data") {
      const isFooter = this.isInFooter || this.findFooter();
      if (isFooter === undefined) return false;
      if (!isFooter) return true;
      this.isInFooter = true;
      this.kind = "comment";
      scanner.joinCells(this.nextStart);
    }
    this.isPassedOver = this.restsOnGuess() && !this.isSkippedByRules();
    if (!this.isPassedOver || nextAbove === "passed-over" || nextAbove === "footer") return true;
    this.run = this.readRun();
    return this.run !== undefined;
  }

  /** Whether the scanned row starts a footer. Undefined if that takes more text. */
  private findFooter(): boolean | undefined {
    const { scanner, flavor, width } = this;
    if (!flavor.footer || !mayStartFooter(scanner, width, this.nextAbove !== "table")) return false;
    const { text, isFinal, isFull } = this.textFromRow();
    const { isFooter, length } = startsFooter(text, isFinal, flavor, width);
    if (isFooter === undefined && !isFull) return undefined;
    this.pastHorizon = Math.max(this.pastHorizon, this.nextOffset + length + 1);
    return isFooter ?? false;
  }

  private restsOnGuess(): boolean {
    const { guesses, comment, fenced, header } = this.flavor;
    if (!guesses || (this.kind !== "title" && this.kind !== "comment")) return false;
    const startsWith = (mark: string): boolean => this.scanner.text.startsWith(mark, this.nextStart);
    if (comment && startsWith(comment) && !guesses.comment) return false;
    if (this.row + 1 < Number(header)) return guesses.header;
    if (comment && startsWith(comment)) return true;
    return fenced && startsWith(FENCE) ? guesses.fenced : guesses.footer;
  }

  private isSkippedByRules(): boolean {
    return this.isSkipped?.(this.row + 1, this.scanner) ?? false;
  }

  /** The run that the scanned row starts. Undefined if that takes more text. */
  private readRun(): PassedOverRun | undefined {
    const { text, isFinal, isFull } = this.textFromRow();
    const from = { ...this.following, above: this.isInFooter ? "footer" : "passed-over" } as const;
    const ahead = new RowCursor(this.flavor, this.width, from, undefined, { lookahead: 0, isSkipped: this.isSkipped });
    ahead.append(text);
    if (isFinal) ahead.finish();
    const rows: ScannedRow[] = [];
    let hasEnded = false;
    while (!hasEnded && ahead.next()) {
      if (ahead.isPassedOver) rows.push(ahead.keep());
      else hasEnded = ahead.kind !== "blank";
    }
    const isCut = !hasEnded && !isFinal;
    if (isCut && !isFull) return undefined;
    this.pastHorizon = Math.max(this.pastHorizon, isCut ? from.offset + text.length + 1 : ahead.horizon);
    return { rows, isCut };
  }

  /** The text from the scanned row on. It is cut at a fixed length, so that no result depends on the window's size. */
  private textFromRow(): { text: string; isFinal: boolean; isFull: boolean } {
    const text = this.scanner.text.slice(this.nextStart, this.nextStart + LOOKAHEAD_LIMIT);
    const isFull = text.length === LOOKAHEAD_LIMIT;
    return { text, isFinal: this.final && !isFull, isFull };
  }

  private aboveNextRow(): Above {
    const { kind, above } = this;
    if (kind === "header") return "table";
    if (kind === "blank") return above === "table" ? "blank" : above;
    if (this.isInFooter) return this.isPassedOver ? "footer" : "skipped-footer";
    return this.isPassedOver ? "passed-over" : "blank";
  }

  private scanNext(): Outcome {
    const { scanner, nextStart } = this;
    const rowsToHeader = (this.flavor.header || 0) - (this.row + 1);
    if (rowsToHeader !== 0 && this.startsComment(rowsToHeader > 0)) {
      const outcome = rowsToHeader < 0 ? this.scanIfRecord() : undefined;
      this.kind = outcome ? "data" : "comment";
      return outcome ?? scanner.scanLine(nextStart);
    }
    const outcome = scanner.scan(nextStart, rowsToHeader < 0 ? this.width : 0);
    if (outcome !== "row") return outcome;
    if (rowsToHeader === 0) this.kind = "header";
    else if (this.skipBlanks(nextStart, scanner.end) === scanner.end) this.kind = "blank";
    else this.kind = rowsToHeader > 0 ? "title" : "data";
    return outcome;
  }

  /** Where the comment mark is only a guess, a line that fits the table, such as `# 2 pencil,4,0.5`, is data. */
  private scanIfRecord(): Outcome | undefined {
    const { scanner, flavor, width } = this;
    if (!flavor.guesses?.comment || width < 2) return undefined;
    const outcome = scanner.scan(this.nextStart, width);
    if (outcome !== "row") return outcome === "more" ? outcome : undefined;
    if (scanner.count !== width || scanner.innerBreaks > 0 || scanner.rowFlags & QUOTE_FAULT) return undefined;
    const later = this.cellTexts().slice(1);
    const isProse =
      later.some((text) => /^ \D/.test(text)) || (flavor.spaceAfterDelimiter && !/\d/.test(later.join("")));
    return isProse || later.every((text) => text === "") ? undefined : outcome;
  }

  private startsComment(aboveHeader: boolean): boolean {
    const { text } = this.scanner;
    const { comment, fenced } = this.flavor;
    if (comment && text.startsWith(comment, this.nextStart)) return true;
    return (aboveHeader && text[this.nextStart] === "#") || (fenced && text.startsWith(FENCE, this.nextStart));
  }

  /** The offset of the first character that is no space, tab, delimiter or DOS end mark, or `end`. */
  private skipBlanks(at: number, end: number): number {
    const { text, delimiterCode } = this.scanner;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code !== SPACE && code !== TAB && code !== delimiterCode && code !== CTRL_Z) break;
    }
    return at;
  }

  /** Starts the window at the unfinished row, with more text after it. False if there is none to be had now. */
  private slideWindow(): boolean {
    if (this.final) return false;
    const unfinished = this.scanner.text.slice(this.nextStart);
    if (this.source) this.pull(this.source, unfinished);
    else if (this.ahead) this.passSeam(this.ahead, unfinished);
    else return this.takeAppended(unfinished);
    return true;
  }

  private pull(source: TextSource, unfinished: string): void {
    const length = Math.max(this.windowLength, 2 * unfinished.length);
    this.windowLength = Math.min(2 * this.windowLength, USUAL_WINDOW);
    const text = source.read(this.nextOffset, this.nextOffset + length);
    this.setWindow(text, this.nextOffset, text.length < length);
  }

  // `join` makes a flat string, whose characters are read faster than those of a concatenation.
  private takeAppended(unfinished: string): boolean {
    const { appended, nextOffset, finished } = this;
    // A long row is tried again only once its text has doubled, or its cost would be quadratic.
    const wanted = unfinished.length > USUAL_WINDOW ? unfinished.length : 1;
    if (!finished && this.appendedLength < wanted) return false;
    this.appended = [];
    this.appendedLength = 0;
    const [piece = ""] = appended;
    const isOneLongPiece = appended.length === 1 && piece.length > 2 * SEAM_LENGTH;
    if (isOneLongPiece && !finished && unfinished.length < SEAM_LENGTH) {
      this.ahead = { text: piece, offset: nextOffset + unfinished.length };
      this.setWindow([unfinished, piece.slice(0, SEAM_LENGTH)].join(""), nextOffset, false);
    } else {
      this.setWindow([unfinished, ...appended].join(""), nextOffset, finished);
    }
    return true;
  }

  private passSeam({ text, offset }: Piece, unfinished: string): void {
    this.ahead = undefined;
    if (offset <= this.nextOffset) this.setWindow(text, offset, false);
    else this.setWindow([unfinished, text.slice(SEAM_LENGTH)].join(""), this.nextOffset, false);
  }

  private setWindow(text: string, base: number, final: boolean): void {
    this.pastHorizon = this.horizon;
    this.nextStart = this.nextOffset - base;
    this.base = base;
    this.final = final;
    this.scanner.load(text, final);
  }
}

/** A cursor over a text that is all in memory and starts with its first row. */
export function cursorOver(text: string, flavor: FileFlavor, width = 0, from?: RowStart): RowCursor {
  const cursor = new RowCursor(flavor, width, from ?? { offset: 0, row: 1, line: 1 });
  cursor.append(text);
  cursor.finish();
  return cursor;
}
