/**
 * Reads both files again, side by side, for the cells and problems of the rows that differ. Only old rows that come
 * before their turn are held, so two files in the same order take no memory for their text.
 */
import type { Diagnosis } from "../problems/diagnosis";
import type { CellChange } from "./column-pairs";
import type { Comparison, ChangeKind } from "./comparison";
import { DataRows } from "./data-rows";
import { NONE } from "./fingerprints";
import { newAmong, oldSignatures } from "./new-problems";
import { ReadingPlan, type Round } from "./reading-plan";
import { DIFFERENT } from "./row-pairs";
import { type OldRow, RowStore } from "./row-store";

/** A row that differs, or an `unchanged` one that has a new problem. */
export interface RowChange {
  readonly kind: ChangeKind;
  /** Its place in the comparison's order, from 0. */
  readonly place: number;
  /** 0, and no cells, in the file that lacks the row. */
  readonly row: number;
  readonly oldRow: number;
  readonly cells: readonly string[];
  readonly oldCells: readonly string[];
  readonly changes: readonly CellChange[];
  readonly newProblems: readonly Diagnosis[];
}

const NO_ROW: OldRow = { cells: [], problems: [] };

/** In the comparison's order. `maxHeldLength` is about how much old text may wait for its turn. */
export async function* readChanges(comparison: Comparison, maxHeldLength?: number): AsyncGenerator<RowChange, void> {
  const { oldFile, file, pairs } = comparison;
  const plan = new ReadingPlan(comparison);
  const early = new RowStore(pairs.oldRows.count);
  const news = await DataRows.open(file, pairs.rows, plan.needs);
  try {
    for (const round of plan.rounds(maxHeldLength)) {
      const olds = await DataRows.open(oldFile, pairs.oldRows, round.oldNeeds);
      try {
        const reader = new ChangeReader(comparison, round, olds, news, early);
        for (;;) {
          while (!reader.seek()) await news.fill();
          if (reader.isDone) break;
          while (!reader.reachOld()) await olds.fill();
          const change = reader.take();
          if (change.kind !== "unchanged" || change.newProblems.length > 0) yield change;
        }
      } finally {
        await olds.stream.close();
      }
      early.clear();
    }
  } finally {
    await news.stream.close();
  }
}

/** Walks the places of one round. */
class ChangeReader {
  /** The old row that was last read for its cells. */
  private lastUsed = NONE;
  private place: number;

  constructor(
    private readonly comparison: Comparison,
    private readonly round: Round,
    private readonly olds: DataRows,
    private readonly news: DataRows,
    private readonly early: RowStore,
  ) {
    this.place = round.start;
  }

  get isDone(): boolean {
    return this.place === this.round.end;
  }

  /**
   * Moves to the next place whose row differs or has a fault, or past the last. False if the new file must be read on
   * first. This is the hot loop, which V8 optimises better outside an async function.
   */
  seek(): boolean {
    const { comparison, news } = this;
    for (; this.place < this.round.end; this.place++) {
      const nth = comparison.newAt(this.place);
      if (nth === NONE) return true;
      if (!news.isWanted(nth)) continue;
      if (!news.reach(nth)) return false;
      if (comparison.pairs.states[nth] === DIFFERENT || news.hasFaults) return true;
    }
    return true;
  }

  /** False if the old file must be read on first. */
  reachOld(): boolean {
    return this.olds.reach(this.comparison.oldAt(this.place), this.holdIfWanted);
  }

  /** The change at the place that both files have reached. */
  take(): RowChange {
    const place = this.place++;
    const { comparison, olds, news } = this;
    const { columns, pairs } = comparison;
    const oldNth = comparison.oldAt(place);
    const nth = comparison.newAt(place);
    const { cells: oldCells, problems: oldProblems } =
      oldNth === NONE ? NO_ROW : oldNth === olds.nth ? this.currentOldRow() : (this.early.get(oldNth) ?? NO_ROW);
    const kind = comparison.kindOf(oldNth, nth);
    const cells = nth === NONE ? [] : news.cells();
    const changes = kind === "changed" ? columns.changesBetween(oldCells, cells) : [];
    const newProblems = nth !== NONE && news.hasFaults ? newAmong(news.stream.keep().diagnoses, oldProblems) : [];
    const row = pairs.rows.rowOf(nth);
    const oldRow = pairs.oldRows.rowOf(oldNth);
    return { kind, place, row, oldRow, cells, oldCells, changes, newProblems };
  }

  /** Is called for each wanted old row as the reader leaves it. */
  private readonly holdIfWanted = (oldNth: number): void => {
    const { comparison, olds, news } = this;
    const nth = comparison.pairs.newOf(oldNth);
    if (nth === NONE ? oldNth === this.lastUsed : nth < news.nth) return;
    if (olds.hasFaults || comparison.pairs.oldStates[oldNth] === DIFFERENT)
      this.early.put(oldNth, this.currentOldRow());
  };

  private currentOldRow(): OldRow {
    const { stream, hasFaults, nth } = this.olds;
    this.lastUsed = nth;
    const cells = this.olds.cells();
    return { cells, problems: hasFaults ? oldSignatures(stream.keep().diagnoses, this.comparison.columns) : [] };
  }
}
