/** The current cell and the selected rectangle, kept within the rows and columns that exist. */
import { batch, computed } from "@preact/signals";
import type { CellPosition, CellSelection } from "../../src/core/table/protocol";
import { persistedSignal } from "../host/connection";
import { reshaping } from "./changes";
import { columnBeside, nearestShown, styleOf } from "./columns";
import { clamp, sequence } from "./geometry";
import { outcome } from "./status";
import { HEAD, positionCount } from "./table";
import { keepInView } from "./viewport";

/** A rectangle from the current cell to its opposite corner. With the current cell on a head, it is whole columns. */
export interface Selection {
  readonly current: CellPosition;
  readonly corner: CellPosition;
}

const START: CellPosition = { position: 1, column: 1 };
const requested = persistedSignal<Selection>("selection", { current: START, corner: START });

function existing({ position, column }: CellPosition): CellPosition {
  return { position: clamp(position, HEAD, positionCount.value), column: nearestShown(column)?.column ?? 1 };
}

/** While a row or column is on its way, the selection may already stand on it. */
export const selection = computed((): Selection => {
  const { current, corner } = requested.value;
  return reshaping.value ? requested.value : { current: existing(current), corner: existing(corner) };
});

export const current = computed(() => selection.value.current);

export const bounds = computed(() => {
  const { current, corner } = selection.value;
  const wholeColumns = current.position === HEAD;
  return {
    top: wholeColumns ? 1 : Math.max(1, Math.min(current.position, corner.position)),
    bottom: wholeColumns ? positionCount.value : Math.max(current.position, corner.position),
    left: Math.min(current.column, corner.column),
    right: Math.max(current.column, corner.column),
  };
});

export const block = computed((): CellSelection => {
  const { top, bottom, left, right } = bounds.value;
  return { top, bottom, columns: sequence(left, right).filter((column) => !styleOf(column).hidden) };
});

export function isSelected({ position, column }: CellPosition): boolean {
  const { top, bottom, left, right } = bounds.value;
  return position >= top && position <= bottom && column >= left && column <= right;
}

export const samePlace = (a: CellPosition, b: CellPosition): boolean =>
  a.position === b.position && a.column === b.column;

/** `inView` is what to scroll to, if anything. */
export function selectRange(range: Selection, inView: CellPosition | null): void {
  batch(() => {
    requested.value = range;
    keepInView(inView);
    if (outcome.value?.severity === "info") outcome.value = null;
  });
}

export function select(place: CellPosition): void {
  selectRange({ current: place, corner: place }, place);
}

export function extendTo(corner: CellPosition): void {
  selectRange({ current: current.value, corner }, corner);
}

export function selectRows(from: number, to: number): void {
  const corner = { position: to, column: columnBeside(1, Infinity) };
  selectRange({ current: { position: from, column: columnBeside(1, -Infinity) }, corner }, { position: to, column: 0 });
}

export function selectColumns(from: number, to: number): void {
  const corner = { position: HEAD, column: to };
  selectRange({ current: { position: HEAD, column: from }, corner }, corner);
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
