/**
 * Finds a header whose cells do not line up with the columns, though its names do. Reading the names into their
 * columns is a guess, so each misfit is reported as one problem of the header.
 */
import { commonest } from "../sniffer/statistics";
import { COMMON_DELIMITERS } from "../syntax/flavor";
import { headerKey } from "../syntax/header-key";
import { cursorOver } from "../syntax/row-cursor";
import { isQuoted, type ScannedRow } from "../syntax/scanned-row";
import { cellKind } from "../values/cell-kind";

export type HeaderMisfit =
  /** Each row starts with a label that the header has no name for, as R's `write.table` writes it. */
  | { readonly kind: "row-labels"; readonly names: readonly string[] }
  /** The header is written with another delimiter than the rows. */
  | { readonly kind: "delimiter"; readonly names: readonly string[]; readonly delimiter: string };

/** Header keys that would suit a column of row numbers, and those that would suit one of other labels. */
const NAMES_NUMBERS = /^(?:#|n|no|nr|num|number|index|idx|row|line|rank|pos|position|seq|step)$|id$/;
const NAMES_LABELS =
  /(?:id|name|code|key|label|title)$|^(?:sku|item|product|article|model|gene|sample|city|country|state|region|team|user|person|customer|category|type|month|day)$/;

export function findHeaderMisfit(header: ScannedRow, rows: readonly ScannedRow[]): HeaderMisfit | undefined {
  const width = commonest(rows.map(({ cells }) => cells.length)) ?? 0;
  if (width <= header.cells.length) return undefined;
  // A few damaged rows do not change how the rest are written, but rows that fit the header speak for it.
  const fitting = rows.filter(({ cells }) => cells.length === width);
  const anyFitsHeader = rows.some(({ cells }) => cells.length === header.cells.length);
  if (fitting.length < (anyFitsHeader ? 0.8 : 0.6) * rows.length) return undefined;
  if (header.cells.length === 1) {
    for (const delimiter of COMMON_DELIMITERS) {
      const cursor = cursorOver(header.source, { ...header.flavor, delimiter, header: 1 });
      if (cursor.next() && cursor.scanner.count === width)
        return { kind: "delimiter", names: cursor.cellTexts(), delimiter };
    }
  }
  if (width !== header.cells.length + 1 || !startWithLabels(header, fitting)) return undefined;
  return { kind: "row-labels", names: ["", ...header.cells.map(({ text }) => text)] };
}

/** The missing name may as well be the last. It is the first only if the first name does not suit the first column. */
function startWithLabels(header: ScannedRow, rows: readonly ScannedRow[]): boolean {
  const labels = rows.map((row) => row.cellText(0).trim());
  const areKeys = rows.length > 1 && !labels.includes("") && new Set(labels).size === labels.length;
  if (!areKeys || rows.every(({ cells }) => cells.at(-1)?.text.trim() === "")) return false;
  // R quotes its labels even where they are numbers, and no other number.
  const isNumber = (text: string): boolean => cellKind(text.trim()) === "number";
  const hasBareNumbers = rows.some(({ cells }) => cells.some((cell) => !isQuoted(cell) && isNumber(cell.text)));
  const areQuoted = header.cells.every(isQuoted) && rows.every((row) => isQuoted(row.cellAt(0)));
  if (areQuoted && hasBareNumbers && labels.every(isNumber)) return true;

  const firstName = headerKey(header.cellText(0));
  // The numbers of damaged rows are missing here.
  const countsRows = (label: string, nth: number): boolean =>
    /^\d+$/.test(label) && Number(label) > nth && Number(label) <= (rows[nth]?.number ?? 0) - header.number;
  if (labels.every(countsRows)) return !NAMES_NUMBERS.test(firstName);
  if (NAMES_LABELS.test(firstName) || labels.some((label) => cellKind(label) !== "text")) return false;
  const holdsNumbers = ({ cells }: ScannedRow): boolean =>
    cells.slice(1).every(({ text }) => ["number", "missing"].includes(cellKind(text.trim())));
  return header.cells.length > 1 && (rows.every(holdsNumbers) || (areQuoted && hasBareNumbers));
}
