/** Chooses which rows are shown, and in what order. Nothing here but `applySort` changes the file. */
import type { ColumnFilter, RowRange, ViewOptions } from "../../src/core/table/protocol";
import { ask } from "../host/connection";
import { enqueue, reshape, settled } from "../state/changes";
import { subtractRanges } from "../state/geometry";
import { fileRowAt } from "../state/rows";
import { block, current, select } from "../state/selection";
import { showMessage } from "../state/status";
import { HEAD, table, WHOLE_FILE } from "../state/table";
import { scrollTo } from "../state/viewport";
import { commit } from "./editing";
import { jumpTo } from "./navigation";

/** Asked for and not yet answered. A further change builds on it. */
let requested: ViewOptions | null = null;

async function changeView(change: (view: ViewOptions) => Partial<ViewOptions>): Promise<void> {
  commit();
  await settled();
  const base = requested ?? table.value.view;
  const view = { ...base, ...change(base) };
  requested = view;
  try {
    await ask("setView", { view });
  } finally {
    if (requested === view) requested = null;
  }
}

/** After narrowing or sorting, the first rows are what the user wants to see. */
async function fromTheTop(changed: Promise<void>): Promise<void> {
  await changed;
  scrollTo({ offset: 0 });
  select({ ...current.value, position: Math.min(1, current.value.position) });
}

/** After a filter or sort is removed, the current row stays selected. */
async function onTheSameRow(changed: Promise<void>): Promise<void> {
  const row = fileRowAt(current.value.position)?.row;
  await changed;
  if (row === undefined) return;
  const { position } = await ask("locate", { row, reveal: false });
  jumpTo({ position, column: current.value.column });
}

export function showRows(show: ViewOptions["show"]): Promise<void> {
  return (show === "all" ? onTheSameRow : fromTheTop)(changeView(() => ({ show, expanded: [] })));
}

export function sortBy(sort: ViewOptions["sort"]): Promise<void> {
  return (sort ? fromTheTop : onTheSameRow)(changeView(() => ({ sort })));
}

export const filterOf = (column: number): ColumnFilter | undefined =>
  table.value.view.filters.find((filter) => filter.column === column)?.test;

export function filterBy(column: number, test: ColumnFilter | null): Promise<void> {
  const changed = changeView(({ filters }) => ({
    filters: [...filters.filter((filter) => filter.column !== column), ...(test ? [{ column, test }] : [])],
  }));
  return (test ? fromTheTop : onTheSameRow)(changed);
}

export async function hideRows(): Promise<void> {
  const rows = block.value;
  const ranges = await enqueue((version) => ask("readRowRanges", { ...rows, version }));
  await changeView(({ hidden, expanded }) => ({
    hidden: [...subtractRanges(hidden, ranges), ...ranges].sort((a, b) => a.first - b.first),
    expanded: subtractRanges(expanded, ranges),
  }));
  select({ ...current.value, position: Math.max(HEAD, rows.top) });
}

export function expandRun({ first, last }: RowRange): Promise<void> {
  const run = { first, last };
  return changeView(({ show, hidden, expanded }) => ({
    hidden: subtractRanges(hidden, [run]),
    expanded: show === "all" ? expanded : [...expanded, run],
  }));
}

export const unhideRows = (): Promise<void> => onTheSameRow(changeView(() => ({ hidden: [] })));
export const resetView = (): Promise<void> => onTheSameRow(changeView(() => WHOLE_FILE));

export async function applySort(): Promise<void> {
  await reshape("applySort", {});
  showMessage("The rows of the file are now in this order.");
}
