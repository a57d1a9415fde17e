/** Moves the current cell: by a step, by a page, or to a row or problem that the host locates. */
import { effect } from "@preact/signals";
import type { CellPosition } from "../../src/core/table/protocol";
import { ask } from "../host/connection";
import { holdingKeys, reshaping, settled } from "../state/changes";
import { columnBeside, restyle, styleOf } from "../state/columns";
import { clamp } from "../state/geometry";
import { canAddColumnAt, canAddRow, footerPosition, isNewColumn } from "../state/new-cells";
import { pastHidden } from "../state/rows";
import { current, extendTo, samePlace, select, selection } from "../state/selection";
import { showMessage } from "../state/status";
import { HEAD, positionCount } from "../state/table";
import { firstInView, lastInView, offset, rowsPerPage, scrollTo } from "../state/viewport";

/** The last position that a single step reaches: the new row, or the one after it while that is being added. */
function lowestPosition(): number {
  const rows = reshaping.value ? Math.max(positionCount.value, current.value.position) : positionCount.value;
  return rows + Number(canAddRow.value);
}

function stepped({ position, column }: CellPosition, down: number, right: number, lowest: number): CellPosition {
  // Only a single step goes up onto the heads.
  const highest = down === -1 || position === HEAD ? HEAD : 1;
  return {
    position: clamp(position + down, highest, Math.max(lowest, down === 0 ? position : 0)),
    column: right === 0 ? column : columnBeside(column, right),
  };
}

/** Moves the current cell; an infinite step goes to the edge. Only a single step goes down into the new row. */
export function move(down: number, right: number): void {
  select(stepped(current.value, down, right, down === 1 ? lowestPosition() : positionCount.value));
}

/** Where the next entry goes, if a step leads from one position to another: past hidden rows, and past a footer. */
function entryPosition(from: number, to: number): number {
  const position = pastHidden(to, to - from);
  const entersFooter = canAddRow.value && from < footerPosition.value && position >= footerPosition.value;
  return entersFooter ? positionCount.value + 1 : position;
}

/** A step after an entry. */
export function moveOn(down: number, right: number, from = current.value): void {
  const next = stepped(from, down, right, lowestPosition());
  const position = entryPosition(from.position, next.position);
  // Going on to the heads would have the next text rename a column.
  select(position === HEAD && next.position !== HEAD ? from : { ...next, position });
}

export function extend(down: number, right: number): void {
  const lowest = Math.max(positionCount.value, current.value.position);
  const { position, column } = stepped(selection.value.corner, down, right, lowest);
  extendTo({ position: current.value.position === HEAD ? HEAD : Math.max(1, position), column });
}

/** Turns the page, and takes the selection along. */
export function page(direction: 1 | -1, step: typeof move): void {
  const rows = direction * rowsPerPage();
  scrollTo({ offset: offset.value + rows });
  step(rows, 0);
}

/** A run of Tab presses, so that Enter can return to the column where it began. */
let tabRun: { readonly column: number; readonly reached: CellPosition; readonly hasWrapped: boolean } | null = null;

effect(() => {
  const place = current.value;
  if (tabRun && !samePlace(tabRun.reached, place)) tabRun = null;
});

export const isInTabRun = (): boolean => tabRun !== null;

/**
 * Takes the current cell along when the new row enters the file elsewhere, as it does above a footer. The user may have
 * moved on meanwhile: to the next new row, or to a cell that they clicked, and those stay where they are.
 */
export function followNewRow(from: number, to: number): void {
  const { position, column } = current.value;
  if (from === to || (to !== HEAD && position !== from && position !== from - 1)) return;
  const [run, reached] = [tabRun, { position: position + to - from, column }];
  select(reached);
  tabRun = run && { ...run, reached };
}

/** Moves in reading order. False at either end of the table. */
export function moveAlong(direction: 1 | -1): boolean {
  const from = current.value;
  // A new column that is still empty leads to no further one.
  const grows = direction === 1 && canAddColumnAt(from.position) && (reshaping.value || !isNewColumn(from.column));
  const shown = columnBeside(from.column, direction);
  const beside = shown === from.column && grows ? shown + 1 : shown;
  const hasWrapped = beside === from.column;
  const position = hasWrapped ? entryPosition(from.position, from.position + direction) : from.position;
  if (hasWrapped && (position < 1 || position > lowestPosition())) return false;
  const reached = { position, column: hasWrapped ? columnBeside(1, -direction * Infinity) : beside };
  const column = tabRun && !tabRun.hasWrapped ? tabRun.column : from.column;
  select(reached);
  tabRun = direction === 1 || !hasWrapped ? { column, reached, hasWrapped } : null;
  return true;
}

/** What Enter does after an entry, or after a run of Tabs. `wasTyped` tells which. */
export function moveToNextEntry(wasTyped: boolean): void {
  // A Tab that wrapped has already gone to the next row.
  const run = tabRun?.hasWrapped && wasTyped ? null : tabRun;
  tabRun = null;
  const column = run?.column ?? current.value.column;
  moveOn(run?.hasWrapped ? 0 : 1, 0, { ...current.value, column });
}

/** Goes to a cell that may be far away, or in a hidden column. It lands mid-screen, with rows around it. */
export function jumpTo(place: CellPosition): void {
  if (styleOf(place.column).hidden) restyle([place.column], () => ({ hidden: false }));
  const inView = place.position >= firstInView.value && place.position <= lastInView.value;
  if (!inView && place.position !== HEAD) scrollTo({ offset: place.position - Math.ceil(rowsPerPage() / 2) });
  select(place);
}

export function goToRow(row: number, column: number): Promise<void> {
  return holdingKeys(async () => {
    await settled();
    const { position } = await ask("locate", { row, reveal: true });
    jumpTo({ position, column });
  });
}

export function goToProblem(backward: boolean): Promise<void> {
  return holdingKeys(async () => {
    await settled();
    const place = await ask("findProblem", { from: current.value, backward });
    if (place) jumpTo(place);
    else showMessage("The rows shown have no problems.");
  });
}
