/**
 * Reads a file once more for some of its data rows, and checks some of those. The first reading noted where each row starts, so
 * the others are not even scanned.
 */
import { RowStream } from "../checking/row-stream";
import { CsvError } from "../errors";
import type { ComparedFile } from "./compared-file";
import { type Fingerprints, NONE } from "./fingerprints";
import { hasFaults } from "./new-problems";
import { CHECK, SKIP } from "./reading-plan";

export class DataRows {
  /** The last data row that was passed. After `reach`, the stream is on it. */
  nth = NONE;
  /** The last row that `onLeave` was told of. */
  private left = NONE;

  private constructor(
    readonly stream: RowStream,
    private readonly name: string,
    private readonly rows: Fingerprints,
    private readonly needs: Uint8Array,
  ) {}

  /** `needs` says what to do with each data row. */
  static async open(file: ComparedFile, rows: Fingerprints, needs: Uint8Array): Promise<DataRows> {
    const stream = await RowStream.open(file.text(), { ...file.options, reread: () => file.text() });
    return new DataRows(stream, file.name, rows, needs);
  }

  /** False for a row that needed no check. */
  get hasFaults(): boolean {
    return this.needs[this.nth] === CHECK && hasFaults(this.stream.result);
  }

  isWanted(nth: number): boolean {
    return this.needs[nth] !== SKIP;
  }

  /** Throws unless they are the cells that were compared. */
  cells(): string[] {
    const { cursor } = this.stream;
    if (!this.rows.isReadAgainBy(cursor, this.nth)) throw this.changedMeanwhile();
    return cursor.cellTexts();
  }

  /**
   * Moves on to a wanted row, unless it has been passed. `onLeave` gets each wanted row before it, while the stream is
   * still on that. False if more text must be read first.
   */
  reach(target: number, onLeave?: (nth: number) => void): boolean {
    const { stream, rows } = this;
    const { cursor } = stream;
    while (this.nth < target) {
      if (this.left < this.nth && this.isWanted(this.nth)) onLeave?.(this.nth);
      this.left = this.nth;
      this.skipUnwanted();
      const isData = cursor.row + 1 === rows.rowOf(this.nth + 1);
      if (!(isData && this.needs[this.nth + 1] === CHECK ? stream.next() : cursor.next())) return false;
      if (isData !== (cursor.kind === "data")) throw this.changedMeanwhile();
      if (isData) this.nth++;
    }
    return true;
  }

  async fill(): Promise<void> {
    if (!(await this.stream.fill())) throw this.changedMeanwhile();
  }

  /** Goes to the next wanted row, or as far toward it as the text at hand reaches. */
  private skipUnwanted(): void {
    const { rows } = this;
    const { cursor } = this.stream;
    const first = this.nth + 1;
    let next = first;
    while (!this.isWanted(next) && next + 1 < rows.count && rows.isAtHand(cursor, next + 1)) next++;
    while (next > first && !rows.skipTo(cursor, next)) next--;
    this.nth = next - 1;
  }

  private changedMeanwhile(): CsvError {
    return new CsvError(`${this.name} changed during the comparison. Please try again.`);
  }
}
