/** Finds where a problem is underlined, as a span of the whole text. */
import type { ScannedRow } from "../syntax/scanned-row";
import { trimmedEnd, trimmedStart } from "../text/characters";
import type { Span } from "../text/span";
import type { RowContext } from "./finding";

/** The part of a cell's text that its rules check. All of it, if it is nothing but spaces. */
export function checkedPart({ row, layout }: RowContext, index: number): Span {
  const text = row.cellText(index);
  const start = layout.trims(index) ? trimmedStart(text, 0, text.length) : text.length;
  return start === text.length ? { start: 0, end: start } : { start, end: trimmedEnd(text, start, text.length) };
}

/** A part of a cell's text, and where it is written. A cell that a short row lacks is at the row's end. */
export function locate(row: ScannedRow, index: number, part: Span): { span: Span; text: string } {
  const cell = row.cells[index];
  if (!cell) return { span: { start: row.end, end: row.end }, text: "" };
  return { span: row.spanOf(cell, part), text: cell.text.slice(part.start, part.end) };
}

export function locateCell(rowContext: RowContext, index: number): { span: Span; text: string } {
  return locate(rowContext.row, index, checkedPart(rowContext, index));
}

/** The span cut at its first line break, so that a squiggle never covers many lines. */
export function firstLineOf(row: ScannedRow, { start, end }: Span): Span {
  const length = row.slice({ start, end }).search(/[\r\n]/);
  return { start, end: length < 0 ? end : start + length };
}
