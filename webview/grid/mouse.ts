/** Handles the mouse in the grid. One set of handlers serves every cell. */
import { signal } from "@preact/signals";
import type { CellPosition } from "../../src/core/table/protocol";
import { commit } from "../actions/editing";
import { fitColumns } from "../actions/fit";
import { moveColumns, moveRows, whyNoMovingRows } from "../actions/structure";
import { expandRun } from "../actions/view";
import { openLink } from "../commands/cells";
import { offerFixes } from "../commands/fixes";
import { openSelectionMenu } from "../commands/menus";
import { perform } from "../controls/command";
import { drag } from "../controls/drag";
import { worstOf } from "../controls/icon";
import { consume, isAddingKeyDown } from "../controls/keys";
import { isDrawingStale } from "../state/changes";
import { MIN_COLUMN_WIDTH, nearestShown, restyle, shownColumns } from "../state/columns";
import { focusTable } from "../state/controls";
import { hold, mustHold } from "../state/held-input";
import { closePopup } from "../state/popup";
import { cellAt, rowAt } from "../state/rows";
import * as selected from "../state/selection";
import { runInBackground } from "../state/status";
import { HEAD, whyNotEditable } from "../state/table";
import { keepInView, placeAt } from "../state/viewport";
import { activateCell } from "./keyboard";

const { block, bounds, current } = selected;
/** The `data-column` of the row numbers. */
export const GUTTER = 0;
const AUTOSCROLL_MS = 50;
/** A mouse that moves fewer pixels than this is still clicking. */
const TREMOR = 4;

/** Where the dragged rows or columns would land: after this position or column. */
export const dropTarget = signal<{ readonly axis: "position" | "column"; readonly after: number } | null>(null);

const within = ({ target }: Event, selector: string): HTMLElement | null =>
  target instanceof Element ? target.closest(selector) : null;

function placeOf(event: Event): CellPosition | null {
  const position = within(event, "[data-position]")?.dataset.position;
  const column = within(event, "[data-column]")?.dataset.column ?? current.value.column;
  return position === undefined ? null : { position: Number(position), column: Number(column) };
}

/** Reports the cell under the mouse, again and again while it rests past an edge, so that the table scrolls on. */
function dragOverCells(
  press: MouseEvent,
  onCell: (place: CellPosition) => void,
  onEnd?: (completed: boolean) => void,
): void {
  let last: MouseEvent | undefined;
  const look = (): void => {
    const origin = document.querySelector(".scroller")?.getBoundingClientRect();
    if (last && origin) onCell(placeAt(last.clientX - origin.left, last.clientY - origin.top));
  };
  const timer = setInterval(look, AUTOSCROLL_MS);
  const onMove = (event: MouseEvent): void => {
    if (last ?? Math.hypot(event.clientX - press.clientX, event.clientY - press.clientY) > TREMOR) last = event;
  };
  drag(onMove, (completed) => {
    clearInterval(timer);
    if (completed) look();
    onEnd?.(completed);
  });
}

function dragToMove(press: MouseEvent, axis: "position" | "column", onClickOnly: () => void): void {
  const { top, bottom, left, right } = bounds.value;
  const [first, last] = axis === "position" ? [top, bottom] : [left, right];
  const onCell = (place: CellPosition): void => {
    const over = place[axis];
    dropTarget.value = over >= first && over <= last ? null : { axis, after: over < first ? over - 1 : over };
    keepInView({ position: HEAD, column: GUTTER, [axis]: over });
  };
  dragOverCells(press, onCell, (completed) => {
    const after = dropTarget.value?.after;
    dropTarget.value = null;
    if (!completed) return;
    if (after === undefined) onClickOnly();
    else if (axis === "position") perform({ blocked: whyNoMovingRows(), run: () => moveRows(after) });
    else perform({ blocked: whyNotEditable("moveColumns"), run: () => moveColumns(after) });
  });
}

function dragToResize(column: number, { clientX: from }: MouseEvent): void {
  const width = nearestShown(column)?.width ?? 0;
  keepInView(null);
  drag(({ clientX }) => restyle([column], () => ({ width: Math.max(MIN_COLUMN_WIDTH, width + clientX - from) })));
}

/** Whether the place is a cell of the selection, or the head or number of a wholly selected column or row. */
function holds({ position, column }: CellPosition): boolean {
  const onHeads = current.value.position === HEAD;
  if (position === HEAD) return onHeads && block.value.columns.includes(column);
  if (column !== GUTTER) return selected.isSelected({ position, column });
  const wholeRows = !onHeads && block.value.columns.length === shownColumns.value.length;
  return wholeRows && selected.isSelected({ position, column: current.value.column });
}

/** The cells, whole rows or whole columns from one place to another, by where the mouse was pressed. */
function rangeFor(pressed: CellPosition, from: CellPosition, to: CellPosition): selected.Range {
  if (pressed.position === HEAD) return selected.columnsRange(from.column, to.column);
  if (pressed.column === GUTTER) return selected.rowsRange(Math.max(1, from.position), to.position);
  return { current: from, corner: to };
}

/** Returns how to select from the pressed place to another. Shift starts from the current cell, and Ctrl adds a range. */
function selectorFor(pressed: CellPosition, event: MouseEvent): (to: CellPosition) => void {
  if (pressed.position === HEAD && pressed.column === GUTTER) return selected.selectAll;
  const { others: earlier = [], ...latest } = selected.selection.value;
  const from = event.shiftKey ? current.value : pressed;
  const adds = isAddingKeyDown(event) && !event.shiftKey && event.button === 0;
  const others = event.shiftKey ? earlier : adds ? [...earlier, latest] : [];
  // Ctrl+click on what is selected takes it out, unless it is all there is.
  const rest = adds && holds(pressed) ? selected.rangesWithout(rangeFor(pressed, pressed, pressed)) : undefined;
  const last = rest?.pop();
  if (rest) return () => last && selected.selectRange({ ...last, others: rest }, null);
  return (to) => {
    const inView = { position: pressed.position === HEAD ? HEAD : to.position, column: pressed.column && to.column };
    selected.selectRange({ ...rangeFor(pressed, from, to), others }, inView);
  };
}

function onMouseDown(event: MouseEvent): void {
  // The focus stays in the cell input.
  event.preventDefault();
  focusTable();
  const place = placeOf(event);
  // What is typed next is meant for this cell, so the click takes its turn among the keys.
  if (place && mustHold()) hold({ play: () => commit() && selectorFor(place, event)(place) });
  if (mustHold() || !commit() || !place) return;
  const selectTo = selectorFor(place, event);
  const onEdge = place.position === HEAD || place.column === GUTTER;
  if (within(event, ".resizer")) {
    dragToResize(place.column, event);
  } else if (event.button !== 0 || within(event, ".head-menu")) {
    if (!holds(place)) selectTo(place);
  } else if (onEdge && !event.shiftKey && !isAddingKeyDown(event) && holds(place)) {
    dragToMove(event, place.position === HEAD ? "column" : "position", () => selectTo(place));
  } else {
    selectTo(place);
    dragOverCells(event, selectTo);
  }
}

function offerFixesOnClick(event: MouseEvent, place: CellPosition): void {
  const tag = within(event, ".tag:is([data-state='not-found'], [data-state='replaced'])")?.dataset.tag;
  const onMarker = within(event, ".severity") !== null;
  if (tag === undefined && !onMarker && worstOf(cellAt(place)?.problems) !== "error") return;
  const scope = { tag: tag === undefined ? undefined : Number(tag), wholeRow: place.column === GUTTER, passive: true };
  runInBackground(offerFixes(current.value, scope));
}

function onClick(event: MouseEvent): void {
  const place = placeOf(event);
  // VS Code would open a link itself, without the host's check.
  consume(event);
  if (!place || event.shiftKey || isAddingKeyDown(event) || event.detail > 1 || isDrawingStale.value) return;
  const [row, link] = [rowAt(place.position), within(event, "a") && cellAt(place)?.link];
  if (link) runInBackground(openLink(link));
  else if (within(event, ".head-menu")) openSelectionMenu();
  else if (row?.kind === "hidden") runInBackground(expandRun(row));
  else offerFixesOnClick(event, place);
}

function onDblClick(event: MouseEvent): void {
  const place = placeOf(event);
  if (!place || place.column === GUTTER || within(event, ".head-menu, .hidden-run, a")) return;
  closePopup();
  if (within(event, ".resizer")) runInBackground(fitColumns([place.column]));
  else if (mustHold()) hold({ play: activateCell });
  else activateCell();
}

function onContextMenu(event: MouseEvent): void {
  consume(event);
  if (!placeOf(event)) return;
  const play = (): void => openSelectionMenu({ left: event.clientX, top: event.clientY, width: 0, height: 0 });
  if (mustHold()) hold({ play });
  else play();
}

export const mouseHandlers = { onMouseDown, onClick, onDblClick, onContextMenu };
