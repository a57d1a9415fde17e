/**
 * `column-count`: a data row is shorter or longer than the header. Which cell was lost or gained is a guess, so each
 * reading is a fix of its own. One is safe only if the row's cells fit their columns under no other.
 */
import { UNCLOSED_QUOTE } from "../../syntax/cell-flags";
import type { RowCheck } from "../finding";
import { longRow } from "./long-row";
import { shortRow } from "./short-row";

export const columnCount: RowCheck = {
  rows: "irregular",
  find(cursor, context) {
    const { count, rowFlags } = cursor.scanner;
    const { minWidth, width } = context.layout;
    // With an unclosed quote, the number of cells is itself a guess.
    if (cursor.kind !== "data" || (count >= minWidth && count <= width) || rowFlags & UNCLOSED_QUOTE) return [];
    return [count < width ? shortRow(cursor, context) : longRow(cursor, context)];
  },
};
