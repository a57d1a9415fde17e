/**
 * Walks the rows of a text and numbers them, while it holds only a window of the text. The text is either pulled from
 * a `TextSource`, or pushed with `append` and `finish`. The current row's cells are in `scanner`, and are valid only
 * until the next move.
 */
import { CsvError } from "../errors";
import { MAX_CELL_LENGTH, MAX_COLUMNS, MAX_ROW_LENGTH } from "../limits";
import { CR, detach, LF } from "../text/characters";
import { formatCount } from "../text/wording";
import { UNCLOSED_QUOTE } from "./cell-flags";
import type { FileFlavor } from "./flavor";
import { RECOVERY_LOOKAHEAD } from "./recovery";
import { type PassedOverRole, type PassedOverRun, RowClassifier, skipBlanks, type SkipTest } from "./row-classifier";
import {
  type ResumePoint,
  type RowKind,
  type RowsAbove,
  type RowStart,
  type ScannedCell,
  ScannedRow,
} from "./scanned-row";
import { Scanner, type ScanOutcome } from "./scanner";

/** Text that can be read at any offset. A result shorter than the span means that the text ends there. */
export interface TextSource {
  read(start: number, end: number): string;
}

/** What only the cursor of a checker needs. */
export interface CheckerHooks {
  /** How many characters after a row must be at hand before it is given, for `endsParagraph` to read. */
  readonly lookahead: number;
  /** A row that the rules skip needs no guess to pass it over. */
  readonly isSkipped?: SkipTest | undefined;
}

interface Piece {
  readonly text: string;
  readonly offset: number;
}

const BACKTICK = 0x60;
/** The rest of a short row may stand on the lines below it. */
export const SHORT_ROW_LOOKAHEAD = 4096;
const FIRST_WINDOW = 24 * 1024;
/** V8 gives a larger string a page of its own, which is slow to make and late to be freed. */
const USUAL_WINDOW = 60 * 1024;
/** How much of a long piece is joined to the row before it. The rest is read in place, which spares copying it. */
const OVERLAP_LENGTH = 6 * 1024;

const LIMITS = new Map<ScanOutcome, string>([
  ["cell-length", `holds a cell longer than ${MAX_CELL_LENGTH / 2 ** 20} MB, the limit for a cell`],
  ["row-length", `is longer than ${MAX_ROW_LENGTH / 2 ** 20} MB, the limit for a row`],
  ["columns", `has more than ${formatCount(MAX_COLUMNS)} columns, the limit for a row`],
]);

export class RowCursor {
  readonly scanner: Scanner;
  kind: RowKind = "data";
  /** What stands above the current row. */
  above: RowsAbove = "table";
  row: number;
  line = 0;
  /** The row's offset in `scanner.text`, and that window's offset in the whole text. */
  start = 0;
  base: number;

  private nextStart = 0;
  private nextLine: number;
  private nextAbove: RowsAbove;
  private readonly lookahead: number;
  private readonly classifier: RowClassifier;
  private earlierLookaheadEnd = 0;
  private final = false;
  private windowLength = FIRST_WINDOW;
  private appended: string[] = [];
  private appendedLength = 0;
  /** The piece of which the window holds only the overlap. */
  private ahead: Piece | undefined;
  private finished = false;
  /** The window ends inside the next row, so scanning it again would tell nothing new. */
  private needsMore = false;

  /** `width` is the number of cells that a data row should have, or 0 if that is unknown. */
  constructor(
    readonly flavor: FileFlavor,
    private readonly width: number,
    from: ResumePoint,
    private readonly source?: TextSource,
    { lookahead, isSkipped }: CheckerHooks = { lookahead: 0 },
  ) {
    this.lookahead = lookahead;
    this.nextAbove = from.above ?? "table";
    this.scanner = new Scanner(flavor);
    this.scanner.load("", false);
    this.classifier = new RowClassifier(this.scanner, width, isSkipped);
    this.base = from.offset;
    this.row = from.row - 1;
    this.nextLine = from.line;
  }

  /** Where the row after the current one starts. */
  get following(): ResumePoint {
    return { offset: this.nextOffset, row: this.row + 1, line: this.nextLine, above: this.nextAbove };
  }

  /** Set if a guess, and not the rules or a flag, took the row for a title, a comment or part of a footer. */
  get guessedRole(): PassedOverRole | undefined {
    return this.classifier.guessedRole;
  }

  /** Set on the first row of each run of those. */
  get run(): PassedOverRun | undefined {
    return this.classifier.run;
  }

  /** Whether the scanner is still on the current row, as it is not after a `skipTo` or while text is awaited. */
  get isInStep(): boolean {
    return this.nextStart === this.scanner.next;
  }

  get nextOffset(): number {
    return this.base + this.nextStart;
  }

  /** No text at or past this offset had any bearing on the rows so far. */
  get lookaheadEnd(): number {
    return Math.max(
      this.earlierLookaheadEnd,
      this.base + this.scanner.lookaheadEnd,
      this.nextOffset + this.lookahead + 1,
    );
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
    let outcome = this.needsMore ? "more" : this.scanWithLookahead();
    while (outcome === "more" && this.slideWindow()) outcome = this.scanWithLookahead();
    this.needsMore = outcome === "more";
    if (outcome !== "row") {
      const limit = LIMITS.get(outcome);
      if (limit)
        throw new CsvError(`Row ${formatCount(this.row + 1)}, on line ${formatCount(this.nextLine)}, ${limit}.`);
      return false;
    }
    this.row++;
    this.above = this.nextAbove;
    this.nextAbove = this.classifier.below;
    this.kind = this.classifier.kind;
    this.start = this.nextStart;
    this.line = this.nextLine;
    this.nextStart = this.scanner.next;
    this.nextLine += this.scanner.innerBreaks + 1;
    return true;
  }

  /** Moves on so many rows of the scanner's block. They must be data, as the current row is. */
  moveBy(count: number): void {
    const { scanner } = this;
    scanner.takeRow(scanner.nth + count, this.width);
    this.start = scanner.block.nextOf(scanner.nth - 1);
    this.nextStart = scanner.next;
    this.row += count;
    this.nextLine += scanner.block.linesBetween(scanner.nth + 1 - count, scanner.nth + 1);
    this.line = this.nextLine - scanner.innerBreaks - 1;
  }

  /** Makes a later row the next one. Text before it is dropped unread, also that which is still to be appended. */
  skipTo({ offset, row, line, above = "table" }: ResumePoint): void {
    this.needsMore = false;
    this.nextStart = offset - this.base;
    this.row = row - 1;
    this.nextLine = line;
    this.nextAbove = above;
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
    const at = skipBlanks(this.scanner, this.nextStart, end);
    if (at === end) return true;
    const code = text.charCodeAt(at);
    return code === LF || code === CR || (code === BACKTICK && this.flavor.fenced);
  }

  /**
   * A copy of the current row that stays valid when the cursor moves on. It shares no text with the window, or a pass
   * over a big file would leave each window in memory until a full collection.
   */
  snapshot(): ScannedRow {
    const { scanner, base } = this;
    const cells: ScannedCell[] = [];
    for (let index = 0, start = this.start; index < scanner.count; index++) {
      const end = scanner.limitOf(index);
      cells.push({
        start: base + start,
        end: base + end,
        contentStart: base + scanner.startOf(index),
        contentEnd: base + scanner.endOf(index),
        text: detach(scanner.cellText(index)),
        flags: scanner.flagsOf(index),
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

  private scanWithLookahead(): ScanOutcome {
    const { scanner } = this;
    const outcome = this.classifier.scan(this.nextStart, this.row + 1, this.nextAbove);
    if (outcome !== "row") return outcome;
    const reach = scanner.next + this.rowLookahead;
    if (reach > scanner.text.length && !this.final) return "more";
    if (scanner.lookaheadEnd <= reach) scanner.lookaheadEnd = reach + 1;
    return outcome;
  }

  /** Starts the window at the unfinished row, with more text after it. False if there is none to be had now. */
  private slideWindow(): boolean {
    if (this.final) return false;
    const unfinished = this.scanner.text.slice(this.nextStart);
    if (this.source) this.pull(this.source, unfinished);
    else if (this.ahead) this.passOverlap(this.ahead, unfinished);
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
    const windowEnd = this.base + this.scanner.text.length;
    if (nextOffset > windowEnd) {
      this.setWindow(appended.join(""), windowEnd, finished);
      return true;
    }
    const [piece = ""] = appended;
    const isOneLongPiece = appended.length === 1 && piece.length > 2 * OVERLAP_LENGTH;
    if (isOneLongPiece && !finished && unfinished.length < OVERLAP_LENGTH) {
      this.ahead = { text: piece, offset: nextOffset + unfinished.length };
      this.setWindow([unfinished, piece.slice(0, OVERLAP_LENGTH)].join(""), nextOffset, false);
    } else {
      this.setWindow([unfinished, ...appended].join(""), nextOffset, finished);
    }
    return true;
  }

  private passOverlap({ text, offset }: Piece, unfinished: string): void {
    this.ahead = undefined;
    if (offset <= this.nextOffset) this.setWindow(text, offset, false);
    else this.setWindow([unfinished, text.slice(OVERLAP_LENGTH)].join(""), this.nextOffset, false);
  }

  private setWindow(text: string, base: number, final: boolean): void {
    this.earlierLookaheadEnd = this.lookaheadEnd;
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
