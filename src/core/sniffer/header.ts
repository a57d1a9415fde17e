/**
 * Finds the header's row number. Rows above it go unchecked, so in doubt the earlier row wins: a table must not pass
 * for titles.
 */
import { QUOTED } from "../syntax/cell-flags";
import { isValue } from "../values/cell-kind";
import { countKnown, headerScore, holdsNames } from "./header-evidence";
import {
  filledCells,
  hasOtherDelimiter,
  isPlainComment,
  type SampleCell,
  sampleColumn,
  type SampleRow,
  type SampleTable,
} from "./sample";
import { commonest, shareOf } from "./statistics";

/** The rules' names are looked for this far down. */
const ROWS_SEARCHED = 40;
/** More rows than this are a table, and no export details. */
const MAX_DETAILS = 16;
/** Below the first row of a header. */
const MAX_STACKED_ROWS = 3;
const MAX_TITLES_OVER_ONE_COLUMN = 4;
const COLUMN_NAME = /^(?:\w+[ _-])?(?:names?|id|sku|code|title|city|country|word|value|item|product|e-?mail|url|tag)$/i;

/** The header's row number. It is false if the table's first row is plainly data, unless a header `mustExist`. */
export function findHeader(table: SampleTable, known: ReadonlySet<string>, mustExist: boolean): number | false {
  const first = firstTableRow(table);
  if (!first) return (table.rows.at(-1)?.number ?? 0) + 1;
  const named = rowOfKnownNames(table, first, known);
  if (named) return named.number;
  const score = headerScore(first, table.plainRows);
  const isLikeData = score < 0 || (score === 0 && onlyLacksValues(first, table));
  const isData = pairsEqualPhrases(first, table) || (isLikeData && !numbersGroups(first, table));
  return mustExist || !isData ? first.number : false;
}

/** A file of translations into its own language says everything twice. A header would name its columns apart. */
function pairsEqualPhrases(row: SampleRow, { plainRows }: SampleTable): boolean {
  const isPair = ({ cells: [first, second] }: SampleRow): boolean =>
    first?.kind !== "missing" && first?.text === second?.text;
  const below = plainRows.filter(({ number }) => number > row.number);
  return isPair(row) && below.length > 1 && shareOf(below, isPair) > 0.5;
}

/** `plate,1,1,2,2` is the top of a stacked header if it names a column of values, and a row of names follows soon. */
function numbersGroups(row: SampleRow, { plainRows }: SampleTable): boolean {
  const below = plainRows.filter(({ number }) => number > row.number);
  const depth = below.slice(0, MAX_STACKED_ROWS).findIndex(holdsNames) + 1;
  const [stacked, body] = [[row, ...below.slice(0, depth)], below.slice(depth)];
  const hasGroups = new Set(row.cells.map(({ text }) => text)).size < row.cells.length;
  const startsWithValue = ({ cells }: SampleRow): boolean => isValue(cells[0]?.kind ?? "text");
  const isOverValues =
    body.length > 1 && !body.some(holdsNames) && (body.every(startsWithValue) || row.cells[0]?.text === "");
  return depth > 0 && hasGroups && isOverValues && !stacked.some(startsWithValue);
}

/** `Ann,Leeds,` above `Bo,York,4` is a record without its number: a header would name that column. */
function onlyLacksValues(row: SampleRow, { plainRows }: SampleTable): boolean {
  const below = plainRows.filter(({ number }) => number > row.number);
  const letterCase = (text: string): string => `${/^\p{Lu}/u.test(text)} ${/\p{Ll}/u.test(text)}`;
  // An index column has no name by custom, so the first does not count.
  const lacksValue = row.cells.some(({ kind }, index) => {
    const column = index > 0 && kind === "missing" ? sampleColumn(below, index) : [];
    return column.length > 1 && column.every((cell) => isValue(cell.kind));
  });
  const isLikeColumn = ({ text, kind }: SampleCell, index: number): boolean =>
    kind === "missing" ||
    (!COLUMN_NAME.test(text) &&
      shareOf(sampleColumn(below, index), (cell) => cell.kind === kind && letterCase(cell.text) === letterCase(text)) >
        0.5);
  return lacksValue && row.cells.every(isLikeColumn);
}

function rowOfKnownNames({ rows }: SampleTable, first: SampleRow, known: ReadonlySet<string>): SampleRow | undefined {
  const top = rows.indexOf(first);
  let best: SampleRow | undefined;
  let bestCount = 0;
  rows.slice(0, top + ROWS_SEARCHED).forEach((row, index) => {
    if (index !== top && !holdsNames(row)) return;
    const count = countKnown(row, known);
    const filled = filledCells(row).length;
    // Away from the table's top, a name or two may be a title or a value that happens to match.
    const isAtTop =
      index === top || (index === top + 1 && (count > 1 || first.width === 1 || headerScore(row, rows) > 0));
    const isConvincing = isAtTop || (2 * count > filled && (count > 1 || first.width === 1));
    if (isConvincing && (count > bestCount || (count === bestCount && count > 0 && index === top)))
      [best, bestCount] = [row, count];
  });
  return best ?? rows.slice(0, top).find((row, index) => headsKnownTable(row, rows[index + 1], known));
}

/** Where the table's top holds none of the rules' names, one name in the header of a table above it is enough. */
function headsKnownTable(row: SampleRow, next: SampleRow | undefined, known: ReadonlySet<string>): boolean {
  const hasRows = row.width > 1 && next?.width === row.width && !next.followsBlank;
  return hasRows && holdsNames(row) && !endsInColon(row) && countKnown(row, known) > 0;
}

/**
 * The first row that is no title, export detail or comment. It starts from `fullRow`, the first that is as wide and as
 * filled as the table's rows, and then asks whether a row above or below that one is the header.
 */
function firstTableRow(table: SampleTable): SampleRow | undefined {
  const { rows, plainRows } = table;
  const underTitle = table.width === 1 ? nameUnderTitle(table) : undefined;
  if (underTitle) return underTitle;
  const start = rows.findIndex((row, index) => !mayStandAbove(row, rows[index + 1], table));
  const above = start < 0 ? rows : rows.slice(0, start);
  const candidates = above.filter((row, index) => mayBeHeader(row, rows[index + 1], table));
  const fullRow = rows[start];
  if (!fullRow)
    return candidates[0] ?? plainRows[0] ?? (rows.length === 1 ? rows.find(({ width }) => width > 1) : undefined);

  return (
    candidates.find((row) => headsOwnTable(row, above, fullRow)) ??
    (isClearHeader(fullRow, table) ? fullRow : undefined) ??
    headerAfterDetails(fullRow, rows.slice(start + 1, start + MAX_DETAILS), table) ??
    oneCellHeader(fullRow, above, table) ??
    headerWithColon(fullRow, above) ??
    firstHashRow(fullRow, above, table) ??
    headerOfOtherWidth(fullRow, candidates, table) ??
    fullRow
  );
}

function isClearHeader(row: SampleRow, { plainRows }: SampleTable): boolean {
  return holdsNames(row) && headerScore(row, plainRows) > 0;
}

/** Export details may be as wide as the table. Then a blank row sets them off. */
function headerAfterDetails(
  fullRow: SampleRow,
  below: readonly SampleRow[],
  table: SampleTable,
): SampleRow | undefined {
  const row = below.find(({ followsBlank }) => followsBlank);
  const isFilled = row && filledCells(row).length >= Math.max(2, filledCells(fullRow).length);
  if (!isFilled || !isClearHeader(row, table)) return undefined;
  // Details are few beside their table. Otherwise the rows above the blank one are a table too, and the file's first.
  const ownRows = below.slice(0, below.indexOf(row));
  const later = table.plainRows.filter(({ number }) => number > row.number);
  const isTable = holdsNames(fullRow) && ownRows.length >= 2 && ownRows.every(({ width }) => width === fullRow.width);
  const mayBeDetails =
    fullRow.width === 2 &&
    ownRows.every(startsWithLabel) &&
    !ownRows.every(({ cells }) => cells[1]?.kind === "address");
  const hasRecords = headerScore(fullRow, ownRows) > 0 && !mayBeDetails;
  const isLarger = ownRows.length > later.length && (fullRow.width > 2 || row.width === 2);
  return isTable && !endsInColon(fullRow) && (hasRecords || isLarger) ? undefined : row;
}

/** In one column a title is as wide as the table, so only a blank row and the look of the rows tell it. */
function nameUnderTitle({ plainRows }: SampleTable): SampleRow | undefined {
  const index = plainRows.findIndex(({ followsBlank }, nth) => followsBlank && nth > 0);
  const [titles, name, values] = [plainRows.slice(0, index), plainRows[index], plainRows.slice(index + 1)];
  if (!name || index > MAX_TITLES_OVER_ONE_COLUMN || values.length === 0 || !holdsNames(name)) return undefined;
  if (values.some(({ followsBlank }) => followsBlank) || !titles.every(holdsNames)) return undefined;
  const isCapitalized = ({ source }: SampleRow): boolean => /^[A-Z]/.test(source);
  const standsOut = !isCapitalized(name) && [...titles, ...values].every(isCapitalized);
  const isNamed = headerScore(name, values) > 0 || standsOut || COLUMN_NAME.test(name.source.trim());
  return isNamed ? name : undefined;
}

/** A header is one cell if it has another delimiter than its rows, or if R wrote one name above labels and values. */
function oneCellHeader(fullRow: SampleRow, above: readonly SampleRow[], table: SampleTable): SampleRow | undefined {
  const row = above.at(-1);
  if (row?.width !== 1 || fullRow.followsBlank) return undefined;
  const isQuoted = ({ cells }: SampleRow): boolean => cells[0]?.flags === QUOTED;
  const namesValues =
    fullRow.width === 2 && above.length === 1 && isQuoted(row) && isQuoted(fullRow) && !row.source.includes(" ");
  return hasOtherDelimiter(row, table) || (namesValues && !holdsNames(fullRow)) ? row : undefined;
}

/** A lone `Term:,Meaning` right above rows of its width is no export detail. */
function headerWithColon(fullRow: SampleRow, above: readonly SampleRow[]): SampleRow | undefined {
  const [row, ...others] = above.filter(endsInColon);
  const isOnTop = row?.number === fullRow.number - 1 && others.length === 0;
  return isOnTop && holdsNames(row) && filledCells(row).length === fullRow.width ? row : undefined;
}

/** Rows such as `#ffa500,orange` are of the table if they are like the rows below them. */
function firstHashRow(fullRow: SampleRow, above: readonly SampleRow[], table: SampleTable): SampleRow | undefined {
  const body = [fullRow, ...table.plainRows.filter(({ number }) => number > fullRow.number)];
  let first: SampleRow | undefined;
  for (const row of above.toReversed()) {
    const difference = headerScore(row, body);
    const isAlike = row.width === fullRow.width && row.width > 1 && difference <= 0;
    const isAdjacent = row.number === (first ?? fullRow).number - 1;
    if (!isAdjacent || !isAlike || !startsWithHash(row) || isProse(row, fullRow)) break;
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
function headerOfOtherWidth(
  fullRow: SampleRow,
  candidates: readonly SampleRow[],
  table: SampleTable,
): SampleRow | undefined {
  const isData =
    headerScore(fullRow, table.plainRows) < 0 ||
    !holdsNames(fullRow) ||
    (fullRow === table.plainRows.at(-1) && !candidates.some(startsWithHash));
  // A note in a far column makes a spreadsheet pad every row, the header too.
  const usualExtent = commonest(table.plainRows.map(({ cells }) => cells.findLastIndex(({ text }) => text !== "") + 1));
  const isSubstantial = (row: SampleRow): boolean =>
    !isPlainComment(row.source, table.flavor) &&
    (2 * filledCells(row).length > Math.min(table.width, table.extent) || filledCells(row).length === usualExtent);
  const likely = isData ? candidates : candidates.filter(isSubstantial);
  return likely.find((row) => !startsWithHash(row)) ?? likely.at(-1);
}

function startsWithHash({ source }: SampleRow): boolean {
  return source.startsWith("#");
}

/** Whether the row is unlike a full row of the table. */
function mayStandAbove(
  row: SampleRow,
  next: SampleRow | undefined,
  { width, extent, flavor, plainRows }: SampleTable,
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

function mayBeHeader(row: SampleRow, next: SampleRow | undefined, { width }: SampleTable): boolean {
  if (isProse(row, next) || !holdsNames(row) || endsInColon(row)) return false;
  if (startsWithHash(row)) return row.width === width && (width > 1 || !/\s/.test(row.source));
  return row.width > 1 && (row.width === width || next?.followsBlank !== true);
}

/** A smaller table above the main one is still the file's first, and must not pass unchecked as titles. */
function headsOwnTable(row: SampleRow, above: readonly SampleRow[], fullRow: SampleRow): boolean {
  const ownRows = above.filter(({ number, width }) => number > row.number && width === row.width);
  if (startsWithHash(row) || filledCells(row).length < 2) return false;
  // A log that gains a column writes its header again.
  const isRepeated = filledCells(row).every(({ text }) => fullRow.cells.some((cell) => cell.text === text));
  if (isRepeated && ownRows.length > 0) return true;
  // Pairs are export details, unless values stand where their labels would.
  if (filledCells(row).length === 2 && ownRows.some(startsWithLabel)) return false;
  if (ownRows.length >= 2 && !ownRows.some(startsWithLabel) && startsWithLabel(row)) return true;
  return ownRows.length > MAX_DETAILS || (ownRows.length >= 2 && headerScore(row, ownRows) > 0);
}
