/**
 * Reads both files again, side by side, for the cells and problems of the rows that differ. Only old rows that come
 * before their turn are held, so two files in the same order take no memory for their text.
 */
import type { Diagnosis } from "../problems/diagnosis";
import { allowsCellChecks, CellChecks } from "./cell-checks";
import { ChangedCells } from "./changed-cells";
import type { CellChange } from "./column-pairs";
import type { ChangeKind, PairedFiles } from "./comparison";
import { DataRows } from "./data-rows";
import { FAULTLESS, NONE, ORDINARY } from "./fingerprint-parts";
import { newAmong } from "./new-problems";
import { OldRows } from "./old-rows";
import { type Block, blocksOf, CHECK, READ, ReadingPlan } from "./reading-plan";
import { BATCH } from "./row-groups";
import { RowStore } from "./row-store";

/** A row that differs, or an `unchanged` one that has a new problem. Its methods work only while it is visited. */
export interface RowChange {
  readonly kind: ChangeKind;
  /** Its place in the comparison's order, from 0. */
  readonly place: number;
  /** 0, and no cells, in the file that lacks the row. */
  readonly row: number;
  readonly oldRow: number;
  readonly changes: readonly CellChange[];
  readonly newProblems: readonly Diagnosis[];
  cells(): readonly string[];
  oldCells(): readonly string[];
  /** The cell in the key's `nth` column. */
  keyCell(nth: number): string;
}

export interface ChangeReading {
  /** Gets the rows in the comparison's order. The object is used again for the next row. */
  readonly visit: (change: RowChange) => void;
  /** Is awaited every so often, and with `true` at the end of each block. */
  readonly pause?: (endsBlock: boolean) => Promise<void> | void;
  /** The places to read, in rising order. By default all. */
  readonly blocks?: readonly Block[];
  /** About how much old text may wait for its turn. */
  readonly maxHeldLength?: number;
}

const NOTHING: readonly never[] = [];

export async function readChanges(files: PairedFiles, reading: ChangeReading): Promise<void> {
  const { visit, pause, blocks = blocksOf(files), maxHeldLength } = reading;
  const { oldFile, file, columns, pairs } = files;
  const plan = new ReadingPlan(files, blocks);
  const cellChecks = allowsCellChecks(files) ? new CellChecks(columns) : undefined;
  const makeStore = (): RowStore => new RowStore(pairs.oldRows.count);
  const held = { texts: makeStore(), signatures: makeStore() };
  const news = await DataRows.open(file, pairs.rows, plan.needs);
  try {
    for (const round of plan.rounds(maxHeldLength)) {
      const olds = await DataRows.open(oldFile, pairs.oldRows, round.oldNeeds);
      try {
        const reader = new ChangeReader(
          files,
          new OldRows(olds, round.oldNeeds, columns, pairs, held),
          news,
          cellChecks,
        );
        for (const { start, end } of round.blocks) {
          reader.place = start;
          for (let behind; (behind = reader.readTo(end, visit));) {
            await behind.fill();
            await pause?.(false);
          }
          await pause?.(true);
        }
      } finally {
        await olds.stream.close();
      }
      held.texts.clear();
      held.signatures.clear();
    }
  } finally {
    await news.stream.close();
  }
}

/** Walks the places of one round, and is itself the change at the current one. */
class ChangeReader implements RowChange {
  kind: ChangeKind = "unchanged";
  place = 0;
  changes: readonly CellChange[] = NOTHING;
  newProblems: readonly Diagnosis[] = NOTHING;
  private nth = NONE;
  private oldNth = NONE;
  private oldTexts: readonly string[] | undefined;
  private prefetchedTo = 0;
  private readonly upcoming = new Int32Array(BATCH);
  private readonly changedCells: ChangedCells;

  constructor(
    private readonly files: PairedFiles,
    private readonly olds: OldRows,
    private readonly news: DataRows,
    private readonly cellChecks: CellChecks | undefined,
  ) {
    this.changedCells = new ChangedCells(files.columns, files.pairs);
  }

  get row(): number {
    return this.files.pairs.rows.rowOf(this.nth);
  }

  get oldRow(): number {
    return this.files.pairs.oldRows.rowOf(this.oldNth);
  }

  cells(): readonly string[] {
    return this.nth === NONE ? NOTHING : this.news.cells();
  }

  oldCells(): readonly string[] {
    return this.oldNth === NONE ? NOTHING : (this.oldTexts ??= this.olds.cells());
  }

  keyCell(nth: number): string {
    const { index = -1, oldIndex = -1 } = this.files.key.columns[nth] ?? {};
    return this.nth === NONE ? (this.oldCells()[oldIndex] ?? "") : this.news.cursor.cellText(index);
  }

  /**
   * Visits the places before `end`, or stops and gives the file that must be read on first. This is the hot loop, which
   * V8 optimises better outside an async function.
   */
  readTo(end: number, visit: ChangeReading["visit"]): DataRows | undefined {
    const { files, olds, news } = this;
    for (; this.place < end; this.place++) {
      const nth = files.newAt(this.place);
      if (nth !== NONE && !news.has(nth, READ)) continue;
      if (!news.reach(nth)) return news;
      const oldNth = files.oldAt(this.place);
      this.nth = nth;
      this.oldNth = oldNth;
      this.oldTexts = undefined;
      this.kind = files.kindOf(oldNth, nth);
      // An equal row needs its old one only to tell which of its problems are new.
      const ofEqualRow = this.kind === "unchanged" ? news.problems() : undefined;
      if (ofEqualRow?.length === 0) {
        olds.release(oldNth);
        continue;
      }
      if (oldNth !== NONE && oldNth < olds.reading.nth && this.place >= this.prefetchedTo) this.prefetch(end);
      if (oldNth !== NONE && !olds.reach(oldNth)) return olds.reading;
      this.changes = this.kind === "changed" ? this.findChanges() : NOTHING;
      this.newProblems = this.findNewProblems(ofEqualRow);
      if (this.kind !== "unchanged" || this.newProblems.length > 0) visit(this);
    }
    return undefined;
  }

  /** For the next old rows, when they are held and so lie far apart in memory. */
  private prefetch(end: number): void {
    const { files, news, upcoming } = this;
    let count = 0;
    let { place } = this;
    for (; place < end && count < upcoming.length; place++) {
      const nth = files.newAt(place);
      const oldNth = nth === NONE || news.has(nth, READ) ? files.oldAt(place) : NONE;
      if (oldNth !== NONE) upcoming[count++] = oldNth;
    }
    this.prefetchedTo = place;
    this.olds.prefetch(upcoming.subarray(0, count));
  }

  private findChanges(): readonly CellChange[] {
    const { olds, news } = this;
    // The key is shown with the changes, so it too must still be what was compared.
    if (!this.files.pairs.rows.hasKeyOf(news.cursor.scanner, this.nth)) throw news.changedMeanwhile();
    const found = this.changedCells.between(olds, this.oldNth, news.cursor, this.nth);
    return found ?? this.files.columns.changesBetween(olds.cells(), news.cells());
  }

  private findNewProblems(known: readonly Diagnosis[] | undefined): readonly Diagnosis[] {
    if (this.nth === NONE) return NOTHING;
    const problems = known ?? (this.surelyHasNoNewProblem() ? NOTHING : this.news.problems());
    if (problems.length === 0) return NOTHING;
    // Throws if the row is no longer the one that was compared.
    this.news.cells();
    return newAmong(problems, this.oldNth === NONE ? NOTHING : this.olds.problems());
  }

  private surelyHasNoNewProblem(): boolean {
    const { news, nth, oldNth } = this;
    const { rows, oldRows } = this.files.pairs;
    if (news.has(nth, CHECK)) return false;
    if (rows.has(nth, FAULTLESS)) return true;
    const areOrdinary = oldNth !== NONE && rows.has(nth, ORDINARY) && oldRows.has(oldNth, ORDINARY);
    return areOrdinary && this.cellChecks?.pass(news.cursor, this.changes) === true;
  }
}
