import { contrast, countKnown, holdsNames } from "./header-evidence";
import { filledCells, type SampleRow, type Table } from "./table";
import { firstTableRow } from "./titles";

/** The rules' names are looked for this far down. */
const ROWS_SEARCHED = 40;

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
  return best ?? rows.slice(0, top).find((row, index) => headsKnownTable(row, rows[index + 1], known));
}

/** Where the table's top holds none of the rules' names, one name in the header of a table above it is enough. */
function headsKnownTable(row: SampleRow, next: SampleRow | undefined, known: ReadonlySet<string>): boolean {
  const hasRows = row.width > 1 && next?.width === row.width && !next.followsBlank;
  return hasRows && holdsNames(row) && !row.cells[0]?.text.endsWith(":") && countKnown(row, known) > 0;
}
