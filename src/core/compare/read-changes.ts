/**
 * Reads both files again, side by side, for the cells and problems of the rows that differ. Only old rows that come
 * before their turn are held, so two files in the same order take no memory for their text.
 */
import { CLEAN } from "../checking/check-result";
import { RowStream } from "../checking/row-stream";
import { CsvError } from "../errors";
import type { Diagnosis } from "../problems/diagnosis";
import type { CellChange } from "./column-pairs";
import type { ComparedFile } from "./compared-file";
import type { Comparison, ChangeKind } from "./comparison";
import { type Fingerprints, NONE } from "./fingerprints";
import { hasFaults, mustCheckAllRows, newAmong, oldSignatures } from "./new-problems";
import { RowStore } from "./row-store";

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

type OldRow = readonly [cells: readonly string[], problems: readonly string[]];

const NO_ROW: OldRow = [[], []];

/** In the comparison's order. */
export async function* readChanges(comparison: Comparison): AsyncGenerator<RowChange, void> {
  const { oldFile, file, pairs, columns } = comparison;
  const checksAll = mustCheckAllRows(columns);
  const mayDiffer = (oldNth: number, nth: number): boolean =>
    checksAll ||
    comparison.kindOf(oldNth, nth) !== "unchanged" ||
    pairs.rows.isMalformed(nth) ||
    pairs.oldRows.isMalformed(oldNth);
  const olds = await DataRows.open(oldFile, pairs.oldRows, (oldNth) => mayDiffer(oldNth, pairs.newOf(oldNth)));
  try {
    const news = await DataRows.open(file, pairs.rows, (nth) => mayDiffer(pairs.oldOf(nth), nth));
    try {
      yield* new ChangeReader(comparison, olds, news).read();
    } finally {
      await news.stream.close();
    }
  } finally {
    await olds.stream.close();
  }
}

class ChangeReader {
  private readonly early: RowStore<OldRow>;
  /** The old row that was last read for its cells. */
  private lastUsed = NONE;

  constructor(
    private readonly comparison: Comparison,
    private readonly olds: DataRows,
    private readonly news: DataRows,
  ) {
    this.early = new RowStore(comparison.pairs.oldRows.count);
  }

  async *read(): AsyncGenerator<RowChange, void> {
    const { comparison, olds, news } = this;
    for (let place = 0; place < comparison.size; place++) {
      const [oldNth, nth] = [comparison.oldAt(place), comparison.newAt(place)];
      const kind = comparison.kindOf(oldNth, nth);
      if (kind === "unchanged" && !news.isChecked(nth)) continue;
      while (!news.reach(nth)) await news.fill();
      if (kind === "unchanged" && !news.hasFaults) continue;
      while (!olds.reach(oldNth, this.holdIfWanted)) await olds.fill();
      const change = this.changeAt(place, kind);
      if (kind !== "unchanged" || change.newProblems.length > 0) yield change;
    }
  }

  private changeAt(place: number, kind: ChangeKind): RowChange {
    const { comparison, olds, news } = this;
    const { columns, pairs } = comparison;
    const [oldNth, nth] = [comparison.oldAt(place), comparison.newAt(place)];
    const [oldCells, oldProblems] =
      oldNth === NONE ? NO_ROW : oldNth === olds.nth ? this.currentOldRow() : (this.early.get(oldNth) ?? NO_ROW);
    const cells = nth === NONE ? [] : news.stream.cursor.cellTexts();
    const changes = kind === "changed" ? columns.changesBetween(oldCells, cells) : [];
    if (kind === "changed" && changes.length === 0) throw changedMeanwhile("One of the files");
    const newProblems = nth !== NONE && news.hasFaults ? newAmong(news.stream.keep().diagnoses, oldProblems) : [];
    const [row, oldRow] = [pairs.rows.rowOf(nth), pairs.oldRows.rowOf(oldNth)];
    return { kind, place, row, oldRow, cells, oldCells, changes, newProblems };
  }

  /** Is called for each old row as the reader leaves it. */
  private readonly holdIfWanted = (oldNth: number): void => {
    const { comparison, olds, news } = this;
    const nth = comparison.pairs.newOf(oldNth);
    if (nth === NONE ? oldNth === this.lastUsed : nth < news.nth) return;
    if (olds.hasFaults || comparison.kindOf(oldNth, nth) !== "unchanged") this.early.put(oldNth, this.currentOldRow());
  };

  private currentOldRow(): OldRow {
    const { stream, hasFaults, nth } = this.olds;
    this.lastUsed = nth;
    return [stream.cursor.cellTexts(), hasFaults ? oldSignatures(stream.keep().diagnoses, this.comparison.columns) : []];
  }
}

/** Walks the data rows of one file, and checks only those that it must. */
class DataRows {
  /** The current data row. */
  nth = NONE;
  /** The last row that `onLeave` was told of. */
  private left = NONE;

  private constructor(
    readonly stream: RowStream,
    private readonly name: string,
    private readonly rows: Fingerprints,
    readonly isChecked: (nth: number) => boolean,
  ) {}

  static async open(file: ComparedFile, rows: Fingerprints, isChecked: (nth: number) => boolean): Promise<DataRows> {
    return new DataRows(await RowStream.open(file.text(), file.options), file.name, rows, isChecked);
  }

  get hasFaults(): boolean {
    return hasFaults(this.stream.result);
  }

  /** Moves on to that data row, unless it has been passed. False if more text must be read first. */
  reach(target: number, onLeave?: (nth: number) => void): boolean {
    const { stream, rows } = this;
    const { cursor } = stream;
    while (this.nth < target) {
      if (this.left < this.nth) onLeave?.((this.left = this.nth));
      const isData = cursor.row + 1 === rows.rowOf(this.nth + 1);
      stream.result = CLEAN;
      if (!(isData && this.isChecked(this.nth + 1) ? stream.next() : cursor.next())) return false;
      if (isData !== (cursor.kind === "data")) throw changedMeanwhile(this.name);
      if (isData) this.nth++;
    }
    return true;
  }

  async fill(): Promise<void> {
    if (!(await this.stream.fill())) throw changedMeanwhile(this.name);
  }
}

function changedMeanwhile(name: string): CsvError {
  return new CsvError(`${name} changed during the comparison. Please try again.`);
}
