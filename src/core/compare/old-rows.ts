/**
 * Gives the old file's rows in any order, from one reading of it. A row that comes before its turn is held, mostly just
 * as it is written, and is scanned and checked only when its turn comes.
 */
import { Scanner } from "../syntax/scanner";
import type { ColumnPairs } from "./column-pairs";
import { checkAlone, type DataRows, type RowHolder } from "./data-rows";
import { NONE, SELF_CONTAINED } from "./fingerprint-parts";
import { oldSignatures } from "./new-problems";
import { CHECK, READ } from "./reading-plan";
import { DIFFERENT, type RowPairs } from "./row-pairs";
import type { RowStore } from "./row-store";

/** Stands for the rows below a held one. A `SELF_CONTAINED` row was not the last of its paragraph. */
const NEXT_LINE = "x";

/** Where rows are held. One round after another uses it. */
export interface HeldRows {
  /** The source of a `SELF_CONTAINED` row, and the cells of any other as JSON. */
  readonly texts: RowStore;
  /** As JSON, for the rows that could not be checked later. */
  readonly signatures: RowStore;
}

export class OldRows implements RowHolder {
  /** The current row as it is written. Empty if the reading is on it, or it is held by its cells. */
  source = "";
  /** Takes what `prefetch` reads, or the compiler would leave the reads out. */
  prefetched = 0;
  private nth = NONE;
  private readonly texts: RowStore;
  private readonly signatures: RowStore;
  private readonly heldScanner: Scanner;

  /** `needs` must be those of the reading. */
  constructor(
    readonly reading: DataRows,
    private readonly needs: Uint8Array,
    private readonly columns: ColumnPairs,
    private readonly pairs: RowPairs,
    held: HeldRows,
  ) {
    this.texts = held.texts;
    this.signatures = held.signatures;
    this.heldScanner = new Scanner(columns.oldLayout.flavor);
  }

  /** Makes a row with `READ` the current one. False if the file must be read on first. */
  reach(nth: number): boolean {
    const { reading } = this;
    if (nth !== this.nth) this.source = "";
    this.nth = nth;
    if (!reading.reach(nth, this)) return false;
    this.release(nth);
    if (reading.isOn(nth)) this.source = "";
    else if (this.source === "" && this.pairs.oldRows.has(nth, SELF_CONTAINED)) this.source = this.texts.get(nth);
    return true;
  }

  /** On the current row. Undefined if that is held by its cells, since it could not be scanned again by itself. */
  scan(): Scanner | undefined {
    const { heldScanner, reading, source } = this;
    if (source === "") return reading.isOn(this.nth) ? reading.cursor.scanner : undefined;
    heldScanner.load(source, true);
    if (heldScanner.scan(0, this.columns.oldLayout.width) !== "row") throw reading.changedMeanwhile();
    return heldScanner;
  }

  /** Brings the held ones among these rows into the processor's cache, as `RowGroups.prefetch` does. */
  prefetch(nths: Int32Array): void {
    this.prefetched = this.pairs.oldRows.touch(nths, nths.length) ^ this.texts.touch(nths);
  }

  /** Says that the row's turn is over, so that it is not held. */
  release(nth: number): void {
    this.needs[nth] = (this.needs[nth] ?? 0) & ~READ;
  }

  /** Throws unless they are the cells that were compared. */
  cells(): string[] {
    const { nth } = this;
    const scanner = this.scan();
    if (!scanner) return JSON.parse(this.texts.get(nth) || "[]") as string[];
    if (!this.pairs.oldRows.isReadAgainBy(scanner, nth)) throw this.reading.changedMeanwhile();
    return Array.from({ length: scanner.count }, (_, index) => scanner.cellText(index));
  }

  /** The signatures of the current row's errors and warnings. */
  problems(): readonly string[] {
    const { reading, nth, columns } = this;
    if (reading.isOn(nth)) return oldSignatures(reading.problems(), columns);
    if (!this.canBeCheckedLater(nth)) return JSON.parse(this.signatures.get(nth) || "[]") as string[];
    const { checker } = reading.stream;
    const cursor = checker.cursorAt({ offset: 0, row: this.pairs.oldRows.rowOf(nth), line: 1 });
    cursor.append(this.source + NEXT_LINE);
    cursor.finish();
    cursor.next();
    return oldSignatures(checkAlone(checker, cursor)?.diagnoses ?? [], columns);
  }

  holdSource(nth: number, source: string): void {
    if (nth === this.nth) this.source = source;
    else this.texts.put(nth, source);
  }

  holdCurrent(nth: number): void {
    const { reading, pairs, columns } = this;
    const problems = this.canBeCheckedLater(nth) ? [] : reading.problems();
    if (problems.length > 0) this.signatures.put(nth, JSON.stringify(oldSignatures(problems, columns)));
    // Under rules across rows every row passes here. Of an equal one that is checked, the new row has all that is shown.
    if (reading.has(nth, CHECK) && pairs.oldStates[nth] !== DIFFERENT && columns.removed.length === 0) return;
    const isSelfContained = pairs.oldRows.has(nth, SELF_CONTAINED);
    this.texts.put(nth, isSelfContained ? reading.cursor.rowSource() : JSON.stringify(reading.cells()));
  }

  private canBeCheckedLater(nth: number): boolean {
    return !this.reading.has(nth, CHECK) && this.pairs.oldRows.has(nth, SELF_CONTAINED);
  }
}
