/**
 * Chooses the likeliest end for a cell whose quotes are broken, so that one bad quote spoils one row and no more. The
 * scanner calls it with a fixed length of text.
 */
import { offsetOf } from "../text/characters";
import { ESCAPED, QUOTED, STRAY_QUOTE, UNCLOSED_QUOTE } from "./cell-flags";
import { findLoneQuote } from "./quoting";

/** How far past a broken quote recovery may look. Fixed, so that its result does not depend on chunk sizes. */
export const RECOVERY_LOOKAHEAD = 4096;

/** A cell that opens with a quote and does not close as it should. */
export interface BrokenCell {
  /** The text, ending where recovery must stop looking. */
  readonly text: string;
  readonly delimiter: string;
  readonly quote: string;
  readonly escape: string;
  readonly open: number;
  /** The first lone quote after `open`, which something other than a delimiter follows; or the end of the text. */
  readonly lone: number;
  /** The end of the line that holds `open`. */
  readonly lineEnd: number;
  /** The cell's index in its row. */
  readonly index: number;
  /** How many cells a row should have, or 0 if that is unknown. */
  readonly width: number;
}

export interface RecoveredCell {
  readonly contentStart: number;
  readonly contentEnd: number;
  /** The offset of the delimiter or line end after the cell. */
  readonly end: number;
  readonly flags: number;
}

/** The likeliest reading of the cell: the first that gives its row the right width, else the first. */
export function recoverCell(cell: BrokenCell): RecoveredCell {
  const readings: RecoveredCell[] = [];
  if (looksLikeOpening(cell, cell.lone) || cell.lone === cell.text.length) readings.push(readAsUnclosed(cell));
  if (cell.lone < cell.lineEnd) readings.push(...readWithInnerQuotes(cell), readAsPlainText(cell));
  else if (!nextLineIsRow(cell) && !loneOpensSoundCell(cell)) readings.push(...readWithInnerQuotes(cell));
  const fits = ({ end }: RecoveredCell): boolean => cell.index + cellsAfter(cell, end) + 1 === cell.width;
  // Counting cells is costly, and is skipped where it could settle nothing.
  const fitting = readings.length > 1 && cell.index < cell.width ? readings.find(fits) : undefined;
  return fitting ?? readings[0] ?? readAsUnclosed(cell);
}

/** `"say "hi" twice"`: the cell closes at a later quote, before any other cell opens. */
function readWithInnerQuotes(cell: BrokenCell): RecoveredCell[] {
  const { text, quote, open, lone } = cell;
  let isInFirstLine = lone < cell.lineEnd;
  for (let at = offsetOf(text, quote, lone + 1); at < text.length; at = offsetOf(text, quote, at + 1)) {
    // Asked only now, since it reads the rest of the line, and a line may have thousands of broken cells.
    if (isInFirstLine && at >= cell.lineEnd && !goesOnInNextLine(cell)) break;
    isInFirstLine &&= at < cell.lineEnd;
    if (endsCell(cell, at + 1)) {
      return [{ contentStart: open + 1, contentEnd: at, end: at + 1, flags: QUOTED | ESCAPED | STRAY_QUOTE }];
    }
    if (looksLikeOpening(cell, at)) break;
  }
  return [];
}

/** `"the "big" one`: the quotes after the opening one pair up, and the next line is no row of its own. */
function goesOnInNextLine(cell: BrokenCell): boolean {
  const innerQuotes = cell.text.slice(cell.open + 1, cell.lineEnd).split(cell.quote).length - 1;
  return innerQuotes % 2 === 0 && cell.width > 1 && (cell.index === 0 || !nextLineIsRow(cell));
}

/** `"Oslo" edition`: the quotes belong to the text. */
function readAsPlainText({ text, delimiter, open, lone, lineEnd }: BrokenCell): RecoveredCell {
  const end = Math.min(offsetOf(text, delimiter, lone), lineEnd);
  return { contentStart: open, contentEnd: end, end, flags: STRAY_QUOTE };
}

/** The closing quote is missing: the row ends before the next plausible one, and the cell leaves it enough cells. */
function readAsUnclosed(cell: BrokenCell): RecoveredCell {
  const rowEnd = endOfUnclosedRow(cell);
  const lastLineStart = rowEnd === cell.lineEnd ? cell.open : startOfLine(cell.text, rowEnd);
  // Another cell's opening quote may follow on the same line; this cell ends before it.
  const limit = Math.min(cell.lone, rowEnd);
  const ends: number[] = [];
  for (let at = lastLineStart; at < limit; at++) if (cell.text[at] === cell.delimiter) ends.push(at);
  if (limit === rowEnd) ends.push(rowEnd);

  const cellsDue = cell.width - cell.index - 1;
  const cellsBeyond = cellsDue < 0 || limit === rowEnd ? 0 : cellsAfter(cell, ends.at(-1) ?? rowEnd);
  const choice = cell.width === 0 ? 0 : Math.max(0, ends.length - 1 - Math.max(0, cellsDue - cellsBeyond));
  const end = ends[choice] ?? rowEnd;
  return { contentStart: cell.open + 1, contentEnd: end, end, flags: QUOTED | ESCAPED | UNCLOSED_QUOTE };
}

/** The cell may have been meant to span lines. It does if those lines are no rows, and a row follows them. */
function endOfUnclosedRow(cell: BrokenCell): number {
  const { text, width, lineEnd } = cell;
  if (width < 2 || cell.lone < lineEnd) return lineEnd;
  const cellsStillDue = width - cell.index - 1;
  const firstLineSuffices = cellsAfter(cell, cell.open + 1) >= cellsStillDue;
  const stop = Math.min(text.length, lineEnd + RECOVERY_LOOKAHEAD);
  let rowEnd = lineEnd;
  let lastCount = 0;
  for (let start = afterBreak(text, lineEnd); start < text.length;) {
    const end = endOfLine(text, start);
    const count = cellsAfter(cell, start - 1, true) + 1;
    const nearlyRow = firstLineSuffices && count > 2 && Math.abs(count - width) === 1;
    if (count === width || nearlyRow) break;
    if (end > cell.lone) return looksLikeOpening(cell, cell.lone) && lastCount > cellsStillDue ? rowEnd : lineEnd;
    if (end > stop) return lineEnd;
    // A line of nothing but delimiters is a blank row, unless more of the cell follows it.
    if (end - start >= count) [rowEnd, lastCount] = [end, count];
    start = afterBreak(text, end);
  }
  return lastCount > cellsStillDue ? rowEnd : lineEnd;
}

function loneOpensSoundCell(cell: BrokenCell): boolean {
  const { text, lone, quote, escape } = cell;
  return looksLikeOpening(cell, lone) && endsCell(cell, findLoneQuote(text, lone + 1, quote, escape) + 1);
}

function nextLineIsRow(cell: BrokenCell): boolean {
  return cell.width > 1 && cellsAfter(cell, afterBreak(cell.text, cell.lineEnd) - 1, true) + 1 === cell.width;
}

/** How many cells start after `from` in its row. With `atLineStart`, `from` is the break before the line. */
function cellsAfter(cell: BrokenCell, from: number, atLineStart = false): number {
  const { text, delimiter, quote, escape } = cell;
  const stop = Math.min(text.length, from + RECOVERY_LOOKAHEAD);
  let count = 0;
  for (let at = from; at < stop; at++) {
    const startsLine = atLineStart && at === from;
    if (!startsLine && isBreak(text[at])) break;
    if (!startsLine && text[at] !== delimiter) continue;
    if (!startsLine) count++;
    if (text[at + 1] !== quote) continue;
    const close = findLoneQuote(text, at + 2, quote, escape);
    if (close < text.length && endsCell(cell, close + 1)) at = close;
  }
  return count;
}

function looksLikeOpening({ text, delimiter, quote, open }: BrokenCell, at: number): boolean {
  // A cell whose text starts with a quote opens with three, of which the search stops at the last.
  while (at - 1 > open && text[at - 1] === quote) at--;
  const before = text[at - 1] === " " && delimiter !== " " && text[at - 2] === delimiter ? delimiter : text[at - 1];
  return before === delimiter || isBreak(before);
}

function endsCell({ text, delimiter }: BrokenCell, at: number): boolean {
  return at === text.length || text[at] === delimiter || isBreak(text[at]);
}

function isBreak(character: string | undefined): boolean {
  return character === "\n" || character === "\r";
}

function startOfLine(text: string, at: number): number {
  while (at > 0 && !isBreak(text[at - 1])) at--;
  return at;
}

function endOfLine(text: string, at: number): number {
  while (at < text.length && !isBreak(text[at])) at++;
  return at;
}

function afterBreak(text: string, at: number): number {
  return at + (text.startsWith("\r\n", at) ? 2 : 1);
}
