import { DEFAULT_FLAVOR } from "../../../src/core/syntax/flavor";
import { cursorOver, RowCursor } from "../../../src/core/syntax/row-cursor";

export const flavorWith = (changes = {}) => ({ ...DEFAULT_FLAVOR, ...changes });

export function rowsOf(text: string, changes = {}, width = 0) {
  const cursor = cursorOver(text, flavorWith({ header: false, ...changes }), width);
  const rows = [];
  while (cursor.next()) rows.push(cursor.snapshot());
  return rows;
}

export const cellsOf = (text: string, changes = {}, width = 0) =>
  rowsOf(text, changes, width).map((row) => row.cells.map((cell) => cell.text));

export function rowsOfPieces(pieces: readonly string[], changes = {}, width = 0) {
  const cursor = new RowCursor(flavorWith({ header: false, ...changes }), width, { offset: 0, row: 1, line: 1 });
  const rows = [];
  for (const piece of pieces) {
    cursor.append(piece);
    while (cursor.next()) rows.push(cursor.snapshot());
  }
  cursor.finish();
  while (cursor.next()) rows.push(cursor.snapshot());
  return rows;
}

export function cut(text: string, offsets: readonly number[]) {
  const ends = [...offsets.map((offset) => offset % (text.length + 1)).sort((a, b) => a - b), text.length];
  return ends.map((end, nth) => text.slice(ends[nth - 1] ?? 0, end));
}
