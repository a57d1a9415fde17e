import { QUOTE_FAULT, QUOTED } from "../cell-flags";
import { countKnown, holdsNames } from "./header-evidence";
import { mean, shareOf } from "./shares";
import type { SampleCell, SampleRow, Table } from "./table";

/** What a row counts for if it is split, but not to the usual width. */
const RAGGED_ROW = 0.45;
/** What a row above the table weighs against one in it, and what it costs to assume any. */
const ROW_ABOVE = 0.1;
const ANY_ROW_ABOVE = 0.85;
const PUNCTUATION = 0.8;
const NAMES_ON_TOP = 1.15;
const KNOWN_NAMES = 1.5;
/** Cells are judged in this many rows. */
const ROWS_JUDGED = 24;

/** Signs that a bare cell is several cells, or a part of one, and what the cell is worth then. The first counts. */
const BLEMISHES: readonly (readonly [RegExp, number])[] = [
  [/^'.*'$/, 1],
  [/\t/, 0.15],
  [/^[^([{]*[\]}]|[([{][^)\]}]*$/, 0.4],
  [/[;|](?! )|([#~^§¦]).*\1/, 0.45],
  [/,(?! )/, 0.55],
  [/[;|]/, 0.75],
];
const PLAIN_TEXT = 0.9;
const LONGEST_JUDGED = 200;

/** From about 0 to 1, and more with a header: how much the rows look like a table under this flavor. */
export function scoreOf(table: Table, known: ReadonlySet<string>): number {
  const body = bodyOf(table);
  const [first] = body;
  if (!first) return 0;
  const judged = body.slice(0, ROWS_JUDGED);
  const isOnTop =
    first === table.plainRows.find(({ source }) => !source.startsWith("#")) || first === table.plainRows[0];
  const isNamed = table.rows.slice(0, ROWS_JUDGED).some((row) => row.width > 1 && countKnown(row, known) > 0);
  const hasNames =
    holdsNames(first) && first.width === table.width && first.cells.every((cell) => worthOf(cell) >= PLAIN_TEXT);
  return (
    steadinessOf(table) *
    mean(judged.map(tidinessOf)) *
    (isOnTop ? 1 : ANY_ROW_ABOVE) *
    (readsAsPunctuation(table) ? PUNCTUATION : 1) *
    (isNamed ? KNOWN_NAMES : hasNames ? NAMES_ON_TOP : 1)
  );
}

/** The rows from the first that is split on. */
export function bodyOf({ plainRows, width }: Table): SampleRow[] {
  const start = plainRows.findIndex((row) => row.width > 1 && 2 * row.width > width);
  return start < 0 ? [] : plainRows.slice(start).filter((row) => row.width > 1 || !row.source.startsWith("#"));
}

/** 1 if all rows are as wide as each other. */
export function steadinessOf(table: Table): number {
  const body = bodyOf(table);
  const worth = ({ width }: SampleRow): number => (width === table.width ? 1 : width > 1 ? RAGGED_ROW : 0);
  const rowsAbove = table.plainRows.length - body.length;
  return (mean(body.map(worth)) * body.length) / (body.length + ROW_ABOVE * rowsAbove || 1);
}

/** People put a space after a comma or a semicolon in prose and in lists. Programs do not. */
export function readsAsPunctuation(table: Table): boolean {
  if (table.flavor.delimiter.trim() === "") return false;
  const later = bodyOf(table).flatMap(({ cells }) => cells.slice(1));
  return shareOf(later, ({ spaced, flags }) => spaced && !(flags & QUOTED)) > 0.5;
}

/** The worst cell weighs as much as all the others: a wrong delimiter often spoils only one. */
function tidinessOf({ cells }: SampleRow): number {
  const worths = cells.map(worthOf);
  return (mean(worths) + Math.min(...worths)) / 2;
}

function worthOf({ text, kind, flags }: SampleCell): number {
  if (flags & QUOTE_FAULT) return flags & QUOTED || /^"|"$|"[,;|\t]|[,;|\t]"/.test(text) ? 0.1 : 0.5;
  if (flags & QUOTED || kind !== "text") return 1;
  if (!/['\t([{\]}#~^§¦;|,]/.test(text)) return PLAIN_TEXT;
  const head = text.slice(0, LONGEST_JUDGED);
  return BLEMISHES.find(([sign]) => sign.test(head))?.[1] ?? PLAIN_TEXT;
}
