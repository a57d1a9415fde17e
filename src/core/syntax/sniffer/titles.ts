import { QUOTED } from "../cell-flags";
import { contrast, holdsNames } from "./header-evidence";
import { commonest } from "./shares";
import { filledCells, hasOtherDelimiter, isPlainComment, type SampleRow, type Table } from "./table";

/** More rows than this are a table, and no export details. */
const MOST_DETAILS = 16;
const MAX_TITLES_OVER_ONE_COLUMN = 4;
const COLUMN_NAME = /^(?:\w+[ _-])?(?:names?|id|sku|code|title|city|country|word|value|item|product|e-?mail|url|tag)$/i;

/** The first row that is no title, export detail or comment. */
export function firstTableRow(table: Table): SampleRow | undefined {
  const { rows, plainRows } = table;
  const underTitle = table.width === 1 ? nameUnderTitle(table) : undefined;
  if (underTitle) return underTitle;
  const start = rows.findIndex((row, index) => !mayStandAbove(row, rows[index + 1], table));
  const above = start < 0 ? rows : rows.slice(0, start);
  const rivals = above.filter((row, index) => mayBeHeader(row, rows[index + 1], table));
  const full = rows[start];
  if (!full) return rivals[0] ?? plainRows[0] ?? (rows.length === 1 ? rows.find(({ width }) => width > 1) : undefined);

  return (
    rivals.find((row) => headsOwnTable(row, above, full)) ??
    (isClearHeader(full, table) ? full : undefined) ??
    headerAfterDetails(full, rows.slice(start + 1, start + MOST_DETAILS), table) ??
    oneCellHeader(full, above, table) ??
    headerWithColon(full, above) ??
    firstHashRow(full, above, table) ??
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
  if (!isFull || !isClearHeader(row, table)) return undefined;
  // Details are few beside their table. Otherwise the rows above the blank one are a table too, and the file's first.
  const own = below.slice(0, below.indexOf(row));
  const later = table.plainRows.filter(({ number }) => number > row.number);
  const isTable = holdsNames(full) && own.length >= 2 && own.every(({ width }) => width === full.width);
  const mayBeDetails =
    full.width === 2 && own.every(startsWithLabel) && !own.every(({ cells }) => cells[1]?.kind === "address");
  const hasRecords = contrast(full, own) > 0 && !mayBeDetails;
  const isLarger = own.length > later.length && (full.width > 2 || row.width === 2);
  return isTable && !endsInColon(full) && (hasRecords || isLarger) ? undefined : row;
}

/** In one column a title is as wide as the table, so only a blank row and the look of the rows tell it. */
function nameUnderTitle({ plainRows }: Table): SampleRow | undefined {
  const index = plainRows.findIndex(({ followsBlank }, nth) => followsBlank && nth > 0);
  const [titles, name, values] = [plainRows.slice(0, index), plainRows[index], plainRows.slice(index + 1)];
  if (!name || index > MAX_TITLES_OVER_ONE_COLUMN || values.length === 0 || !holdsNames(name)) return undefined;
  if (values.some(({ followsBlank }) => followsBlank) || !titles.every(holdsNames)) return undefined;
  const isCapitalized = ({ source }: SampleRow): boolean => /^[A-Z]/.test(source);
  const standsOut = !isCapitalized(name) && [...titles, ...values].every(isCapitalized);
  const isNamed = contrast(name, values) > 0 || standsOut || COLUMN_NAME.test(name.source.trim());
  return isNamed ? name : undefined;
}

/** A header is one cell if it has another delimiter than its rows, or if R wrote one name above labels and values. */
function oneCellHeader(full: SampleRow, above: readonly SampleRow[], table: Table): SampleRow | undefined {
  const row = above.at(-1);
  if (row?.width !== 1 || full.followsBlank) return undefined;
  const isQuoted = ({ cells }: SampleRow): boolean => cells[0]?.flags === QUOTED;
  const namesValues =
    full.width === 2 && above.length === 1 && isQuoted(row) && isQuoted(full) && !row.source.includes(" ");
  return hasOtherDelimiter(row, table) || (namesValues && !holdsNames(full)) ? row : undefined;
}

/** A lone `Term:,Meaning` right above rows of its width is no export detail. */
function headerWithColon(full: SampleRow, above: readonly SampleRow[]): SampleRow | undefined {
  const [row, ...others] = above.filter(endsInColon);
  const isOnTop = row?.number === full.number - 1 && others.length === 0;
  return isOnTop && holdsNames(row) && filledCells(row).length === full.width ? row : undefined;
}

/** Rows such as `#ffa500,orange` are of the table if they are like the rows below them. */
function firstHashRow(full: SampleRow, above: readonly SampleRow[], table: Table): SampleRow | undefined {
  const body = [full, ...table.plainRows.filter(({ number }) => number > full.number)];
  let first: SampleRow | undefined;
  for (const row of above.toReversed()) {
    const difference = contrast(row, body);
    const isAlike = row.width === full.width && row.width > 1 && difference <= 0;
    const isAdjacent = row.number === (first ?? full).number - 1;
    if (!isAdjacent || !isAlike || !startsWithHash(row) || isProse(row, full)) break;
    // `# 2 pencil` is a value if its row is like the others. `# Ticket` is a name if no other comment stands with it.
    const mayBeName = above.length === 1 && (row.cells[0]?.text.split(" ").length ?? 0) <= 4;
    if (isPlainComment(row.source, table.flavor) && difference === 0 && !mayBeName) break;
    first = row;
  }
  return first;
}

function endsInColon({ cells }: SampleRow): boolean {
  return cells[0]?.text.endsWith(":") === true;
}

function startsWithLabel({ cells }: SampleRow): boolean {
  return cells[0]?.kind === "text" && !/\d/.test(cells[0].text);
}

/** Its delimiter has a space after it, unlike the next row's. */
function isProse(row: SampleRow, next: SampleRow | undefined): boolean {
  return row.cells[1]?.spaced === true && next?.cells[1]?.spaced !== true;
}

/** The first full row may be data, under a header that is too short, is too long, or starts with `#`. */
function misfitHeader(full: SampleRow, rivals: readonly SampleRow[], table: Table): SampleRow | undefined {
  const isData =
    contrast(full, table.plainRows) < 0 ||
    !holdsNames(full) ||
    (full === table.plainRows.at(-1) && !rivals.some(startsWithHash));
  // A note in a far column makes a spreadsheet pad every row, the header too.
  const usualExtent = commonest(table.plainRows.map(({ cells }) => cells.findLastIndex(({ text }) => text !== "") + 1));
  const isSubstantial = (row: SampleRow): boolean =>
    !isPlainComment(row.source, table.flavor) &&
    (2 * filledCells(row).length > Math.min(table.width, table.extent) || filledCells(row).length === usualExtent);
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
  if (endsInColon(row) && !row.cells[1]?.text.endsWith(":")) return true;
  // Padded with delimiters. Names with gaps between them head groups of columns, and are a header's first row.
  const hasGaps = row.cells.slice(0, filled).some(({ text }) => text === "");
  if (filled === 1) return row.cells.at(-1)?.text === "";
  if (hasGaps) return next?.followsBlank === true;
  return 2 * filled <= Math.min(extent, width) || (filled < Math.min(extent, row.cells.length) && !holdsNames(row));
}

function mayBeHeader(row: SampleRow, next: SampleRow | undefined, { width }: Table): boolean {
  if (isProse(row, next) || !holdsNames(row) || endsInColon(row)) return false;
  if (startsWithHash(row)) return row.width === width && (width > 1 || !/\s/.test(row.source));
  return row.width > 1 && (row.width === width || next?.followsBlank !== true);
}

/** A smaller table above the main one is still the file's first, and must not pass unchecked as titles. */
function headsOwnTable(row: SampleRow, above: readonly SampleRow[], full: SampleRow): boolean {
  const own = above.filter(({ number, width }) => number > row.number && width === row.width);
  if (startsWithHash(row) || filledCells(row).length < 2) return false;
  // A log that gains a column writes its header again.
  const isRepeated = filledCells(row).every(({ text }) => full.cells.some((cell) => cell.text === text));
  if (isRepeated && own.length > 0) return true;
  // Pairs are export details, unless values stand where their labels would.
  if (filledCells(row).length === 2 && own.some(startsWithLabel)) return false;
  if (own.length >= 2 && !own.some(startsWithLabel) && startsWithLabel(row)) return true;
  return own.length > MOST_DETAILS || (own.length >= 2 && contrast(row, own) > 0);
}
