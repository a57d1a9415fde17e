/**
 * Two texts as they were at one moment, compared, with random access to the rows of both. A snapshot never changes, so a
 * table can go on reading it while the file is edited and compared again.
 */
import { type Chunk, ChunkedText } from "../../document/chunked-text";
import { CsvDocument } from "../../document/csv-document";
import type { Diagnosis } from "../../problems/diagnosis";
import type { ChangeFilter } from "../../table/comparison-protocol";
import { countRows, type Work } from "../../table/work";
import type { ComparedFile, CompareOptions } from "../compared-file";
import { compareFiles, type Comparison } from "../comparison";
import { readChanges, type RowChange } from "../read-changes";
import { ChangeTally } from "../summary";

/** A file whose text is at hand. */
export interface HeldFile extends Omit<ComparedFile, "text"> {
  readonly text: ChunkedText;
}

/** How long work leaves the editor responsive. Both throw once the work is no longer wanted. */
export interface Pacing {
  readonly slice: <Result>(work: Work<Result>) => Promise<Result>;
  readonly inTurns: (pieces: Iterable<string>) => AsyncIterable<string>;
}

export class Snapshot {
  readonly tally: ChangeTally;
  /** The indexes of the changed cells, by the place of their row. */
  private readonly changedCells = new Map<number, readonly number[]>();
  private readonly newProblems = new Map<number, ReadonlySet<string>>();

  private constructor(
    readonly comparison: Comparison,
    readonly oldDocument: CsvDocument,
    readonly document: CsvDocument,
  ) {
    this.tally = new ChangeTally(comparison.fileProblems.length);
  }

  static async take(oldFile: HeldFile, file: HeldFile, options: CompareOptions, pacing: Pacing): Promise<Snapshot> {
    // An edit replaces chunks and never changes one, so these lists keep the texts as they are now.
    const [oldChunks, chunks] = [[...oldFile.text.chunks()], [...file.text.chunks()]];
    const compared = (held: HeldFile, pieces: readonly Chunk[]): ComparedFile => ({
      ...held,
      text: () => pacing.inTurns(textsOf(pieces)),
    });
    const comparison = await compareFiles(compared(oldFile, oldChunks), compared(file, chunks), {
      ...options,
      slice: pacing.slice,
    });
    const snapshot = new Snapshot(
      comparison,
      new CsvDocument(new ChunkedText(oldChunks.values()), comparison.oldFile.options),
      new CsvDocument(new ChunkedText(chunks.values()), comparison.file.options),
    );
    await readChanges(comparison, { visit: (change) => snapshot.add(change) });
    await pacing.slice(countRows(snapshot.oldDocument));
    await pacing.slice(countRows(snapshot.document));
    return snapshot;
  }

  /** How many rows each choice of the filter shows. */
  get counts(): Record<ChangeFilter["show"], number> {
    const { counts, size } = this.comparison;
    const { added, removed, changed } = counts;
    return { all: size, changes: added + removed + changed, added, removed, changed, problems: this.newProblems.size };
  }

  changedCellsAt(place: number): readonly number[] {
    return this.changedCells.get(place) ?? [];
  }

  /** For a problem of the row at that place. */
  isNew(place: number, diagnosis: Diagnosis): boolean {
    return this.newProblems.get(place)?.has(identityOf(diagnosis)) ?? false;
  }

  passes(place: number, { show, column }: ChangeFilter): boolean {
    if (column !== null) return this.changedCellsAt(place).includes(column - 1);
    if (show === "problems") return this.newProblems.has(place);
    const kind = this.comparison.kindAt(place);
    return show === "all" || show === kind || (show === "changes" && kind !== "unchanged");
  }

  private add(change: RowChange): void {
    const { place, changes, newProblems } = change;
    const indexes = changes.map(({ index }) => index);
    this.tally.add(change);
    if (indexes.length > 0) this.changedCells.set(place, indexes);
    if (newProblems.length > 0) this.newProblems.set(place, new Set(newProblems.map(identityOf)));
  }
}

/** Tells the problems of one row apart. */
function identityOf({ code, index, token }: Diagnosis): string {
  return `${code} ${index} ${token?.start ?? ""}`;
}

function* textsOf(chunks: readonly Chunk[]): Generator<string> {
  for (const chunk of chunks) yield chunk.read();
}
