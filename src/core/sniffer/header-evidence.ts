/**
 * Measures how much a row looks like a header: whether it holds names, and whether it differs from the rows below it.
 */
import { headerKey } from "../syntax/header-key";
import { isValue } from "../values/cell-kind";
import { readLenientNumber } from "../values/lenient-number";
import { filledCells, type SampleCell, sampleColumn, type SampleRow } from "./sample";
import { commonest, countOf, shareOf } from "./statistics";

/** A row is compared with this many below it. */
const ROWS_COMPARED = 20;
/** A column has a kind or a shape if this share of its cells agree. */
const AGREEMENT = 0.7;

const LONGEST_NAME = 200;

const YEAR = /^(?:19|20)\d\d$/;

/** How many of the rules' names the row holds. */
export function countKnown(row: SampleRow, known: ReadonlySet<string>): number {
  if (known.size === 0) return 0;
  const names = row.cells.filter(({ text }) => text.length <= LONGEST_NAME);
  return new Set(names.map(({ text }) => headerKey(text)).filter((key) => known.has(key))).size;
}

/** It holds words, and no number, date or address but a year. */
export function holdsNames(row: SampleRow): boolean {
  const cells = filledCells(row);
  return (
    cells.some(({ kind }) => kind === "text") && cells.every(({ text, kind }) => !isValue(kind) || YEAR.test(text))
  );
}

/** Positive if the row differs from those below it as a header does, negative if it is like them, 0 if unclear. */
export function headerScore(row: SampleRow, rows: readonly SampleRow[]): number {
  const below = rows
    .filter(({ number, source }) => number > row.number && source !== row.source)
    .slice(0, ROWS_COMPARED);
  const [next] = below;
  if (!next) return holdsNames(row) ? 0 : -countOf(row.cells, ({ kind }) => isValue(kind));
  if (numbersColumns(row) && !numbersColumns(next)) return 1;
  if (listsSizes(row, below)) return 1;
  return row.cells.reduce((sum, cell, index) => sum + vote(cell, sampleColumn(below, index)), 0);
}

function vote(cell: SampleCell, column: readonly SampleCell[]): number {
  if (cell.kind === "missing") return 0;
  const usual = commonest(column.map(({ kind }) => kind)) ?? "text";
  if (isValue(usual) && shareOf(column, ({ kind }) => kind === usual) >= AGREEMENT) {
    const isYearLabel = YEAR.test(cell.text) && shareOf(column, ({ text }) => /^[12]\d{3}$/.test(text)) < AGREEMENT;
    return cell.kind === usual && !isYearLabel ? -1 : 1;
  }
  // Among text, only a code like the others (A1 above A2 and A3) or a value that comes again tells anything.
  const shape = shapeOf(cell.text);
  const isCode = /\d/.test(shape) && shareOf(column, ({ text }) => shapeOf(text) === shape) >= AGREEMENT;
  const isTag = /^#\w/.test(cell.text) && shareOf(column, ({ text }) => /^#\w/.test(text)) > 0.5;
  return isCode || isTag || countOf(column, ({ text }) => text === cell.text) >= 2 ? -1 : 0;
}

function shapeOf(text: string): string {
  return text.replace(/\d+/g, "0");
}

/** A name and then rising numbers, as in `Model,36,38,40`, unlike the numbers below them in order and in size. */
function listsSizes(row: SampleRow, below: readonly SampleRow[]): boolean {
  const numbersOf = ({ cells }: SampleRow): number[] =>
    cells.filter(({ kind }) => kind === "number").map(({ text }) => readLenientNumber(text, 0, text.length, "."));
  const stepsOf = (numbers: readonly number[]): number[] =>
    numbers.slice(1).map((number, nth) => number - (numbers[nth] ?? 0));
  const rises = (numbers: readonly number[]): boolean =>
    numbers.length >= 3 && stepsOf(numbers).every((step) => step > 0);
  if (row.cells[0]?.kind === "number" || row.cells.some(({ kind }) => kind !== "number" && isValue(kind))) return false;
  const sizes = numbersOf(row);
  if (!rises(sizes) || shareOf(below, (other) => rises(numbersOf(other))) >= 0.5) return false;
  const steps = stepsOf(sizes);
  const isEven = sizes.length > 3 && new Set(steps).size === 1;
  const isRun = Math.max(...steps) <= 2 * Math.min(...steps);
  return isEven || (isRun && below.length > 1 && below.flatMap(numbersOf).every((number) => number < (sizes[0] ?? 0)));
}

/** It counts its columns: `0,1,2` or `name,1,2,3`. */
function numbersColumns({ cells }: SampleRow): boolean {
  const numbers = cells.filter(({ kind }) => kind === "number").map(({ text }) => text);
  const first = Number(numbers[0]);
  return numbers.length >= 3 && numbers.every((text, nth) => text === String(first + nth));
}
