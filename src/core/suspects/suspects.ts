/**
 * What a survey concludes: the tests that every row is held against. `find` runs in the row loop, and allocates nothing
 * for a row without a suspect. A row's verdict depends on that row and the survey alone, so rows may come in any order.
 */
import { LONGEST_GUESSED_CELL } from "../columns/guess-column";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import { NO_FORM, CellForms } from "../text/cell-forms";
import type { RowCheck, Suspicion, TestedRow } from "./check";
import { type ColumnSample, UNSEEN, valueEnd, valueStart } from "./column-sample";
import { type ColumnTest, shifted } from "./column-test";
import type { Copy } from "./duplicate-rows";
import type { Excuses } from "./excuses";

export interface Suspect {
  readonly index: number;
  /** Its span counts from the start of the untrimmed cell. */
  readonly suspicion: Suspicion;
}

interface Conclusions {
  /** One for each column without a field, in order. */
  readonly tests: readonly ColumnTest[];
  readonly rowChecks: readonly RowCheck[];
  readonly excuses: Excuses;
  /** By the number of the later row. */
  readonly copies: ReadonlyMap<number, Copy>;
  /** The number of rows that were surveyed, if the file has more. */
  readonly sampleRows: number | undefined;
}

const NONE: readonly Suspect[] = [];

export class Suspects {
  readonly tests: readonly ColumnTest[];
  readonly sampleRows: number | undefined;
  private readonly row: ScannerRow;
  private readonly forms: CellForms;

  constructor(private readonly conclusions: Conclusions) {
    this.tests = conclusions.tests;
    this.sampleRows = conclusions.sampleRows;
    this.row = new ScannerRow(this.tests);
    this.forms = new CellForms(this.tests.length);
  }

  /** Two surveys with the same signature fail the same cells, though their messages may differ. */
  get signature(): string {
    const { tests, rowChecks, excuses, copies } = this.conclusions;
    return JSON.stringify([
      tests.map((test) => [test.index, test.signature()]),
      [...rowChecks, excuses].map((check) => check.signature()),
      [...copies],
    ]);
  }

  /** The suspects of a row of the right width, in the order of their columns. */
  find({ scanner, row: number }: RowCursor): readonly Suspect[] {
    const { row, tests, forms } = this;
    const { text, starts, ends, flags } = scanner;
    row.load(scanner, number);
    for (let nth = 0; nth < tests.length; nth++) {
      const test = tests[nth];
      if (test === undefined) break;
      const { index } = test;
      const start = starts[index] ?? 0;
      const end = ends[index] ?? 0;
      if (start === end) continue;
      const isSlice = ((flags[index] ?? 0) & (ESCAPED | TAIL)) === 0;
      const slot = isSlice ? forms.slotOf(nth, text, start, end) : NO_FORM;
      if (forms.has(slot)) continue;
      if (isSlice && test.passesInRow(text, start, end)) forms.add(slot);
      else this.examine(test, scanner);
    }
    const { rowChecks } = this.conclusions;
    for (let nth = 0; nth < rowChecks.length; nth++) rowChecks[nth]?.check(row);
    return row.found?.sort((a, b) => a.index - b.index) ?? NONE;
  }

  /** What the row is a copy of, if anything. */
  copyAt(cursor: RowCursor): Copy | undefined {
    const { copies } = this.conclusions;
    const copy = copies.size > 0 ? copies.get(cursor.row) : undefined;
    // After an edit, and until the next survey, another row may have this number.
    return copy && cursor.cellText(copy.keyIndex).trim() === copy.key.trim() ? copy : undefined;
  }

  private examine(test: ColumnTest, scanner: Scanner): void {
    const { index } = test;
    const cell = scanner.cellText(index);
    if (test.passesInRow(cell, 0, cell.length)) return;
    for (const suspicion of test.explain(cell)) {
      if (!this.conclusions.excuses.covers(this.row, index, suspicion)) this.row.add({ index, suspicion });
    }
  }
}

/** Looks each cell up at most once, however many checks ask for it. */
class ScannerRow implements TestedRow {
  number = 0;
  found: Suspect[] | undefined;
  private scanner: Scanner | undefined;
  private readonly samples: ColumnSample[] = [];
  private readonly ids: Int32Array;
  /** An id holds while its column's stamp is the row's. */
  private readonly stamps: Float64Array;
  private stamp = 0;
  private readonly suspectIndexes = new Set<number>();

  constructor(tests: readonly ColumnTest[]) {
    for (const { index, sample } of tests) this.samples[index] = sample;
    this.ids = new Int32Array(this.samples.length);
    this.stamps = new Float64Array(this.samples.length);
  }

  load(scanner: Scanner, number: number): void {
    if (this.found) this.suspectIndexes.clear();
    this.scanner = scanner;
    this.number = number;
    this.found = undefined;
    this.stamp++;
  }

  idAt(index: number): number {
    if (this.stamps[index] === this.stamp) return this.ids[index] ?? UNSEEN;
    const { scanner } = this;
    const sample = this.samples[index];
    if (!scanner || !sample) return UNSEEN;
    const isSlice = ((scanner.flags[index] ?? 0) & (ESCAPED | TAIL)) === 0;
    const text = isSlice ? scanner.text : scanner.cellText(index);
    const cellEnd = isSlice ? (scanner.ends[index] ?? 0) : text.length;
    const start = valueStart(text, isSlice ? (scanner.starts[index] ?? 0) : 0, cellEnd);
    const id =
      cellEnd - start > LONGEST_GUESSED_CELL ? UNSEEN : sample.idOf(text, start, valueEnd(text, start, cellEnd));
    this.stamps[index] = this.stamp;
    this.ids[index] = id;
    return id;
  }

  valueAt(index: number): string {
    const cell = this.scanner?.cellText(index) ?? "";
    const start = valueStart(cell, 0, cell.length);
    return cell.slice(start, valueEnd(cell, start, cell.length));
  }

  isSuspect(index: number): boolean {
    return this.found !== undefined && this.suspectIndexes.has(index);
  }

  report(index: number, suspicion: Suspicion): void {
    if (this.isSuspect(index)) return;
    const cell = this.scanner?.cellText(index) ?? "";
    // The value may be right in other rows, so there is no banning it.
    this.add({ index, suspicion: { rule: () => undefined, ...shifted(suspicion, valueStart(cell, 0, cell.length)) } });
  }

  add(suspect: Suspect): void {
    (this.found ??= []).push(suspect);
    this.suspectIndexes.add(suspect.index);
  }
}
