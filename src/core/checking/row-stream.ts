/**
 * Checks a text that arrives in pieces, in constant memory. Rows are taken without a promise for each:
 *
 *     do while (stream.next()) use(stream.verdict);
 *     while (await stream.fill());
 */
import { readHead } from "../layout/head";
import { flavorOf, Layout } from "../layout/layout";
import type { Diagnosis } from "../problems/diagnosis";
import { fileDiagnoses } from "../problems/file-problems";
import { NO_RULES } from "../rules/model";
import { SNIFF_LENGTH } from "../syntax/sniffer/sniff";
import type { CheckedRow } from "./checked-row";
import type { GroupingCursor } from "./grouping-cursor";
import { SeenKeys } from "./keys";
import { OpeningText } from "./opening-text";
import type { CheckOptions } from "./options";
import { RowChecker } from "./row-checker";
import { CLEAN, Totals, type Verdict } from "./verdict";

export class RowStream {
  readonly layout: Layout;
  /** On the current row. Moving it with its own `next` reads rows without checking them. */
  readonly cursor: GroupingCursor;
  verdict: Verdict = CLEAN;
  readonly fileDiagnoses: readonly Diagnosis[];
  /** Of the file's own problems and the rows so far. */
  readonly totals = new Totals();
  /** What stands before row 1: a byte order mark, a `sep=` line. */
  readonly prologue: string;
  private readonly keys = new SeenKeys();
  private ended: boolean;

  private constructor(
    readonly checker: RowChecker,
    opening: OpeningText,
    private readonly pieces: AsyncIterator<string>,
  ) {
    this.layout = checker.layout;
    const { firstRow } = this.layout.head;
    this.prologue = opening.text.slice(0, firstRow.offset);
    this.cursor = checker.cursorAt(firstRow);
    this.cursor.append(opening.text.slice(firstRow.offset));
    this.ended = opening.isWhole;
    if (this.ended) this.cursor.finish();
    this.fileDiagnoses = fileDiagnoses(this.layout);
    for (const { severity } of this.fileDiagnoses) this.totals.countProblem(severity);
  }

  /** Reads as much as it takes to tell the flavor, the columns and what is usual in them. */
  static async open(text: AsyncIterable<string>, options: CheckOptions = {}): Promise<RowStream> {
    const pieces = text[Symbol.asyncIterator]();
    try {
      const opening = new OpeningText(pieces);
      await opening.extendTo(SNIFF_LENGTH);
      const flavor = flavorOf(opening.text, options);
      const head = await opening.until(() => readHead(opening.text, opening.isWhole, flavor));
      const checker = new RowChecker(new Layout(flavor, options.rules ?? NO_RULES, head), options.lostBytes);
      if (options.suspects !== false && checker.layout.undeclaredIndexes.length > 0) {
        const surveyor = checker.survey(opening);
        await opening.until(() => surveyor.advance(Infinity));
      }
      return new RowStream(checker, opening, pieces);
    } catch (error) {
      await pieces.return?.();
      throw error;
    }
  }

  /** Checks the next row. False when the text so far has no more. */
  next(): boolean {
    const { cursor } = this;
    if (!cursor.next()) return false;
    this.verdict = this.checker.check(cursor, this.keys);
    this.totals.countRow(cursor.kind, this.verdict);
    return true;
  }

  /** Waits for more text. False when all of it had come before. */
  async fill(): Promise<boolean> {
    if (this.ended) return false;
    const piece = await this.pieces.next();
    this.ended = piece.done === true;
    if (piece.done) this.cursor.finish();
    else this.cursor.append(piece.value);
    return true;
  }

  keep(): CheckedRow {
    return this.checker.keep(this.cursor, this.verdict, this.keys);
  }

  /** Lets go of a source that was not read to its end. */
  async close(): Promise<void> {
    await this.pieces.return?.();
  }
}
