/**
 * Scans a row and tells its kind: header, title, comment, footer, blank or data. RowCursor calls it for each row.
 * The answer depends only on the row's number, what stands above it, and a fixed length of text from it on. So a
 * stream, and a document that resumes at any row, agree.
 */
import { CTRL_Z, detach, SPACE, TAB } from "../text/characters";
import { startsWithHashValue } from "../values/cell-kind";
import { QUOTE_FAULT } from "./cell-flags";
import type { FileFlavor } from "./flavor";
import { mayStartFooter, startsFooter } from "./footer";
import type { RowKind, RowsAbove } from "./scanned-row";
import { Scanner, type ScanOutcome } from "./scanner";

/** What a row that is no part of the table was taken for. Each has its own key in the flavor. */
export type PassedOverRole = "title" | "comment" | "fence" | "footer";

export interface PassedOverRow {
  readonly number: number;
  readonly role: PassedOverRole;
  /** As it is written, without its line end. */
  readonly source: string;
}

/** Rows that a guess passed over, with nothing but blank rows between them. */
export interface PassedOverRun {
  readonly rows: readonly PassedOverRow[];
  /** The run may go on: only its first `MAX_READ_AHEAD` characters are read. */
  readonly isCut: boolean;
}

/** Whether the rules skip the row with this number, whose cells are in the scanner. */
export type SkipTest = (row: number, scanner: Scanner) => boolean;

const FENCE = "```";
/** The longest footer, and the most that is read to describe a run of passed-over rows. */
const MAX_READ_AHEAD = 8 * 1024;

export class RowClassifier {
  kind: RowKind = "data";
  /** What stands above the next row. */
  below: RowsAbove = "table";
  /** Set if a guess, and not the rules or a flag, passed the row over. */
  guessedRole: PassedOverRole | undefined;
  /** Set on the first row of each run of those. */
  run: PassedOverRun | undefined;
  private readonly flavor: FileFlavor;

  /** `width` is the number of cells that a data row should have, or 0 if that is unknown. */
  constructor(
    private readonly scanner: Scanner,
    private readonly width: number,
    private readonly isSkipped?: SkipTest,
  ) {
    this.flavor = scanner.flavor;
  }

  /** Scans the row with this number, which starts at that offset of the scanner's text. */
  scan(start: number, number: number, above: RowsAbove): ScanOutcome {
    const outcome = this.scanByPosition(start, number);
    if (outcome !== "row") return outcome;
    this.guessedRole = undefined;
    this.run = undefined;
    this.below = "table";
    if (this.kind === "data" && above === "table" && this.scanner.count >= this.width) return outcome;
    return this.classifyByContext(start, number, above) ? outcome : "more";
  }

  /** Tells the kinds that follow from the header's number and from the row's own text. */
  private scanByPosition(start: number, number: number): ScanOutcome {
    const { scanner } = this;
    const rowsToHeader = (this.flavor.header || 0) - number;
    if (rowsToHeader !== 0 && this.startsComment(start, rowsToHeader > 0)) {
      const outcome = rowsToHeader < 0 ? this.scanIfRecord(start) : undefined;
      this.kind = outcome ? "data" : "comment";
      return outcome ?? scanner.scanLine(start);
    }
    const outcome = scanner.scan(start, rowsToHeader < 0 ? this.width : 0);
    if (outcome !== "row") return outcome;
    if (rowsToHeader === 0) this.kind = "header";
    else if (skipBlanks(scanner, start, scanner.end) === scanner.end) this.kind = "blank";
    else this.kind = rowsToHeader > 0 ? "title" : "data";
    return outcome;
  }

  private startsComment(start: number, isAboveHeader: boolean): boolean {
    const { text } = this.scanner;
    const { comment, fenced } = this.flavor;
    if (comment && text.startsWith(comment, start)) return true;
    return (isAboveHeader && text[start] === "#") || (fenced && text.startsWith(FENCE, start));
  }

  /** Where the comment mark is only a guess, a line that fits the table, such as `# 2 pencil,4,0.5`, is data. */
  private scanIfRecord(start: number): ScanOutcome | undefined {
    const { scanner, flavor, width } = this;
    if (!flavor.guesses?.comment) return undefined;
    const line = scanner.scanLine(start);
    if (line !== "row") return line;
    if (startsWithHashValue(scanner.cellText(0))) return scanner.scan(start, width);
    if (width < 2) return undefined;
    const outcome = scanner.scan(start, width);
    if (outcome !== "row") return outcome === "more" ? outcome : undefined;
    if (scanner.count !== width || scanner.innerBreaks > 0 || scanner.rowFlags & QUOTE_FAULT) return undefined;
    const later = Array.from({ length: width - 1 }, (_, index) => scanner.cellText(index + 1));
    const isProse = flavor.spaceAfterDelimiter ? !/\d/.test(later.join("")) : later.some((text) => /^ \D/.test(text));
    return isProse || later.every((text) => text === "") ? undefined : outcome;
  }

  /** Finds footers and runs of passed-over rows. False if that takes more text. */
  private classifyByContext(start: number, number: number, above: RowsAbove): boolean {
    if (this.kind === "header") return true;
    if (this.kind === "blank") {
      this.below = above === "table" ? "blank" : above;
      return true;
    }
    const isBelowFooter = above === "footer" || above === "skipped-footer";
    const role = this.kind === "data" ? "footer" : this.roleOfComment(start, number);
    if (role === "footer") {
      const isFooter = isBelowFooter || this.findFooter(start, above);
      if (!isFooter) return isFooter === false;
      this.kind = "comment";
      if (!this.flavor.sheet) this.scanner.joinCells(start);
    }
    const isGuess = this.isGuessed(role) && !this.isSkipped?.(number, this.scanner);
    const isInFooter = isBelowFooter || role === "footer";
    if (!isGuess) {
      this.below = isInFooter ? "skipped-footer" : "blank";
      return true;
    }
    this.guessedRole = role;
    this.below = isInFooter ? "footer" : "passed-over";
    if (above === "passed-over" || above === "footer") return true;
    this.run = this.readRun(start, number);
    return this.run !== undefined;
  }

  /** Above the header, a line that starts with `#` is passed over because of the header's number, as a title is. */
  private roleOfComment(start: number, number: number): PassedOverRole {
    const { comment, header, guesses } = this.flavor;
    const hasMark = Boolean(comment) && this.scanner.text.startsWith(comment ?? "", start);
    if (number < Number(header) && !(hasMark && !guesses?.comment)) return "title";
    return hasMark ? "comment" : "fence";
  }

  private isGuessed(role: PassedOverRole): boolean {
    const { guesses } = this.flavor;
    if (!guesses) return false;
    return { title: guesses.header, comment: guesses.comment, fence: guesses.fenced, footer: guesses.footer }[role];
  }

  /** Whether the scanned row starts a footer. Undefined if that takes more text. */
  private findFooter(start: number, above: RowsAbove): boolean | undefined {
    const { scanner, width } = this;
    if (!this.flavor.footer || !mayStartFooter(scanner, width, above !== "table")) return false;
    const ahead = this.scannerAhead(start);
    const isFooter = startsFooter(ahead, width);
    this.noteReadAhead(start, isFooter === false ? ahead.lookaheadEnd : ahead.text.length + 1);
    return isFooter ?? (ahead.text.length === MAX_READ_AHEAD ? false : undefined);
  }

  /** The run that the scanned row starts. Undefined if that takes more text. */
  private readRun(start: number, first: number): PassedOverRun | undefined {
    const ahead = this.scannerAhead(start);
    const next = new RowClassifier(ahead, this.width, this.isSkipped);
    const rows: PassedOverRow[] = [];
    let outcome: ScanOutcome;
    for (let at = 0, number = first, above = this.below; ; at = ahead.next, number++, above = next.below) {
      outcome = next.scan(at, number, above);
      if (outcome !== "row") break;
      if (next.guessedRole)
        rows.push({ number, role: next.guessedRole, source: detach(ahead.text.slice(at, ahead.end)) });
      else if (next.kind !== "blank") break;
    }
    const isCut = outcome === "more";
    if (isCut && ahead.text.length < MAX_READ_AHEAD) return undefined;
    this.noteReadAhead(start, outcome === "row" ? ahead.lookaheadEnd : ahead.text.length + 1);
    return { rows, isCut };
  }

  /** A scanner on the text from that offset on, cut at a fixed length so that no result depends on the window's size. */
  private scannerAhead(start: number): Scanner {
    const text = this.scanner.text.slice(start, start + MAX_READ_AHEAD);
    const ahead = new Scanner(this.flavor);
    ahead.load(text, this.scanner.final && text.length < MAX_READ_AHEAD);
    return ahead;
  }

  /** An edit within the text that was read ahead must make a document check this row again. */
  private noteReadAhead(start: number, length: number): void {
    this.scanner.lookaheadEnd = Math.max(this.scanner.lookaheadEnd, start + length);
  }
}

/** The offset of the first character that is no space, tab, delimiter or DOS end mark, or `end`. */
export function skipBlanks({ text, delimiterCode }: Scanner, at: number, end: number): number {
  for (; at < end; at++) {
    const code = text.charCodeAt(at);
    if (code !== SPACE && code !== TAB && code !== delimiterCode && code !== CTRL_Z) break;
  }
  return at;
}
