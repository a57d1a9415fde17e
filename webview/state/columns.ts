/** Which columns are shown, and how wide. None of this is written to the file. */
import { computed } from "@preact/signals";
import type { TableColumnView } from "../../src/core/table/protocol";
import type { ColumnView } from "../../src/core/table/view-model";
import { lastAtMost } from "../../src/core/text/search-sorted";
import { persistedSignal } from "../host/connection";
import { clamp, sequence } from "./geometry";
import { drawnColumnCount } from "./new-cells";
import { table } from "./table";

export const MIN_COLUMN_WIDTH = 48;
export const MAX_FITTED_WIDTH = 360;

/** How a column is drawn. */
export interface ColumnStyle {
  /** Chosen by the user, so it wins over `fitted`. */
  readonly width?: number;
  readonly hidden?: boolean;
  /** Measured from a sample of rows, while the column had this field. */
  readonly fitted?: { readonly width: number; readonly field: string | null };
}

export interface ShownColumn {
  readonly column: number;
  /** Among the shown columns, from 0. */
  readonly index: number;
  /** Pixels from the left edge of the first column. */
  readonly start: number;
  readonly width: number;
  readonly numeric: boolean;
}

/** Kept by header rather than by number, so that a style follows its column through moves, undo and outside changes. */
const styles = persistedSignal<Readonly<Record<string, ColumnStyle>>>("looks", {});
export const requestedFrozenCount = persistedSignal("frozen", 0);
export const wrapText = persistedSignal("wrap", false);

function keysOf(columns: readonly ColumnView[]): string[] {
  const seen = new Map<string | null, number>();
  return columns.map(({ header }) => {
    const occurrence = (seen.get(header) ?? 0) + 1;
    seen.set(header, occurrence);
    return `${occurrence}:${header ?? ""}`;
  });
}

const keys = computed(() => keysOf(table.value.columns));

export const styleOf = (column: number): ColumnStyle => styles.value[keys.value[column - 1] ?? ""] ?? {};

export function restyle(columns: readonly number[], change: (column: number) => ColumnStyle): void {
  const changed = { ...styles.value };
  for (const column of columns) changed[keys.value[column - 1] ?? ""] = { ...styleOf(column), ...change(column) };
  styles.value = changed;
}

/** Call before the table takes in new columns: one that was only renamed keeps its style. */
export function followRenames(next: readonly ColumnView[]): void {
  if (next.length !== keys.value.length) return;
  const renamed = keysOf(next).flatMap((key, index) =>
    key === keys.value[index] ? [] : [[key, styleOf(index + 1)] as const],
  );
  if (renamed.length === 1) styles.value = { ...styles.value, ...Object.fromEntries(renamed) };
}

/** The width of a column that has not been measured. */
const guessWidth = ({ header }: ColumnView): number =>
  clamp((header ?? "New column").length * 8 + 44, 100, MAX_FITTED_WIDTH);

export const shownColumns = computed((): readonly ShownColumn[] => {
  const shown: ShownColumn[] = [];
  let start = 0;
  const { columns } = table.value;
  const added = sequence(columns.length + 1, drawnColumnCount.value).map((column): TableColumnView => ({
    column,
    header: null,
    field: null,
    kind: "text",
  }));
  for (const view of [...columns, ...added]) {
    const { hidden, fitted, width = fitted?.width ?? guessWidth(view) } = styleOf(view.column);
    if (hidden) continue;
    const numeric = view.kind === "integer" || view.kind === "number";
    shown.push({ column: view.column, index: shown.length, start, width, numeric });
    start += width;
  }
  return shown;
});

export const hiddenColumns = computed(() =>
  table.value.columns.map(({ column }) => column).filter((column) => styleOf(column).hidden),
);

function lastShown(key: "column" | "start", atMost: number): ShownColumn | undefined {
  const shown = shownColumns.value;
  const index = lastAtMost(shown.length, (each) => shown[each]?.[key] ?? 0, atMost);
  return shown[Math.max(0, index)];
}

/** The column itself if it is shown, else a shown neighbour. */
export const nearestShown = (column: number): ShownColumn | undefined => lastShown("column", column);
export const shownAtPixel = (pixel: number): ShownColumn | undefined => lastShown("start", pixel);

/** The shown column so many places to the right, stopping at either end. */
export function columnBeside(column: number, steps: number): number {
  const shown = shownColumns.value;
  return shown[clamp((nearestShown(column)?.index ?? 0) + steps, 0, shown.length - 1)]?.column ?? 1;
}

/** The width of the first `count` shown columns. */
export function widthOfFirst(count: number): number {
  const last = shownColumns.value[count - 1];
  return last ? last.start + last.width : 0;
}
