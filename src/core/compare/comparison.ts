/**
 * Compares two files, for the command line, the library and the editor alike. It pairs their rows by hashes alone, so it
 * holds no text; `readChanges` then gives the cells. Every data row of either file has exactly one place in the result.
 */
import type { Diagnosis } from "../problems/diagnosis";
import { eachNumber, type Work } from "../table/work";
import type { ColumnPairs } from "./column-pairs";
import { type ComparedFile, type CompareOptions, type OpenedFile, type OpenedPair, openPair } from "./compared-file";
import { NONE } from "./fingerprint-parts";
import { type OldReading, type Reading, readNewFile, readOldFile } from "./first-reading";
import type { Key } from "./key";
import { indexByKey, type KeyFaults, pairByKey } from "./pair-by-key";
import { pairBySequence } from "./pair-by-sequence";
import { DIFFERENT, RowPairs } from "./row-pairs";
import { runToEnd, type Slice } from "./slice";

export type ChangeKind = "added" | "removed" | "changed" | "unchanged";

/** A file that has been read to its end. */
export interface ReadFile extends OpenedFile, Reading {
  /** Undefined without a key. */
  readonly keyFaults: KeyFaults | undefined;
}

export async function compareFiles(
  oldFile: ComparedFile,
  file: ComparedFile,
  options?: CompareOptions,
): Promise<Comparison> {
  const files = await openPair(oldFile, file, options);
  return compareWithOld(files, Promise.resolve(await readOldFile(files)), options?.slice);
}

/** Reads the new file, while another thread may still read the old one. */
export async function compareWithOld(
  files: OpenedPair,
  old: Promise<OldReading>,
  slice: Slice = runToEnd,
): Promise<Comparison> {
  const { columns, key } = files;
  // A failure of the old file waits here until it is asked for.
  old.catch(() => undefined);
  // If both files fail, it is always the old one that is reported.
  const {
    rows,
    problems: fileProblems,
    ...reading
  } = await readNewFile(files, old).catch(async (error: unknown) => {
    await old;
    throw error;
  });
  const index = key.columns.length > 0 ? await slice(indexByKey(rows)) : undefined;
  const { rows: oldRows, ...oldReading } = await old;
  const problems = await fileProblems.finish();
  const pairs = new RowPairs(oldRows, rows);
  const [oldFaults, faults] = index ? await slice(pairByKey(pairs, index)) : [];
  // Without a column in common, every row would equal every other.
  if (key.columns.length === 0 && columns.shared.length > 0) await slice(pairBySequence(pairs));
  const oldFile = { ...files.oldFile, ...oldReading, keyFaults: oldFaults };
  const file = { ...files.file, ...reading, keyFaults: faults };
  return slice(new Comparison(oldFile, file, columns, key, pairs, problems).arrange());
}

/** The rows of both files in one order: that of the new file, with each removed row below the row that it followed. */
export class PairedFiles<File extends OpenedFile = OpenedFile> implements OpenedPair {
  size = 0;
  readonly counts: Record<ChangeKind, number> = { added: 0, removed: 0, changed: 0, unchanged: 0 };
  /** A new data row, or the complement (`~`) of a removed one. */
  private readonly order: Int32Array;

  constructor(
    readonly oldFile: File,
    readonly file: File,
    readonly columns: ColumnPairs,
    readonly key: Key,
    readonly pairs: RowPairs,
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

/** Paired files, with all else that their first readings showed. */
export class Comparison extends PairedFiles<ReadFile> {
  constructor(
    oldFile: ReadFile,
    file: ReadFile,
    columns: ColumnPairs,
    key: Key,
    pairs: RowPairs,
    /** The new problems that belong to no data row. */
    readonly fileProblems: readonly Diagnosis[],
  ) {
    super(oldFile, file, columns, key, pairs);
  }
}
