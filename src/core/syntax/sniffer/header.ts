import { contrast, countKnown, holdsNames } from "./header-evidence";
import { countOf } from "./shares";
import { filledCells, isPlainComment, type SampleRow, type Table } from "./table";

/** The rules' names are looked for this far down. */
const ROWS_SEARCHED = 40;
const MOST_DETAILS = 16;

/** The header's row number. It is the table's first row, unless that is plainly data and a header is not `certain`. */
export function findHeader(table: Table, known: ReadonlySet<string>, certain: boolean): number | false {
  const first = firstTableRow(table);
  if (!first) return (table.rows.at(-1)?.number ?? 0) + 1;
  const named = rowOfKnownNames(table, first, known);
  if (named) return named.number;
  return certain || contrast(first, table.plainRows) >= 0 ? first.number : false;
}

function rowOfKnownNames({ rows }: Table, first: SampleRow, known: ReadonlySet<string>): SampleRow | undefined {
  const top = rows.indexOf(first);
  let best: SampleRow | undefined;
  let most = 0;
  rows.slice(0, top + ROWS_SEARCHED).forEach((row, index) => {
    if (index !== top && !holdsNames(row)) return;
    const count = countKnown(row, known);
    const filled = filledCells(row).length;
    // Away from the table's top, a name or two may be a title or a value that happens to match.
    const isAtTop = index === top || (index === top + 1 && (count > 1 || first.width === 1 || contrast(row, rows) > 0));
    const isConvincing = isAtTop || (2 * count > filled && (count > 1 || first.width === 1));
    if (isConvincing && (count > most || (count === most && count > 0 && index === top))) [best, most] = [row, count];
  });
  return best;
}

/** The first row that is no title, export detail or comment. */
function firstTableRow(table: Table): SampleRow | undefined {
  const { rows, plainRows, width } = table;

  const start = rows.findIndex((row, index) => !mayStandAbove(row, rows[index + 1], table));
  const above = start < 0 ? rows : rows.slice(0, start);
  const full = rows[start];
  const rivals = above.filter((row, index) => mayBeHeader(row, rows[index + 1], table));
  if (!full)
    return rivals[0] ?? plainRows[0] ?? rows.find((row) => row.width > 1 && holdsNames(row) && rows.length === 1);

  const earlierTable = rivals.find((row) => headsOwnTable(row, above));
  if (earlierTable) return earlierTable;

  const isClearHeader = (row: SampleRow): boolean => holdsNames(row) && contrast(row, plainRows) > 0;
  if (isClearHeader(full)) return full;
  // Export details may be as wide as the table. Then a blank row sets them off.
  const afterBlank = rows.slice(start + 1, start + MOST_DETAILS).find(({ followsBlank }) => followsBlank);
  if (
    afterBlank &&
    filledCells(afterBlank).length >= Math.max(2, filledCells(full).length) &&
    isClearHeader(afterBlank)
  )
    return afterBlank;
  // Here the first full row may be data, under a header that is too short, too long, or starts with "#".
  const isData = contrast(full, plainRows) < 0 || !holdsNames(full);
  const likely = rivals.filter(
    (row) => isData || (!isPlainComment(row.source, table.flavor) && 2 * filledCells(row).length > width),
  );
  const hashed = likely.findLast((row) => row.source.startsWith("#"));
  return likely.find((row) => !row.source.startsWith("#")) ?? hashed ?? full;
}

/** Whether the row is unlike a full row of the table. */
function mayStandAbove(
  row: SampleRow,
  next: SampleRow | undefined,
  { width, extent, flavor, plainRows }: Table,
): boolean {
  if (isPlainComment(row.source, flavor)) return true;
  if (row.source.startsWith("#")) return countOf(plainRows, ({ source }) => source.startsWith("#")) < plainRows.length;
  if (width === 1 || extent === 1) return false;
  if (row.width !== width && row.width !== width + (row.endsInDelimiter ? 1 : 0) - (next?.endsInDelimiter ? 1 : 0))
    return true;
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
  if (row.source.startsWith("#")) return row.width === width && (width > 1 || !/\s/.test(row.source));
  return row.width > 1 && (row.width === width || next?.followsBlank !== true);
}

/** A smaller table above the main one is still the file's first, and must not pass unchecked as titles. */
function headsOwnTable(row: SampleRow, above: readonly SampleRow[]): boolean {
  const own = above.filter(({ number, width }) => number > row.number && width === row.width);
  if (row.source.startsWith("#") || filledCells(row).length < 3) return false;
  return own.length > MOST_DETAILS || (own.length >= 2 && contrast(row, own) > 0);
}
