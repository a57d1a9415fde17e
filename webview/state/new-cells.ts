/**
 * The row past the last one, and in a file of one line the column past the last. Each is drawn only while the current
 * cell is in it, and enters the file only when something is typed there.
 */
import { computed, effect, signal } from "@preact/signals";
import type { CellPosition } from "../../src/core/table/protocol";
import { HEAD, positionCount, table, whyNotEditable } from "./table";

/** The current cell, for the state that the selection itself depends on. */
export const reached = signal<CellPosition>({ position: HEAD, column: 1 });

/** `complete` is false for a moment after each edit, while the number of rows stays known. */
const isEndKnown = signal(false);
const footerSize = signal(0);
effect(() => {
  if (!table.value.complete) return;
  isEndKnown.value = true;
  footerSize.value = table.value.footerSize;
});

/** The position after the table's own rows: that of the footer if there is one, or else of the new row. */
export const footerPosition = computed(() => positionCount.value - footerSize.value + 1);

export const canAddRow = computed(() => isEndKnown.value && whyNotEditable("setCell") === null);

/** Typing into such a file starts with its header. */
export const isEmptyFile = computed(() => canAddRow.value && table.value.columns.length + positionCount.value === 0);

/** Whether that line is all that the file has, so that Tab may lengthen it. */
export function canAddColumnAt(position: number): boolean {
  const { headerRow, positions, counts } = table.value;
  const isOnlyLine =
    position === HEAD ? positions === 0 && counts.all === 0 : positions === 1 && counts.all <= 1 && !headerRow;
  return canAddRow.value && isOnlyLine && position <= 1;
}

export const isNewRow = (position: number): boolean => position > positionCount.value;
export const isNewColumn = (column: number): boolean => column > table.value.columns.length;
export const isNewCell = ({ position, column }: CellPosition): boolean => isNewRow(position) || isNewColumn(column);

export const drawnRowCount = computed(() =>
  Math.max(positionCount.value, canAddRow.value ? reached.value.position : 0),
);

export const drawnColumnCount = computed(() => {
  const { position, column } = reached.value;
  return Math.max(table.value.columns.length, canAddColumnAt(position) ? column : 0);
});
