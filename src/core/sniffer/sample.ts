/**
 * Reads the top of a text under one flavor, into the rows and cells that the sniffer weighs. Row numbers must match
 * those that a RowCursor gives.
 */
import { QUOTE_FAULT, UNCLOSED_QUOTE } from "../syntax/cell-flags";
import { COMMON_DELIMITERS, type Flavor } from "../syntax/flavor";
import { CONFLICT_MARKER, mayStartFooter, startsFooter } from "../syntax/footer";
import { Scanner } from "../syntax/scanner";
import { END_MARK, SPACE } from "../text/characters";
import { cellKind, type CellKind, isValue } from "../values/cell-kind";
import { commonest } from "./statistics";

/** The top of a text, from its first row on. */
export interface Sample {
  readonly text: string;
  /** The text goes on, so the last row may be cut short. */
  readonly isCut: boolean;
}

export interface SampleCell {
  /** Trimmed. */
  readonly text: string;
  readonly kind: CellKind;
  readonly flags: number;
  /** A space stands before it. */
  readonly spaced: boolean;
}

export interface SampleRow {
  readonly number: number;
  /** As it is written, without its line end. */
  readonly source: string;
  readonly lineEnd: string;
  readonly width: number;
  /** The first `MAX_COLUMNS`. */
  readonly cells: readonly SampleCell[];
  /** Its last cell is empty and bare. */
  readonly endsInDelimiter: boolean;
  readonly followsBlank: boolean;
}

/** The sample as one flavor reads it. */
export interface SampleTable {
  readonly flavor: Flavor;
  /** Without blank rows, fences, stated comments, conflict markers and the footer. */
  readonly rows: readonly SampleRow[];
  /** Of those, the ones that are not plainly comments. */
  readonly plainRows: readonly SampleRow[];
  /** The usual number of cells among the rows that the delimiter splits; 1 if it splits none. */
  readonly width: number;
  /** How many columns hold anything. A spreadsheet may pad every row past them. */
  readonly extent: number;
  readonly fenced: boolean;
}

/** A table is read until it has this many rows, or this many cells in no fewer than `FEWEST_ROWS`. */
const MAX_ROWS = 150;
const MAX_CELLS = 300;
const FEWEST_ROWS = 12;
const MAX_COLUMNS = 64;

const FENCE = /^```[\w -]*$/;
const PLAIN_COMMENT = /^#(?:[#! ]|$)/;

/** `# note` is one. `#id,name` and `#ff0000,red` may well be rows. */
export function isPlainComment(source: string, { delimiter }: Flavor): boolean {
  return delimiter !== "#" && PLAIN_COMMENT.test(source);
}

/** Calls `visit` with the scanner on each row in turn, until that answers false. Rows count as a reader's would. */
export function visitRows(
  { text, isCut }: Sample,
  flavor: Flavor,
  visit: (scanner: Scanner, start: number) => boolean,
): void {
  const scanner = new Scanner(flavor);
  scanner.load(text, true);
  for (let start = 0, count = 0; scanner.scan(start, 0) === "row"; start = scanner.next, count++) {
    // A comment's quotes mean nothing, so it ends with its line.
    if (scanner.innerBreaks > 0 && startsComment(scanner, start)) scanner.scanLine(start);
    const meetsCut = isCut && (scanner.end === text.length || (count > 0 && isCutInQuotes(scanner)));
    if ((meetsCut && count > 0) || !visit(scanner, start)) return;
  }
}

function startsComment({ text, rowFlags, flavor }: Scanner, start: number): boolean {
  if (flavor.comment && text.startsWith(flavor.comment, start)) return true;
  return (
    text[start] === "#" && ((rowFlags & QUOTE_FAULT) !== 0 || isPlainComment(text.slice(start, start + 2), flavor))
  );
}

/**
 * The number of the first row that is not empty, does not start with `mark` and is none of `commentRows`. A comment
 * is taken to be one line. Undefined if the sample has no such row.
 */
export function rowAfterComments(
  { text }: Sample,
  mark: string | null | undefined,
  commentRows: readonly number[],
): number | undefined {
  const numbered = new Set(commentRows);
  const isComment = (line: string, index: number): boolean =>
    numbered.has(index + 1) || (!!mark && line.startsWith(mark));
  const index = text.split(/\r\n?|\n/).findIndex((line, nth) => line !== "" && !isComment(line, nth));
  return index < 0 ? undefined : index + 1;
}

function isCutInQuotes({ text, rowFlags, end, flavor }: Scanner): boolean {
  return (rowFlags & UNCLOSED_QUOTE) !== 0 && !text.includes(flavor.quote, end);
}

/** Rows before `firstRow` are left out. */
export function readTable(sample: Sample, flavor: Flavor, firstRow: number): SampleTable {
  const rows: SampleRow[] = [];
  const plainRows: SampleRow[] = [];
  let number = 0;
  let cellCount = 0;
  let fenced = false;
  let followsBlank = false;
  visitRows(sample, flavor, (scanner, start) => {
    const source = sample.text.slice(start, scanner.end);
    const isFence = FENCE.test(source);
    fenced ||= isFence;
    if (++number < firstRow || isFence || (flavor.comment && source.startsWith(flavor.comment))) return true;
    if (CONFLICT_MARKER.test(source)) return true;
    const isBlank = source.replaceAll(flavor.delimiter, "").replace(END_MARK, "").trim() === "";
    if (!isBlank && followsBlank && isFooter(sample, scanner, start, plainRows)) return false;
    if (!isBlank) {
      const row = keepRow(scanner, start, number, followsBlank);
      rows.push(row);
      if (!isPlainComment(source, flavor)) {
        plainRows.push(row);
        cellCount += row.cells.length;
      }
    }
    followsBlank = isBlank;
    return plainRows.length < FEWEST_ROWS || (plainRows.length < MAX_ROWS && cellCount < MAX_CELLS);
  });
  // A wide row weighs a little more, so that a table outvotes the pairs of labels and values above it.
  const splitWidths = plainRows.map(({ width }) => width).filter((width) => width > 1);
  const width = commonest(splitWidths, (cells) => Math.min(cells, 9) ** 0.4) ?? 1;
  const extent = Math.max(0, ...plainRows.map(({ cells }) => cells.findLastIndex(({ text }) => text !== "") + 1));
  return { flavor, rows, plainRows, width, extent, fenced };
}

/** A footer's prose would count against the delimiter of a short table. */
function isFooter({ text, isCut }: Sample, scanner: Scanner, start: number, above: readonly SampleRow[]): boolean {
  const [one, other] = above.slice(-2);
  if (isCut || !other || one?.width !== other.width || !mayStartFooter(scanner, other.width, true)) return false;
  const ahead = new Scanner(scanner.flavor);
  ahead.load(text.slice(start), true);
  return startsFooter(ahead, other.width) === true;
}

function keepRow(scanner: Scanner, start: number, number: number, followsBlank: boolean): SampleRow {
  const { count } = scanner;
  const source = scanner.text.slice(start, scanner.end);
  const cells: SampleCell[] = [];
  for (let index = 0; index < Math.min(count, MAX_COLUMNS); index++) {
    const text = scanner.cellText(index).trim();
    const spaced = scanner.text.charCodeAt(index === 0 ? start : scanner.limitOf(index - 1) + 1) === SPACE;
    cells.push({ text, kind: cellKind(text), flags: scanner.flagsOf(index), spaced });
  }
  const last = count - 1;
  const endsInDelimiter = last > 0 && scanner.flagsOf(last) === 0 && scanner.startOf(last) === scanner.endOf(last);
  return {
    number,
    source,
    followsBlank,
    lineEnd: scanner.text.slice(scanner.end, scanner.next),
    width: count,
    cells,
    endsInDelimiter,
  };
}

/** Whether the row is one cell here, but the table's width in names under another delimiter. */
export function hasOtherDelimiter({ source, width }: SampleRow, table: SampleTable): boolean {
  return (
    width === 1 &&
    COMMON_DELIMITERS.some((delimiter) => {
      const names = source.split(delimiter);
      const isName = (name: string): boolean => !name.startsWith(" ") && !isValue(cellKind(name));
      return names.length > 1 && names.length === table.width && names.every(isName) && !source.startsWith("#");
    })
  );
}

export function filledCells({ cells }: SampleRow): SampleCell[] {
  return cells.filter(({ text }) => text !== "");
}

/** The cells that hold something. */
export function sampleColumn(rows: readonly SampleRow[], index: number): SampleCell[] {
  return rows
    .map(({ cells }) => cells[index])
    .filter((cell): cell is SampleCell => cell !== undefined && cell.kind !== "missing");
}
