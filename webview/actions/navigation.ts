/** Moves the current cell: by a step, by a page, or to a row or problem that the host locates. */
import type { CellPosition } from "../../src/core/table/protocol";
import { ask } from "../host/connection";
import { reshaping, settled } from "../state/changes";
import { columnBeside, restyle, styleOf } from "../state/columns";
import { clamp } from "../state/geometry";
import { current, extendTo, samePlace, select, selection } from "../state/selection";
import { showMessage } from "../state/status";
import { HEAD, positionCount } from "../state/table";
import { firstInView, lastInView, offset, rowsPerPage, scrollTo } from "../state/viewport";

function stepped({ position, column }: CellPosition, down: number, right: number): CellPosition {
  // Only a single step goes up onto the heads.
  const highest = down === -1 || position === HEAD ? HEAD : 1;
  const lowest = reshaping.value && Number.isFinite(down) ? Infinity : positionCount.value;
  return {
    position: clamp(position + down, highest, lowest),
    column: right === 0 ? column : columnBeside(column, right),
  };
}

/** Moves the current cell; an infinite step goes to the edge. */
export function move(down: number, right: number): void {
  select(stepped(current.value, down, right));
}

export function extend(down: number, right: number): void {
  const { position, column } = stepped(selection.value.corner, down, right);
  extendTo({ position: current.value.position === HEAD ? HEAD : Math.max(1, position), column });
}

/** Turns the page, and takes the selection along. */
export function page(direction: 1 | -1, step: typeof move): void {
  const rows = direction * rowsPerPage();
  scrollTo({ offset: offset.value + rows });
  step(rows, 0);
}

/** A run of Tab presses, so that Enter can return to the column where it began. */
let tabRun: { readonly column: number; readonly reached: CellPosition } | null = null;

const columnOfRun = (): number =>
  tabRun && samePlace(tabRun.reached, current.value) ? tabRun.column : current.value.column;

/** Moves in reading order. False at either end of the table. */
export function moveAlong(direction: 1 | -1): boolean {
  const from = current.value;
  const beside = columnBeside(from.column, direction);
  const wraps = beside === from.column;
  const position = wraps ? from.position + direction : from.position;
  if (wraps && (position < 1 || position > positionCount.value)) return false;
  const reached = { position, column: wraps ? columnBeside(1, -direction * Infinity) : beside };
  tabRun = wraps ? null : { column: columnOfRun(), reached };
  select(reached);
  return true;
}

export function moveToNextEntry(): void {
  const column = columnOfRun();
  tabRun = null;
  select(stepped({ ...current.value, column }, 1, 0));
}

/** Goes to a cell that may be far away, or in a hidden column. It lands mid-screen, with rows around it. */
export function jumpTo(place: CellPosition): void {
  if (styleOf(place.column).hidden) restyle([place.column], () => ({ hidden: false }));
  const inView = place.position >= firstInView.value && place.position <= lastInView.value;
  if (!inView && place.position !== HEAD) scrollTo({ offset: place.position - Math.ceil(rowsPerPage() / 2) });
  select(place);
}

export async function goToRow(row: number, column: number): Promise<void> {
  await settled();
  const { position } = await ask("locate", { row, reveal: true });
  jumpTo({ position, column });
}

export async function goToProblem(backward: boolean): Promise<void> {
  await settled();
  const place = await ask("findProblem", { from: current.value, backward });
  if (place) jumpTo(place);
  else showMessage("The rows shown have no problems.");
}
