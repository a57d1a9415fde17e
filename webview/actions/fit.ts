/** Sets column widths, measured from a sample of rows. */
import type { CellView } from "../../src/core/table/view-model";
import { ask } from "../host/connection";
import { MAX_FITTED_WIDTH, MIN_COLUMN_WIDTH, restyle, styleOf } from "../state/columns";
import { clamp } from "../state/geometry";
import { columnName, columnView, table } from "../state/table";
import { firstInView, size } from "../state/viewport";

const SAMPLE_CELLS = 10_000;
const MAX_SAMPLE_ROWS = 200;
/** Columns past these are sized by their header until the user fits them, so that a wide file opens at once. */
const COLUMNS_FITTED_UNASKED = 300;
/** Only so many of a column's longest cells are measured. */
const CANDIDATES = 5;

/** Pixels that styles/grid.css adds around the text. */
const EXTRA = { head: 48, cell: 19, marker: 20, newMarker: 52, tag: 18, tagIcon: 16 };

const canvas = document.createElement("canvas").getContext("2d");

function textWidth(text: string, weight = "normal"): number {
  if (!canvas) return 0;
  const { fontSize, fontFamily } = getComputedStyle(document.body);
  canvas.font = `${weight} ${fontSize} ${fontFamily}`;
  return Math.ceil(canvas.measureText(text).width);
}

function drawnText({ text, label, tags, change }: CellView): string {
  // The letters stand for the signs and paddings between the old and the new.
  if (change?.kind === "changed") return (change.tags?.map((tag) => tag.text) ?? change.drawn).join("MMM") + "MM";
  return tags?.map((tag) => (tag.state === "replaced" ? tag.text + tag.label : tag.label)).join("") ?? label ?? text;
}

function extraWidth({ tags = [], problems }: CellView): number {
  const icons = tags.filter(({ state }) => state !== "found").length;
  const marker = problems?.some(({ isNew }) => isNew) ? EXTRA.newMarker : EXTRA.marker;
  return EXTRA.cell + (problems ? marker : 0) + tags.length * EXTRA.tag + icons * EXTRA.tagIcon;
}

function widthFor(column: number, cells: readonly CellView[]): number {
  const roughly = (cell: CellView): number => drawnText(cell).length * 7 + extraWidth(cell);
  const longest = cells.toSorted((a, b) => roughly(b) - roughly(a)).slice(0, CANDIDATES);
  const signs = table.value.comparison ? 2 * EXTRA.marker : 0;
  const head =
    textWidth(columnName(column) + (columnView(column)?.field?.required ? " *" : ""), "600") + EXTRA.head + signs;
  return Math.max(head, ...longest.map((cell) => textWidth(drawnText(cell)) + extraWidth(cell)));
}

/** Returns each column's cells in the rows from `first`. */
async function sample(columns: readonly number[], first: number): Promise<(column: number) => CellView[]> {
  const count = clamp(Math.floor(SAMPLE_CELLS / columns.length), 10, MAX_SAMPLE_ROWS);
  const { rows } = await ask("readRows", { first, count, columns, find: null });
  const dataRows = rows.flatMap((row) => (row.kind === "data" ? [row.cells] : []));
  const indexes = new Map(columns.map((column, index) => [column, index]));
  return (column) => dataRows.flatMap((cells) => cells[indexes.get(column) ?? 0] ?? []);
}

/** Makes these columns as wide as the rows in view need. */
export async function fitColumns(columns: readonly number[]): Promise<void> {
  const cellsOf = await sample(columns, firstInView.value);
  const widest = Math.max(MAX_FITTED_WIDTH, size.value.width * 0.8);
  restyle(columns, (column) => ({ width: clamp(widthFor(column, cellsOf(column)), MIN_COLUMN_WIDTH, widest) }));
}

/** Gives a first width to the columns that are new, or have a new field. */
export async function fitNewColumns(): Promise<void> {
  const state = table.value;
  const fieldOf = (column: number): string | null => columnView(column)?.field?.name ?? null;
  const columns = state.columns
    .slice(0, COLUMNS_FITTED_UNASKED)
    .map(({ column }) => column)
    .filter((column) => styleOf(column).fitted?.field !== fieldOf(column));
  if (columns.length === 0 || state.positions === 0) return;
  const cellsOf = await sample(columns, 1);
  if (table.value.version !== state.version) return;
  restyle(columns, (column) => {
    const cells = cellsOf(column);
    const width = clamp(widthFor(column, cells), 2 * MIN_COLUMN_WIDTH, MAX_FITTED_WIDTH);
    return { fitted: { width, field: fieldOf(column) } };
  });
}
