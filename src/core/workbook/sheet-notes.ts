/**
 * Gathers and words what a sheet's text cannot show: formulas without a result, zeros that are only a format, and
 * what is hidden. It keeps one note for each kind and column, so it stays small however long the sheet is.
 */
import { joinWithAnd } from "../checking/summary";
import type { SheetNote } from "../syntax/sheet";
import { cellName, columnName } from "../text/cell-name";
import { counted, formatCount, quoteValue } from "../text/wording";
import type { SheetEntry } from "./contents";
import { EXCEL_COLUMNS } from "./limits";

const MAX_NAMED = 5;

/** The cells of one column that share a note. */
interface Run {
  readonly firstRow: number;
  readonly message: string;
  count: number;
}

export class SheetNotes {
  private readonly missingResults = new Map<number, Run>();
  private readonly paddedNumbers = new Map<number, Run>();
  /** The last index of each range, by its first. */
  private readonly hiddenColumns = new Map<number, number>();
  private readonly firstHiddenRows: number[] = [];
  private hiddenRowCount = 0;

  addMissingResult(row: number, index: number): void {
    addToRun(this.missingResults, row, index, (cell) => {
      const advice = "To store it, open the workbook in a spreadsheet and save it.";
      return `The formula in ${cell} has no stored result, so it was read as empty. ${advice}`;
    });
  }

  addPaddedNumber(row: number, index: number, text: string, digits: number): void {
    addToRun(this.paddedNumbers, row, index, (cell) => {
      const shown = text.padStart(digits, "0");
      return `${cell} holds the number ${text}, and was read so. The leading zeros of ${shown} are only its format.`;
    });
  }

  addHiddenRow(row: number): void {
    if (this.hiddenRowCount++ < MAX_NAMED) this.firstHiddenRows.push(row);
  }

  /** By their indexes. */
  addHiddenColumns(first: number, last: number): void {
    if (first >= 0 && first < EXCEL_COLUMNS) this.hiddenColumns.set(first, last);
  }

  /** Hidden columns past `width` are empty, and need no word. */
  list(width: number): SheetNote[] {
    const columns: string[] = [];
    for (let index = 0, last = -1; index < width; index++) {
      last = Math.max(last, this.hiddenColumns.get(index) ?? -1);
      if (index <= last) columns.push(columnName(index));
    }
    return [
      ...describeRuns("missing-result", "warning", this.missingResults),
      ...describeRuns("formatted-zeros", "info", this.paddedNumbers),
      ...describeHidden("hidden-rows", "Row", this.firstHiddenRows.map(String), this.hiddenRowCount, "read too"),
      ...describeHidden("hidden-columns", "Column", columns, columns.length, "read too"),
    ];
  }
}

export function hiddenSheetNotes(read: SheetEntry, all: readonly SheetEntry[]): SheetNote[] {
  const others = all.filter((sheet) => sheet.isHidden && sheet !== read).map(({ name }) => quoteValue(name));
  return [
    ...describeHidden("hidden-sheets", "Sheet", [quoteValue(read.name)], read.isHidden ? 1 : 0, "read"),
    ...describeHidden("hidden-sheets", "Sheet", others, others.length, "not read"),
  ];
}

function addToRun(runs: Map<number, Run>, row: number, index: number, describe: (cell: string) => string): void {
  const run = runs.get(index);
  if (run) run.count++;
  else runs.set(index, { firstRow: row, message: describe(cellName(row, index)), count: 1 });
}

function describeRuns(code: string, severity: SheetNote["severity"], runs: ReadonlyMap<number, Run>): SheetNote[] {
  return [...runs].map(([index, { firstRow: row, message, count }]) => {
    const more = count > 1 ? ` Likewise in ${counted(count - 1, "more cell")} of column ${columnName(index)}.` : "";
    return { code, severity, message: message + more, cell: { row, index } };
  });
}

function describeHidden(code: string, noun: string, names: string[], count: number, outcome: string): SheetNote[] {
  if (count === 0) return [];
  const rest = count > MAX_NAMED ? [`${formatCount(count - MAX_NAMED)} more`] : [];
  const listed = joinWithAnd([...names.slice(0, MAX_NAMED), ...rest]);
  const opening = count === 1 ? `${noun} ${listed} is hidden, and was` : `${noun}s ${listed} are hidden, and were`;
  return [{ code, severity: "info", message: `${opening} ${outcome}.` }];
}
