/**
 * What a survey concludes: the tests that every row is held against. `find` runs in the row loop, and allocates nothing
 * for a row without a suspect. A row's verdict depends on that row and the survey alone, so rows may come in any order.
 */
import { LONGEST_GUESSED_CELL } from "../columns/guess-column";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import { KnownCells } from "../syntax/known-cells";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import { ABSENT, CellMap } from "../text/cell-map";
import type { DecimalMark } from "../values/number";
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
  readonly decimal: DecimalMark;
}

const NONE: readonly Suspect[] = [];

export class Suspects {
  readonly tests: readonly ColumnTest[];
  readonly sampleRows: number | undefined;
  private readonly row: ScannerRow;
  private known: KnownCells | undefined;

  constructor(private readonly conclusions: Conclusions) {
    this.tests = conclusions.tests;
    this.sampleRows = conclusions.sampleRows;
    this.row = new ScannerRow(this.tests);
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
    const { row, tests } = this;
    const known = (this.known ??= this.knownCells(scanner));
    row.load(scanner, number);
    for (let at = 0, count = known.findUnknown(scanner); at < count; at++) {
      const nth = known.unknown[at] ?? 0;
      const test = tests[nth];
      if (test !== undefined && this.checkCell(test, scanner)) known.add(scanner, nth);
    }
    return this.checkRow()?.sort((a, b) => a.index - b.index) ?? NONE;
  }

  /** How many of the next `most` rows of the scanner's block, in a row, have no cell that is suspect by itself. */
  countKnownRows(scanner: Scanner, most: number): number {
    return this.tests.length > 0 ? (this.known?.countKnownRows(scanner, most) ?? 0) : most;
  }

  /** How many of those are no copy either, and have no suspect that only the whole row shows. They must be well formed. */
  countSoundRows({ scanner, row: number }: RowCursor, most: number): number {
    const { rowChecks, copies } = this.conclusions;
    if (rowChecks.length === 0 && copies.size === 0) return most;
    return scanner.countRowsAhead(most, (distance) => {
      this.row.load(scanner, number + distance);
      return !copies.has(number + distance) && this.checkRow() === undefined;
    });
  }

  /** What the row is a copy of, if anything. */
  copyAt(cursor: RowCursor): Copy | undefined {
    const { copies } = this.conclusions;
    const copy = copies.size > 0 ? copies.get(cursor.row) : undefined;
    // After an edit, and until the next survey, another row may have this number.
    return copy && cursor.cellText(copy.keyIndex).trim() === copy.key.trim() ? copy : undefined;
  }

  private knownCells({ flavor }: Scanner): KnownCells {
    return new KnownCells(
      this.tests.map((test) => test.checkedColumn),
      flavor,
      this.conclusions.decimal,
    );
  }

  /** Runs the row checks, and gives all the suspects of the row that is loaded. */
  private checkRow(): Suspect[] | undefined {
    const { rowChecks } = this.conclusions;
    for (let nth = 0; nth < rowChecks.length; nth++) rowChecks[nth]?.check(this.row);
    return this.row.found;
  }

  /** True if the cell passes. */
  private checkCell(test: ColumnTest, scanner: Scanner): boolean {
    const { index } = test;
    const isSlice = (scanner.flagsOf(index) & (ESCAPED | TAIL)) === 0;
    if (isSlice && test.passes(scanner.text, scanner.startOf(index), scanner.endOf(index))) return true;
    const cell = scanner.cellText(index);
    if (test.passes(cell, 0, cell.length)) return true;
    for (const suspicion of test.explain(cell)) {
      if (!this.conclusions.excuses.covers(this.row, index, suspicion)) this.row.add({ index, suspicion });
    }
    return false;
  }
}

/** Looks each cell up at most once, however many checks ask for it. */
class ScannerRow implements TestedRow {
  number = 0;
  found: Suspect[] | undefined;
  private scanner: Scanner | undefined;
  private readonly samples: ColumnSample[] = [];
  private readonly ids: Int32Array;
  /** For each column, by the cell as it is written: its id less `UNSEEN`. */
  private readonly caches: CellMap[] = [];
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
    const id = this.cachedId(scanner, index, sample);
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

  private cachedId(scanner: Scanner, index: number, sample: ColumnSample): number {
    const start = scanner.startOf(index);
    const end = scanner.endOf(index);
    if (scanner.flagsOf(index) & (ESCAPED | TAIL)) return idIn(sample, scanner.cellText(index));
    if (start === end || !scanner.loadRow()) return idIn(sample, scanner.text, start, end);
    const { offset } = scanner.block;
    const cache = (this.caches[index] ??= new CellMap(this.samples.length));
    const cached = cache.find(0, start - offset, end - offset);
    if (cached !== ABSENT) return cached + UNSEEN;
    const id = idIn(sample, scanner.text, start, end);
    cache.find(0, start - offset, end - offset, id - UNSEEN);
    return id;
  }
}

/** The span is an untrimmed cell. */
function idIn(sample: ColumnSample, text: string, cellStart = 0, cellEnd = text.length): number {
  const start = valueStart(text, cellStart, cellEnd);
  return cellEnd - start > LONGEST_GUESSED_CELL ? UNSEEN : sample.idOf(text, start, valueEnd(text, start, cellEnd));
}
