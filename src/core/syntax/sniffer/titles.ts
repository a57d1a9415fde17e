import { contrast, holdsNames } from "./header-evidence";
import { filledCells, isPlainComment, type SampleRow, type Table } from "./table";

/** More rows than this are a table, and no export details. */
const MOST_DETAILS = 16;

/** The first row that is no title, export detail or comment. */
export function firstTableRow(table: Table): SampleRow | undefined {
  const { rows, plainRows } = table;
  const start = rows.findIndex((row, index) => !mayStandAbove(row, rows[index + 1], table));
  const above = start < 0 ? rows : rows.slice(0, start);
  const rivals = above.filter((row, index) => mayBeHeader(row, rows[index + 1], table));
  const full = rows[start];
  if (!full) return rivals[0] ?? plainRows[0] ?? (rows.length === 1 ? rows.find(({ width }) => width > 1) : undefined);

  return (
    rivals.find((row) => headsOwnTable(row, above)) ??
    (isClearHeader(full, table) ? full : undefined) ??
    headerAfterDetails(full, rows.slice(start + 1, start + MOST_DETAILS), table) ??
    misfitHeader(full, rivals, table) ??
    full
  );
}

function isClearHeader(row: SampleRow, { plainRows }: Table): boolean {
  return holdsNames(row) && contrast(row, plainRows) > 0;
}

/** Export details may be as wide as the table. Then a blank row sets them off. */
function headerAfterDetails(full: SampleRow, below: readonly SampleRow[], table: Table): SampleRow | undefined {
  const row = below.find(({ followsBlank }) => followsBlank);
  const isFull = row && filledCells(row).length >= Math.max(2, filledCells(full).length);
  return isFull && isClearHeader(row, table) ? row : undefined;
}

/** The first full row may be data, under a header that is too short, is too long, or starts with `#`. */
function misfitHeader(full: SampleRow, rivals: readonly SampleRow[], table: Table): SampleRow | undefined {
  const isData =
    contrast(full, table.plainRows) < 0 ||
    !holdsNames(full) ||
    (full === table.plainRows.at(-1) && !rivals.some(startsWithHash));
  const isSubstantial = (row: SampleRow): boolean =>
    !isPlainComment(row.source, table.flavor) && 2 * filledCells(row).length > Math.min(table.width, table.extent);
  const likely = isData ? rivals : rivals.filter(isSubstantial);
  return likely.find((row) => !startsWithHash(row)) ?? likely.at(-1);
}

function startsWithHash({ source }: SampleRow): boolean {
  return source.startsWith("#");
}

/** Whether the row is unlike a full row of the table. */
function mayStandAbove(
  row: SampleRow,
  next: SampleRow | undefined,
  { width, extent, flavor, plainRows }: Table,
): boolean {
  if (isPlainComment(row.source, flavor)) return true;
  if (startsWithHash(row)) return !plainRows.every(startsWithHash);
  if (width === 1 || extent === 1) return false;
  const spareCells = Number(row.endsInDelimiter) - Number(next?.endsInDelimiter ?? false);
  if (row.width !== width && row.width !== width + spareCells) return true;
  const filled = filledCells(row).length;
  if (row.cells[0]?.text.endsWith(":") && !row.cells[1]?.text.endsWith(":")) return true;
  // Padded with delimiters. Names with gaps between them head groups of columns, and are a header's first row.
  const hasGaps = row.cells.slice(0, filled).some(({ text }) => text === "");
  if (filled === 1) return row.cells.at(-1)?.text === "";
  if (hasGaps) return next?.followsBlank === true;
  return 2 * filled <= Math.min(extent, width) || (filled < Math.min(extent, row.cells.length) && !holdsNames(row));
}

function mayBeHeader(row: SampleRow, next: SampleRow | undefined, { width }: Table): boolean {
  const isProse = row.cells[1]?.spaced === true && next?.cells[1]?.spaced !== true;
  if (isProse || !holdsNames(row) || row.cells[0]?.text.endsWith(":")) return false;
  if (startsWithHash(row)) return row.width === width && (width > 1 || !/\s/.test(row.source));
  return row.width > 1 && (row.width === width || next?.followsBlank !== true);
}

/** A smaller table above the main one is still the file's first, and must not pass unchecked as titles. */
function headsOwnTable(row: SampleRow, above: readonly SampleRow[]): boolean {
  const own = above.filter(({ number, width }) => number > row.number && width === row.width);
  if (startsWithHash(row) || filledCells(row).length < 3) return false;
  return own.length > MOST_DETAILS || (own.length >= 2 && contrast(row, own) > 0);
}
