/**
 * Inserts, deletes and moves rows and columns. The selection moves at once, so that the user can type on before the
 * host has answered.
 */
import { bottomOf, rowCountOf } from "../../src/core/table/view/selection";
import { counted } from "../../src/core/text/wording";
import { reshape } from "../state/changes";
import { allBounds, block, bounds, current, selection, type Selection, selectRange, shifted } from "../state/selection";
import { showMessage } from "../state/status";
import { positionCount, table, whyNotEditable } from "../state/table";

async function follow(edit: Promise<unknown>, next: Selection): Promise<void> {
  const before = selection.value;
  selectRange(next, next.current);
  try {
    await edit;
  } catch (error) {
    selectRange(before, before.current);
    throw error;
  }
}

function only(position: number, column: number): Selection {
  return { current: { position, column }, corner: { position, column } };
}

export const selectedRowCount = (): number => rowCountOf(block.value);

export function insertRows(after: number, count: number): Promise<void> {
  return follow(reshape("insertRows", { after, count }), only(after + 1, current.value.column));
}

export function appendRow(): Promise<void> {
  const after = positionCount.value;
  return follow(reshape("insertRows", { after, count: 1 }), only(after + 1, 1));
}

export function duplicateRows(): Promise<void> {
  const [rows, { left, right }] = [block.value, bounds.value];
  const copies = { position: bottomOf(rows) + 1, column: left };
  const corner = { position: bottomOf(rows) + selectedRowCount(), column: right };
  const next = rows.more ? { current: copies, corner } : shifted(selection.value, selectedRowCount(), 0);
  return follow(reshape("duplicateRows", rows), next);
}

export async function deleteRows(): Promise<void> {
  const top = Math.min(...allBounds.value.map((range) => range.top));
  const [before, last] = [table.value.counts.all, Math.max(1, positionCount.value - selectedRowCount())];
  await follow(reshape("deleteRows", block.value), only(Math.min(top, last), current.value.column));
  const deleted = before - table.value.counts.all;
  if (deleted > 0) showMessage(`Deleted ${counted(deleted, "row")}.`);
}

export function whyNoMovingRows(): string | null {
  const { sort, filters } = table.value.view;
  if (block.value.more) return "Only rows that stand together can be moved.";
  return sort || filters.length > 0 ? "Clear the sort and the filters to move rows." : whyNotEditable("moveRows");
}

export async function moveRows(after: number): Promise<void> {
  const { top, bottom } = bounds.value;
  if (after < 0 || after > positionCount.value || (after >= top - 1 && after <= bottom)) return;
  const distance = after < top ? after + 1 - top : after - bottom;
  await follow(reshape("moveRows", { top, bottom, after }), shifted(selection.value, distance, 0));
}

export function insertColumns(after: number, count: number): Promise<void> {
  return follow(reshape("insertColumns", { after, count }), only(current.value.position, after + 1));
}

export function duplicateColumns(): Promise<void> {
  const { columns } = block.value;
  return follow(reshape("duplicateColumns", { columns }), only(current.value.position, bounds.value.right + 1));
}

export async function deleteColumns(): Promise<void> {
  const { columns } = block.value;
  await follow(reshape("deleteColumns", { columns }), only(current.value.position, bounds.value.left));
  showMessage(`Deleted ${counted(columns.length, "column")}.`);
}

export async function moveColumns(after: number): Promise<void> {
  const { left: first, right: last } = bounds.value;
  if (after >= first - 1 && after <= last) return;
  const distance = after < first ? after + 1 - first : after - last;
  await follow(reshape("moveColumns", { first, last, after }), shifted(selection.value, 0, distance));
}
