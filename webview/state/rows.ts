/** The only rows that the page holds: one window around the viewport, read again when it is outgrown or outdated. */
import { computed, effect, signal } from "@preact/signals";
import type { CellPosition, FindQuery, TableState } from "../../src/core/table/protocol";
import type { CellView, HiddenRun, RowView } from "../../src/core/table/view-model";
import { ask } from "../host/connection";
import { shownColumns } from "./columns";
import { findQuery } from "./controls";
import { showError } from "./status";
import { table } from "./table";
import { drawnColumns, firstInView, frozenCount, lastInView } from "./viewport";

const SPARE_ROWS = 60;
const SPARE_COLUMNS = 6;

interface RowWindow {
  /** What was current when the rows were asked for. */
  readonly state: TableState;
  readonly find: FindQuery | null;
  readonly first: number;
  readonly last: number;
  readonly columns: ReadonlySet<number>;
  readonly version: number;
  readonly rows: readonly (RowView | HiddenRun)[];
  readonly matches: ReadonlySet<string>;
}

const held = signal<RowWindow | null>(null);
const reading = signal(false);

export const cellKey = ({ position, column }: CellPosition): string => `${position}:${column}`;

/** The version of the text that the user sees. */
export const drawnVersion = computed(() => held.value?.version ?? table.value.version);

export const rowAt = (position: number): RowView | HiddenRun | undefined =>
  held.value?.rows[position - held.value.first];

/** Undefined for a row that is not loaded, and for a hidden run. */
export function fileRowAt(position: number): RowView | undefined {
  const row = rowAt(position);
  return row?.kind === "hidden" ? undefined : row;
}

/** The position itself or, if it is a hidden run, the next one in that direction. Two runs never touch. */
export const pastHidden = (position: number, direction: number): number =>
  rowAt(position)?.kind === "hidden" ? position + direction : position;

export const isPassedOver = (row: RowView | HiddenRun | undefined): boolean =>
  row?.kind === "title" || row?.kind === "comment";

/** Why no rule checks the row, as a sentence. */
export function whyUnchecked(row: RowView | undefined): string | undefined {
  if (row?.kind === "title") return "This row is read as a title, and is not checked.";
  if (row?.kind === "comment") return "This row is read as a comment or footer, and is not checked.";
  return row?.kind === "data" && row.skip ? "The rules skip this row." : undefined;
}

export const cellAt = ({ position, column }: CellPosition): CellView | undefined =>
  fileRowAt(position)?.cells.find((cell) => cell.column === column);

export const isMatch = (place: CellPosition): boolean => held.value?.matches.has(cellKey(place)) ?? false;

function covers({ state, find, first, last, columns }: RowWindow): boolean {
  return (
    state === table.value &&
    find === findQuery.value &&
    first <= Math.max(1, firstInView.value - SPARE_ROWS / 2) &&
    last >= lastInView.value + SPARE_ROWS / 2 &&
    drawnColumns.value.every(({ column }) => columns.has(column))
  );
}

function wantedColumns(): number[] {
  const [drawn, shown, frozen] = [drawnColumns.value, shownColumns.value, frozenCount.value];
  const from = Math.max(frozen, (drawn[frozen]?.index ?? 0) - SPARE_COLUMNS);
  const to = (drawn.at(-1)?.index ?? 0) + SPARE_COLUMNS;
  return [...shown.slice(0, frozen), ...shown.slice(from, to + 1)].map(({ column }) => column);
}

/** Keeps the objects of the cells that are already drawn, so that those are not drawn again. */
function reusing(old: RowWindow | null, next: RowWindow): RowWindow {
  if (old?.state !== next.state || old.version !== next.version) return next;
  const rows = next.rows.map((row, index) => {
    const drawn = old.rows[next.first + index - old.first];
    if (!drawn || drawn.kind === "hidden" || row.kind === "hidden") return row;
    const cells = new Map(drawn.cells.map((cell) => [cell.column, cell]));
    return { ...row, cells: row.cells.map((cell) => cells.get(cell.column) ?? cell) };
  });
  return { ...next, rows };
}

async function read(): Promise<void> {
  const [state, find, columns] = [table.value, findQuery.value, wantedColumns()];
  const first = Math.max(1, firstInView.value - SPARE_ROWS);
  const last = lastInView.value + SPARE_ROWS;
  const asked = { state, find, first, last, columns: new Set(columns) };
  reading.value = true;
  try {
    const { version, rows, matches } = await ask("readRows", { first, count: last - first + 1, columns, find });
    held.value = reusing(held.value, { ...asked, version, rows, matches: new Set(matches.map(cellKey)) });
  } catch (error) {
    // Keep an empty window, or a failing read would be repeated without end.
    held.value = { ...asked, version: state.version, rows: [], matches: new Set() };
    showError(error);
  }
  reading.value = false;
}

/** One request at a time: however fast the user scrolls, the host is never left with a backlog. */
export function keepRowsLoaded(): void {
  effect(() => {
    if (!reading.value && !(held.value && covers(held.value))) void read();
  });
}
