/**
 * Scores how much a sample looks like a table under one delimiter. It scores for rows of one width, for cells that are
 * values or well quoted, and for names in the first row. A wrong delimiter leaves cells such as `5;2`, half a bracket
 * or a stray quote.
 */
import { QUOTE_FAULT, QUOTED } from "../syntax/cell-flags";
import { cellKind } from "../values/cell-kind";
import { countKnown, holdsNames } from "./header-evidence";
import { hasOtherDelimiter, type SampleCell, type SampleRow, type SampleTable } from "./sample";
import { mean, shareOf } from "./statistics";

/** What a row counts for if it is split, but not to the usual width. */
const RAGGED_ROW = 0.45;
/** What a row above the table weighs against one in it, and what it costs to assume any. */
const ROW_ABOVE = 0.1;
const ANY_ROW_ABOVE = 0.85;
const OTHER_HEADER_ABOVE = 0.65;
/** Factors for a delimiter that only ends rows, and for one that reads as punctuation. */
const ONLY_ENDS_ROWS = 0.3;
const PUNCTUATION = 0.8;
/** Factors for names in the first row, and for names that the rules know. */
const NAMES_ON_TOP = 1.15;
const KNOWN_NAMES = 1.5;
/** Cells are scored in this many rows. */
const ROWS_SCORED = 24;

/** Signs that a bare cell is several cells, or a part of one, and the cell's score then. The first counts. */
const MISSPLIT_SIGNS: readonly (readonly [RegExp, number])[] = [
  [/^'.*'$/, 1],
  [/\t/, 0.15],
  [/^[^([{]*[\]}]|[([{][^)\]}]*$/, 0.4],
  [/[;|](?! )|([#~^§¦]).*\1/, 0.45],
  [/,(?! )/, 0.55],
  [/[;|]|\S[#~^§¦]\S/, 0.75],
];
/** The scores of a cell that is a list, and of one that is plain text. A value or a well-quoted cell scores 1. */
const LIST = 0.7;
const PLAIN_TEXT = 0.9;
const MAX_SCORED_LENGTH = 400;

/** From about 0 to 1, and more with a header: how much the rows look like a table under this flavor. */
export function tableScore(table: SampleTable, known: ReadonlySet<string>): number {
  const body = bodyOf(table);
  const [first] = body;
  if (!first) return 0;

  const isOnTop =
    first === table.plainRows.find(({ source }) => !source.startsWith("#")) || first === table.plainRows[0];
  const isNamed = table.rows.slice(0, ROWS_SCORED).some((row) => row.width > 1 && countKnown(row, known) > 0);
  const hasNames =
    holdsNames(first) && first.width === table.width && first.cells.every((cell) => cellScore(cell) >= PLAIN_TEXT);
  return (
    widthConsistency(table) *
    cellQuality(body.slice(0, ROWS_SCORED)) *
    (isOnTop ? 1 : isUnderOtherHeader(first, table) ? OTHER_HEADER_ABOVE : ANY_ROW_ABOVE) *
    (readsAsPunctuation(table) ? PUNCTUATION : 1) *
    (table.extent === 1 ? ONLY_ENDS_ROWS : 1) *
    (isNamed ? KNOWN_NAMES : hasNames ? NAMES_ON_TOP : 1)
  );
}

/** The rows from the first that is split on. */
export function bodyOf({ plainRows, width }: SampleTable): SampleRow[] {
  const start = plainRows.findIndex((row) => row.width > 1 && 2 * row.width > width);
  return start < 0 ? [] : plainRows.slice(start).filter((row) => row.width > 1 || !row.source.startsWith("#"));
}

/** 1 if all rows are as wide as each other. */
export function widthConsistency(table: SampleTable): number {
  const body = bodyOf(table);
  const rowScore = ({ width }: SampleRow): number => (width === table.width ? 1 : width > 1 ? RAGGED_ROW : 0);
  const rowsAbove = table.plainRows.length - body.length;
  return (mean(body.map(rowScore)) * body.length) / (body.length + ROW_ABOVE * rowsAbove || 1);
}

/** People put a space after a comma or a semicolon in prose and in lists. Programs do not. */
export function readsAsPunctuation(table: SampleTable): boolean {
  if (table.flavor.delimiter.trim() === "") return false;
  const later = bodyOf(table).flatMap(({ cells }) => cells.slice(1));
  return shareOf(later, ({ spaced, kind, flags }) => spaced && kind === "text" && !(flags & QUOTED)) > 0.5;
}

/** What this delimiter takes for a title, another would split. */
function isUnderOtherHeader(first: SampleRow, table: SampleTable): boolean {
  const { plainRows } = table;
  const above = plainRows[plainRows.indexOf(first) - 1];
  // Tidy rows under as many names may have been written by another program than their header.
  const isTidy = first.cells.every((cell) => cellScore(cell) >= PLAIN_TEXT);
  if (above && isTidy && hasOtherDelimiter(above, table)) return false;
  return above?.width === 1 && !first.followsBlank && /[,;|](?! )|\t/.test(above.source);
}

/** A row's worst cell weighs as much as all the others, since a wrong delimiter often spoils only one. */
function cellQuality(rows: readonly SampleRow[]): number {
  const scores = rows.map(({ cells }) => cells.map(cellScore));
  return mean(scores.map((row) => (Math.min(...row) + mean(row)) / 2));
}

function cellScore({ text, kind, flags }: SampleCell): number {
  if (flags & QUOTE_FAULT) return flags & QUOTED || /^"|"$|"[,;|\t]|[,;|\t]"/.test(text) ? 0.1 : 0.5;
  if (flags & QUOTED || kind !== "text") return 1;
  if (!/['\t([{\]}#~^§¦;|,]/.test(text)) return PLAIN_TEXT;
  const head = text.slice(0, MAX_SCORED_LENGTH);
  return isList(head) ? LIST : (MISSPLIT_SIGNS.find(([sign]) => sign.test(head))?.[1] ?? PLAIN_TEXT);
}

/** Three or more items of one kind, between semicolons or pipes. Bare commas are likelier to delimit. */
function isList(text: string): boolean {
  const [mark] = /[;|](?! )/.exec(text) ?? [];
  const items = mark === undefined ? [] : text.split(mark);
  const kind = cellKind(items[0] ?? "");
  return items.length > 2 && items.every((item) => cellKind(item) === kind && !/[,;|\t]/.test(item));
}
