/** The host's last `TableState`, and the questions that the page asks of it. */
import { computed, signal } from "@preact/signals";
import type { Method, TableColumnView, TableState, ViewOptions } from "../../src/core/table/protocol";

export const WHOLE_FILE: ViewOptions = { show: "all", filters: [], sort: null, hidden: [], expanded: [] };

/** The position of the column heads, above the first row. */
export const HEAD = 0;

/** What the host last said. Until it has answered, an empty table. */
export const table = signal<TableState>({
  version: 0,
  positions: 0,
  counts: { all: 0, invalid: 0, valid: 0, warning: 0, suspect: 0 },
  hasRules: false,
  summary: null,
  complete: false,
  columns: [],
  fields: [],
  rulesFile: null,
  headerRow: null,
  headerPosition: 0,
  footerSize: 0,
  flavor: "",
  view: WHOLE_FILE,
  sortDoubt: null,
  notices: [],
  readOnly: null,
  unavailable: {},
});

export const positionCount = computed(() => table.value.positions);

export const columnView = (column: number): TableColumnView | undefined => table.value.columns[column - 1];

export function columnName(column: number): string {
  const view = columnView(column);
  return view?.field?.title ?? (view?.header?.trim() || `Column ${column}`);
}

/** Why the host cannot do this, as a sentence; null if it can. */
export const whyUnavailable = (feature: Method | "sort" | "filter"): string | null =>
  table.value.unavailable[feature] ?? null;

export const whyNotEditable = (edit: Method): string | null => table.value.readOnly ?? whyUnavailable(edit);
