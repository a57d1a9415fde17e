/** The current cell and the selected ranges, kept within the rows and columns that exist or can be typed into. */
import { batch, computed, effect, signal } from "@preact/signals";
import type { CellPosition, CellSelection } from "../../src/core/table/protocol";
import { columnsOf } from "../../src/core/table/view/selection";
import { persistedSignal } from "../host/connection";
import { reshaping } from "./changes";
import { columnBeside, nearestShown, styleOf } from "./columns";
import { type Bounds, clamp, sequence, subtractBounds } from "./geometry";
import { canAddColumnAt, canAddRow, isEmptyFile, reached } from "./new-cells";
import { outcome } from "./status";
import { HEAD, positionCount, table } from "./table";
import { keepInView } from "./viewport";

/**
 * A rectangle from the current cell to its opposite corner. With the current cell on a head, it is whole columns, which
 * begin below the header and its titles.
 */
export interface Range {
  readonly current: CellPosition;
  readonly corner: CellPosition;
}

export interface Selection extends Range {
  /** The ranges that were selected before this one was added to them. */
  readonly others?: readonly Range[] | undefined;
}

const START: CellPosition = { position: 1, column: 1 };
const requested = persistedSignal<Selection>("selection", { current: START, corner: START });
/** While a row or column is on its way, the selection may already be put on it. */
const isAhead = signal(false);

function existing({ position, column }: CellPosition): CellPosition {
  if (isEmptyFile.value) return { position: HEAD, column: 1 };
  const [count, width] = [positionCount.value, table.value.columns.length];
  const kept = canAddRow.value && position === count + 1 ? position : clamp(position, HEAD, count);
  if (column === width + 1 && canAddColumnAt(kept)) return { position: kept, column };
  return { position: kept, column: nearestShown(Math.min(column, width))?.column ?? 1 };
}

export const selection = computed((): Selection => {
  const { current, corner, others } = requested.value;
  if (isAhead.value && reshaping.value) return requested.value;
  return { current: existing(current), corner: existing(corner), others };
});

export const current = computed(() => selection.value.current);

effect(() => {
  if (!reshaping.value) isAhead.value = false;
  if (!samePlace(reached.peek(), current.value)) reached.value = current.value;
});

function boundsOf({ current, corner }: Range): Bounds {
  const wholeColumns = current.position === HEAD;
  return {
    top: wholeColumns ? table.value.headerPosition + 1 : Math.max(1, Math.min(current.position, corner.position)),
    bottom: wholeColumns ? positionCount.value : Math.max(current.position, corner.position),
    left: Math.min(current.column, corner.column),
    right: Math.max(current.column, corner.column),
  };
}

/** Of the range that holds the current cell. */
export const bounds = computed(() => boundsOf(selection.value));

/** Of every range, that one first. */
export const allBounds = computed(() => [bounds.value, ...(selection.value.others ?? []).map(boundsOf)]);

export function blockOf({ top, bottom, left, right }: Bounds): CellSelection {
  return { top, bottom, columns: sequence(left, right).filter((column) => !styleOf(column).hidden) };
}

/** Ranges that cover the same rows, such as whole columns, are one block. */
export const block = computed((): CellSelection => {
  const [{ top, bottom }, ranges] = [bounds.value, allBounds.value.map(blockOf)];
  const isBeside = (range: CellSelection): boolean => range.top === top && range.bottom === bottom;
  const more = ranges.filter((range) => !isBeside(range));
  return { top, bottom, columns: columnsOf(ranges.filter(isBeside)), ...(more.length > 0 && { more }) };
});

export function isSelected({ position, column }: CellPosition): boolean {
  return allBounds.value.some(
    ({ top, bottom, left, right }) => position >= top && position <= bottom && column >= left && column <= right,
  );
}

export const isColumnSelected = (column: number): boolean =>
  allBounds.value.some(({ left, right }) => column >= left && column <= right);

/** What would stay selected without these cells. */
export function rangesWithout(cut: Range): Range[] {
  const { current, corner, others = [] } = selection.value;
  return [...others, { current, corner }].flatMap((range) =>
    subtractBounds(boundsOf(range), boundsOf(cut)).map(({ top, bottom, left, right }) => {
      const onHeads = range.current.position === HEAD && cut.current.position === HEAD;
      return {
        current: { position: onHeads ? HEAD : top, column: left },
        corner: { position: onHeads ? HEAD : bottom, column: right },
      };
    }),
  );
}

export function samePlace(a: CellPosition, b: CellPosition): boolean {
  return a.position === b.position && a.column === b.column;
}

/** `inView` is what to scroll to, if anything. */
export function selectRange(range: Selection, inView: CellPosition | null): void {
  batch(() => {
    requested.value = range;
    isAhead.value = reshaping.value;
    keepInView(inView);
    if (outcome.value?.severity === "info") outcome.value = null;
  });
}

export function select(place: CellPosition): void {
  selectRange({ current: place, corner: place }, place);
}

export function extendTo(corner: CellPosition): void {
  selectRange({ ...selection.value, corner }, corner);
}

export function rowsRange(from: number, to: number): Range {
  const corner = { position: to, column: columnBeside(1, Infinity) };
  return { current: { position: from, column: columnBeside(1, -Infinity) }, corner };
}

export function columnsRange(from: number, to: number): Range {
  return { current: { position: HEAD, column: from }, corner: { position: HEAD, column: to } };
}

export function selectRows(from: number, to: number): void {
  selectRange(rowsRange(from, to), { position: to, column: 0 });
}

export function selectColumns(from: number, to: number): void {
  selectRange(columnsRange(from, to), { position: HEAD, column: to });
}

export function selectAll(): void {
  selectRows(1, positionCount.value);
  keepInView(null);
}

export function shifted({ current, corner }: Selection, down: number, right: number): Selection {
  const shift = ({ position, column }: CellPosition): CellPosition => ({
    position: position === HEAD ? HEAD : Math.max(1, position + down),
    column: column + right,
  });
  return { current: shift(current), corner: shift(corner) };
}
