/**
 * Compares two files, for the command line, the library and the editor alike. It pairs their rows by hashes alone, so it
 * holds no text; `readChanges` then gives the cells. Every data row of either file has exactly one place in the result.
 */
import type { Diagnosis } from "../problems/diagnosis";
import { eachNumber, type Work } from "../table/work";
import { type ColumnPair, ColumnPairs } from "./column-pairs";
import { type ComparedFile, openBoth, type OpenedFile, readFingerprints, type Reading } from "./compared-file";
import { earlyChecks } from "./early-checks";
import { Fingerprints, NONE } from "./fingerprints";
import { heldGuess, type Key, keyFromData, keyFromRules, statedKey } from "./key";
import { FileProblems } from "./new-problems";
import { type KeyFaults, pairByKey } from "./pair-by-key";
import { pairBySequence } from "./pair-by-sequence";
import { RowHasher } from "./row-hasher";
import { DIFFERENT, RowPairs } from "./row-pairs";

export type ChangeKind = "added" | "removed" | "changed" | "unchanged";

export interface CompareOptions {
  /** Gives the key's names, an empty list for no key, or undefined to have it found. */
  readonly key?: ((columns: ColumnPairs) => readonly string[] | undefined) | undefined;
  /** The key that an earlier comparison guessed. It spares a new guess, if both files still have its columns. */
  readonly earlierGuess?: readonly ColumnPair[] | undefined;
  /** Runs long work that reads no text. By default it runs without a pause. */
  readonly slice?: <Result>(work: Work<Result>) => Promise<Result>;
}

/** A file that has been read to its end. */
export interface ReadFile extends OpenedFile, Reading {
  /** Undefined without a key. */
  readonly keyFaults: KeyFaults | undefined;
}

export async function compareFiles(
  oldFile: ComparedFile,
  file: ComparedFile,
  { key: keyNames, earlierGuess, slice = runToEnd }: CompareOptions = {},
): Promise<Comparison> {
  const [before, after] = await openBoth(oldFile, file);
  const columns = new ColumnPairs(before.layout, after.layout);
  const names = keyNames?.(columns);
  const key = names
    ? statedKey(columns, names)
    : (keyFromRules(columns) ??
      heldGuess(columns, earlierGuess) ??
      (await slice(keyFromData(columns, before.sample, after.sample))));

  const fingerprintsOf = ({ layout, utf16Writer }: OpenedFile, indexOf: (column: ColumnPair) => number): Fingerprints =>
    new Fingerprints(new RowHasher(columns.shared.map(indexOf), key.columns.map(indexOf), layout.width, utf16Writer));
  const oldRows = fingerprintsOf(before, ({ oldIndex }) => oldIndex);
  const rows = fingerprintsOf(after, ({ index }) => index);
  const problems = new FileProblems();
  const oldReading = await readFingerprints(before, oldRows, (found) => problems.addOld(found));
  rows.reserve(Math.ceil(1.1 * oldRows.count));
  const shouldCheck = earlyChecks(columns, key, oldRows, rows);
  const reading = await readFingerprints(after, rows, (found) => problems.addNew(found), shouldCheck);

  const pairs = new RowPairs(oldRows, rows);
  const [oldFaults, faults] = key.columns.length > 0 ? await slice(pairByKey(pairs)) : [];
  // Without a column in common, every row would equal every other.
  if (key.columns.length === 0 && columns.shared.length > 0) await slice(pairBySequence(pairs));
  const oldRead = { ...before, ...oldReading, keyFaults: oldFaults };
  const newRead = { ...after, ...reading, keyFaults: faults };
  return slice(new Comparison(oldRead, newRead, columns, key, pairs, problems.added).arrange());
}

/** The rows of both files in one order: that of the new file, with each removed row below the row that it followed. */
export class Comparison {
  size = 0;
  readonly counts: Record<ChangeKind, number> = { added: 0, removed: 0, changed: 0, unchanged: 0 };
  /** A new data row, or the complement (`~`) of a removed one. */
  private readonly order: Int32Array;

  constructor(
    readonly oldFile: ReadFile,
    readonly file: ReadFile,
    readonly columns: ColumnPairs,
    readonly key: Key,
    readonly pairs: RowPairs,
    /** The new problems that belong to no data row. */
    readonly fileProblems: readonly Diagnosis[],
  ) {
    this.order = new Int32Array(pairs.rows.count + pairs.oldRows.count);
  }

  get differs(): boolean {
    return this.counts.unchanged < this.size || this.columns.differ;
  }

  /** The new data row at a place, or `NONE`. */
  newAt(place: number): number {
    return Math.max(NONE, this.order[place] ?? NONE);
  }

  /** The old data row at a place, or `NONE`. */
  oldAt(place: number): number {
    const entry = this.order[place] ?? 0;
    return entry < 0 ? ~entry : this.pairs.oldOf(entry);
  }

  /** The number in the new file of the row at a place, or 0. */
  rowAt(place: number): number {
    return this.pairs.rows.rowOf(this.newAt(place));
  }

  oldRowAt(place: number): number {
    return this.pairs.oldRows.rowOf(this.oldAt(place));
  }

  kindAt(place: number): ChangeKind {
    return this.kindOf(this.oldAt(place), this.newAt(place));
  }

  kindOf(oldNth: number, nth: number): ChangeKind {
    if (oldNth === NONE) return "added";
    if (nth === NONE) return "removed";
    return this.pairs.states[nth] === DIFFERENT ? "changed" : "unchanged";
  }

  /** Fills in the order and the counts. `compareFiles` has done so. */
  *arrange(): Work<this> {
    const { pairs, order, counts } = this;
    const addRemoved = (from: number): void => {
      for (let oldNth = from; oldNth < pairs.oldRows.count && pairs.newOf(oldNth) === NONE; oldNth++) {
        order[this.size++] = ~oldNth;
        counts.removed++;
      }
    };
    addRemoved(0);
    yield* eachNumber(0, pairs.rows.count - 1, (nth) => {
      const oldNth = pairs.oldOf(nth);
      order[this.size++] = nth;
      if (oldNth === NONE) counts.added++;
      else if (pairs.states[nth] === DIFFERENT) counts.changed++;
      else counts.unchanged++;
      // Only a different row can be a removed one, and the states are small enough to stay in the cache.
      if (oldNth !== NONE && pairs.oldStates[oldNth + 1] === DIFFERENT) addRemoved(oldNth + 1);
    });
    return this;
  }
}

function runToEnd<Result>(work: Work<Result>): Promise<Result> {
  for (;;) {
    const step = work.next();
    if (step.done) return Promise.resolve(step.value);
  }
}
