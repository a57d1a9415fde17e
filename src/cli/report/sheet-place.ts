/** A workbook has no lines to point at, so an annotation's message starts with the sheet and cell. */
import type { Diagnosis } from "../../core/problems/diagnosis";
import { sheetReference } from "../../core/text/cell-name";

/** `cell` is undefined unless the file is a workbook. */
export function placedInSheet({ sheet, row, index, message }: Diagnosis): { cell?: string; message: string } {
  if (sheet === undefined) return { message };
  const cell = sheetReference(sheet, row, index);
  return { cell, message: `${cell}: ${message}` };
}
