/**
 * Reads a file once more for some of its data rows. The first reading noted where each row starts, so the others are not
 * even scanned.
 */
import type { CheckedRow } from "../checking/checked-row";
import type { GroupingCursor } from "../checking/grouping-cursor";
import { NO_KEYS } from "../checking/keys";
import type { RowChecker } from "../checking/row-checker";
import { RowStream } from "../checking/row-stream";
import { CsvError } from "../errors";
import type { Diagnosis } from "../problems/diagnosis";
import type { ComparedFile } from "./compared-file";
import { NONE, SELF_CONTAINED } from "./fingerprint-parts";
import type { Fingerprints } from "./fingerprints";
import { hasFaults } from "./new-problems";
import { CHECK, READ } from "./reading-plan";

const NO_PROBLEMS: readonly Diagnosis[] = [];

/** Takes the rows with `READ` that a reading passes on its way to a later one. */
export interface RowHolder {
  /** For a `SELF_CONTAINED` row that was not scanned. */
  holdSource(nth: number, source: string): void;
  /** For the row that the cursor is on. */
  holdCurrent(nth: number): void;
}

export class DataRows {
  /** The last data row that was passed.  */
  nth = NONE;
  readonly cursor: GroupingCursor;
  /** The last row that a holder had the chance to take. */
  private left = NONE;

  private constructor(
    readonly stream: RowStream,
    private readonly name: string,
    private readonly rows: Fingerprints,
    private readonly needs: Uint8Array,
  ) {
    this.cursor = stream.cursor;
  }

  /** `needs` says what to do with each data row. */
  static async open(file: ComparedFile, rows: Fingerprints, needs: Uint8Array): Promise<DataRows> {
    const stream = await RowStream.open(file.text(), { ...file.options, reread: () => file.text() });
    return new DataRows(stream, file.name, rows, needs);
  }

  /** Whether the cursor is on this row. */
  isOn(nth: number): boolean {
    return nth === this.nth && nth !== this.left;
  }

  has(nth: number, need: number): boolean {
    return ((this.needs[nth] ?? 0) & need) !== 0;
  }

  /** Those of the current row, or none if it has no error or warning. */
  problems(): readonly Diagnosis[] {
    const { stream, cursor } = this;
    if (this.has(this.nth, CHECK)) return hasFaults(stream.result) ? stream.keep().diagnoses : NO_PROBLEMS;
    return checkAlone(stream.checker, cursor)?.diagnoses ?? NO_PROBLEMS;
  }

  /** Those of the current row. Throws unless they are the cells that were compared. */
  cells(): string[] {
    if (!this.rows.isReadAgainBy(this.cursor.scanner, this.nth)) throw this.changedMeanwhile();
    return this.cursor.cellTexts();
  }

  /**
   * Moves on to a row, unless it has been passed. False if more text must be read first. A holder may get that row's
   * source too, and then the cursor is not on it.
   */
  reach(target: number, holder?: RowHolder): boolean {
    const { stream, rows, cursor } = this;
    while (this.nth < target) {
      if (this.left < this.nth && this.has(this.nth, READ)) holder?.holdCurrent(this.nth);
      const stop = holder ? target + 1 : target;
      if (this.nth + 1 < stop) this.skipToward(stop, holder);
      this.left = this.nth;
      if (this.nth === target) break;
      const isData = cursor.row + 1 === rows.rowOf(this.nth + 1);
      if (!(isData && this.has(this.nth + 1, CHECK) ? stream.next() : cursor.next())) return false;
      if (isData !== (cursor.kind === "data")) throw this.changedMeanwhile();
      if (isData) this.nth++;
    }
    return true;
  }

  async fill(): Promise<void> {
    if (!(await this.stream.fill())) throw this.changedMeanwhile();
  }

  changedMeanwhile(): CsvError {
    return changedMeanwhile(this.name);
  }

  /** Passes the rows that need no scan, as far as the text at hand reaches. */
  private skipToward(target: number, holder: RowHolder | undefined): void {
    const { rows, cursor, needs } = this;
    const first = this.nth + 1;
    let next = first;
    for (; next < target && rows.isAtHand(cursor, next + 1); next++) {
      if (needs[next] === 0) continue;
      const source = needs[next] === READ && rows.has(next, SELF_CONTAINED) ? rows.sourceAtHand(cursor, next) : "";
      if (source === "") break;
      holder?.holdSource(next, source);
    }
    while (next > first && !rows.skipTo(cursor, next)) next--;
    this.nth = next - 1;
  }
}

/** Checks a row that no rule holds against another. Undefined if it has no error or warning. */
export function checkAlone(checker: RowChecker, cursor: GroupingCursor): CheckedRow | undefined {
  const result = checker.check(cursor, NO_KEYS);
  return hasFaults(result) ? checker.keep(cursor, result, NO_KEYS) : undefined;
}

export function changedMeanwhile(name: string): CsvError {
  return new CsvError(`${name} changed during the comparison. Please try again.`);
}
