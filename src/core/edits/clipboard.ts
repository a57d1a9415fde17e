/**
 * Reads and writes a block of cells on the clipboard. Spreadsheets put it there twice, and each form may lose something:
 * - As text, with tabs between the cells. Excel and Google Sheets quote a cell that holds a tab or a line break, and
 *   leave one that merely starts with a quote as it is. LibreOffice quotes nothing, and turns both into spaces.
 * - As an HTML table, which leaves no doubt where a cell ends, but in which Excel rewrites spaces.
 */
import { QUOTE_FAULT } from "../syntax/cell-flags";
import type { Flavor } from "../syntax/flavor";
import { cursorOver } from "../syntax/row-cursor";
import { isQuoted, type ScannedRow } from "../syntax/scanned-row";

const ROWS_PER_PAUSE = 1000;

/** Work that can pause at each `yield`. */
type Reading<Result = string[][]> = Generator<undefined, Result, void>;

export interface Clipboard {
  readonly text: string;
  /** The cells of its HTML table. */
  readonly table?: readonly (readonly string[])[] | undefined;
}

/** The file that is pasted into, and the column where the paste starts. */
export interface PasteTarget {
  readonly flavor: Flavor;
  readonly width: number;
  readonly column: number;
}

/** The cells to paste. With a `target`, lines that are written like its file's are read like them. */
export function* readPasted({ text, table }: Clipboard, target?: PasteTarget): Reading {
  const lines = text.replace(/\r\n?/g, "\n");
  const records = target && !table ? yield* readRecords(lines, target) : undefined;
  if (records) return records;
  const plain = yield* readTabSeparated(lines);
  if (!table) return plain;
  const rows: string[][] = [];
  for (const [row, cells] of table.entries()) {
    rows.push(cells.map((cell, index) => moreExact(cell, plain[row]?.[index])));
    if (rows.length % ROWS_PER_PAUSE === 0) yield;
  }
  return rows;
}

/** One row of a block, as spreadsheets read it. They would take a cell's opening quote for quoting. */
export function clipboardLine(cells: readonly string[]): string {
  return cells.map((cell) => (/^"|[\t\r\n]/.test(cell) ? `"${cell.replaceAll('"', '""')}"` : cell)).join("\t");
}

/** The text has a cell's spaces as they are, unless it has lost a tab or a line break. */
function moreExact(fromHtml: string, fromText: string | undefined): string {
  if (fromText === undefined || fromText === fromHtml) return fromHtml;
  const breaksIn = (cell: string): number => cell.replace(/[^\t\n]/g, "").length;
  const isSame = fromText.replace(/\s/g, "") === fromHtml.replace(/\s/g, "");
  return isSame && breaksIn(fromText) >= breaksIn(fromHtml) ? fromText : fromHtml;
}

function* readTabSeparated(text: string): Reading {
  const rows: string[][] = [];
  const cellEnd = /[\t\n]|$/g;
  let cells: string[] = [];
  for (let start = 0; start < text.length || cells.length > 0 || rows.length === 0;) {
    const quotedEnd = endOfQuoted(text, start);
    cellEnd.lastIndex = start;
    const end = quotedEnd ?? cellEnd.exec(text)?.index ?? text.length;
    cells.push(quotedEnd ? text.slice(start + 1, end - 1).replaceAll('""', '"') : text.slice(start, end));
    start = end + 1;
    if (text[end] === "\t") continue;
    rows.push(cells);
    cells = [];
    if (rows.length % ROWS_PER_PAUSE === 0) yield;
  }
  return rows;
}

/** Quotes are quoting only if they enclose the whole cell, and it holds something that needs them. */
function endOfQuoted(text: string, start: number): number | undefined {
  if (text[start] !== '"') return undefined;
  let closing = text.indexOf('"', start + 1);
  while (closing >= 0 && text[closing + 1] === '"') closing = text.indexOf('"', closing + 2);
  const endsCell = closing >= 0 && "\t\n".includes(text[closing + 1] ?? "\n");
  return endsCell && /[\t\n"]/.test(text.slice(start + 1, closing)) ? closing + 1 : undefined;
}

/** Undefined unless the lines are records in the file's flavor, rather than values that happen to hold its delimiter. */
function* readRecords(text: string, { flavor, width, column }: PasteTarget): Reading<string[][] | undefined> {
  const { delimiter, spaceAfterDelimiter, quoteStyle } = flavor;
  const isOwnText = delimiter === "\t" ? quoteStyle === "all" || quoteStyle === "nonnumeric" : width !== 1;
  if (!isOwnText || !text.includes(delimiter)) return undefined;
  const rows: string[][] = [];
  const cursor = cursorOver(text, { ...flavor, header: false, comment: null, fenced: false, footer: false });
  while (cursor.next()) {
    const cells = cursor.cellTexts();
    // A tab outside quotes shows a spreadsheet's block.
    if (delimiter !== "\t" && cursor.rowSource().includes("\t") && hasBareTab(cursor.snapshot())) return undefined;
    if (rows.push(cells) % ROWS_PER_PAUSE === 0) yield;
  }
  const filled = rows.filter((cells) => cells.length > 1 || cells[0] !== "");
  const widest = filled.reduce((most, { length }) => Math.max(most, length), 0);
  const isProse = filled.every((cells) => cells.slice(1).every((cell) => cell.startsWith(" ")));
  if (widest < 2 || (isProse && !spaceAfterDelimiter)) return undefined;
  const isEven = filled.every(({ length }) => length === widest);
  const hasFullRow = width === 0 ? isEven : filled.some(({ length }) => length === width);
  if (hasFullRow && (column === 1 || (isEven && width > 2 && text.includes("\n")))) return rows;
  const fits = column === 1 || column - 1 + widest <= width;
  return isEven && fits && filled.length > 1 && delimiter !== " " ? rows : undefined;
}

function hasBareTab({ cells }: ScannedRow): boolean {
  return cells.some((cell) => cell.text.includes("\t") && (!isQuoted(cell) || (cell.flags & QUOTE_FAULT) !== 0));
}
