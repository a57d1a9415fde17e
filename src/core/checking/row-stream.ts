/**
 * Checks a text that arrives in pieces, in memory that grows with its keys alone. Rows are taken without a promise for each:
 *
 *     do while (stream.next()) use(stream.result);
 *     while (await stream.fill());
 */
import { readHead } from "../layout/head";
import { flavorOf, Layout } from "../layout/layout";
import { fileDiagnoses } from "../problems/columns";
import type { Diagnosis } from "../problems/diagnosis";
import { fileSize } from "../problems/file-size";
import { NO_RULES } from "../rules/model";
import { SNIFF_LENGTH } from "../sniffer/sniff";
import type { TextSource } from "../syntax/row-cursor";
import { type CheckResult, CLEAN, Totals } from "./check-result";
import type { CheckedRow } from "./checked-row";
import { ALL_PARTS } from "./check-parts";
import type { CleanRunSource } from "./clean-runs";
import type { GroupingCursor } from "./grouping-cursor";
import { SeenKeys } from "./keys";
import { type CheckOptions, RowChecker } from "./row-checker";
import { RunFollower } from "./run-follower";

const PIECE_LENGTH = 60 * 1024;

export interface StreamOptions extends CheckOptions {
  /** The same text once more, for rules that look ahead. Without it, the text is kept in memory for them. */
  readonly reread?: (() => AsyncIterable<string>) | undefined;
  /** Whether the text so far holds bytes that could not be decoded. A decoder that tells spares a search of all text. */
  readonly hasBadBytes?: (() => boolean) | undefined;
  /** Rows that another pass has found clean. `next` may count such rows without stopping at them. */
  readonly cleanRuns?: CleanRunSource | undefined;
  /** False for a caller that leaves out the rules across rows, which spares reading ahead for their keys. */
  readonly checksAcrossRows?: boolean;
}

export class RowStream {
  readonly layout: Layout;
  /** On the current row. Moving it with its own `next` reads rows without checking them. */
  readonly cursor: GroupingCursor;
  result: CheckResult = CLEAN;
  readonly fileDiagnoses: readonly Diagnosis[];
  /** Of the file's own problems and the rows so far. */
  readonly totals = new Totals();
  /** What stands before row 1: a byte order mark, a `sep=` line. */
  readonly prologue: string;
  private readonly keys = new SeenKeys();
  private ended: boolean;
  /**
   * What was read past the head, as for the survey. It is given in pieces like any other text: V8 would otherwise
   * optimise the row loop before it has seen a piece end, and have to do so again.
   */
  private unread: string;
  private runs: RunFollower | undefined;

  private constructor(
    readonly checker: RowChecker,
    opening: BufferedPrefix,
    headLength: number,
    private pieces: AsyncIterator<string>,
  ) {
    this.layout = checker.layout;
    const { firstRow } = this.layout.head;
    this.prologue = opening.text.slice(0, firstRow.offset);
    this.cursor = checker.cursorAt(firstRow);
    this.ended = opening.isWhole;
    const atHand = this.ended ? opening.text.length : headLength;
    this.cursor.append(opening.text.slice(firstRow.offset, atHand));
    this.unread = opening.text.slice(atHand);
    if (this.ended) this.cursor.finish();
    this.fileDiagnoses = [...fileDiagnoses(this.layout), ...fileSize(this.layout, opening, opening.text.length)];
    for (const { severity } of this.fileDiagnoses) this.totals.countProblem(severity);
  }

  /** Reads as much as it takes to tell the flavor, the columns and what is usual in them. */
  static async open(text: AsyncIterable<string>, options: StreamOptions = {}): Promise<RowStream> {
    const pieces = text[Symbol.asyncIterator]();
    try {
      const opening = new BufferedPrefix(pieces);
      await opening.extendTo(SNIFF_LENGTH);
      const flavor = flavorOf(opening.text, options);
      const head = await opening.until(() => readHead(opening.text, opening.isWhole, flavor));
      const headLength = opening.text.length;
      const layout = new Layout(flavor, options.rules ?? NO_RULES, head);
      const checker = new RowChecker(layout, options.lostBytes, options.hasBadBytes);
      let lastSurveyed = 0;
      if (options.suspects !== false && checker.layout.undeclaredIndexes.length > 0) {
        const surveyor = checker.survey(opening, options.thorough);
        await opening.until(() => surveyor.advance(Infinity));
        lastSurveyed = surveyor.lastRow;
      }
      // A problem of the whole file is told before any row's, and a stream has no other way to tell its size.
      await opening.extendTo((checker.layout.rules.maxBytes ?? 0) + 1);
      const stream = new RowStream(checker, opening, headLength, pieces);
      stream.runs = options.cleanRuns && new RunFollower(options.cleanRuns, stream, lastSurveyed);
      if (checker.looksAhead && options.checksAcrossRows !== false) await stream.readAhead(opening, options.reread);
      return stream;
    } catch (error) {
      await pieces.return?.();
      throw error;
    }
  }

  /** Checks the next row. False when the text so far has no more. */
  next(): boolean {
    const { cursor } = this;
    const parts = this.runs?.advance() ?? ALL_PARTS;
    if (!cursor.next()) return false;
    this.result = this.checker.check(cursor, this.keys, parts);
    this.totals.countRow(cursor.kind, this.result);
    return true;
  }

  /**
   * For a caller that need not see clean rows, after `next`. Counts those below the current row that are already known
   * to be clean, up to `most`, and moves to the last of them. Gives their number.
   */
  passCleanRows(most = Infinity): number {
    const clean = Math.min(most, this.checker.cleanRowsAfter(this.cursor));
    const count = clean > 0 && this.runs ? this.runs.countBeforeRun(clean) : clean;
    if (count === 0) return 0;
    this.cursor.moveBy(count);
    this.totals.rows += count;
    return count;
  }

  /** Waits for more text. False when all of it had come before. */
  async fill(): Promise<boolean> {
    if (this.ended) return false;
    if (this.unread !== "") {
      this.cursor.append(this.unread.slice(0, PIECE_LENGTH));
      this.unread = this.unread.slice(PIECE_LENGTH);
      return true;
    }
    const piece = await this.pieces.next();
    this.runs?.takeNew();
    this.ended = piece.done === true;
    if (piece.done) this.cursor.finish();
    else this.cursor.append(piece.value);
    return true;
  }

  keep(): CheckedRow {
    return this.checker.keep(this.cursor, this.result, this.keys);
  }

  /** Lets go of a source that was not read to its end. */
  async close(): Promise<void> {
    await this.pieces.return?.();
  }

  /** A first pass over the whole text, for the keys that a row may name before they come. */
  private async readAhead(opening: BufferedPrefix, reread: StreamOptions["reread"]): Promise<void> {
    const keys = (this.keys.ahead = new SeenKeys());
    const { firstRow } = this.layout.head;
    const cursor = this.checker.cursorAt(firstRow);
    const noteRows = (): void => {
      while (cursor.next()) this.checker.noteAhead(cursor, keys);
    };
    let toSkip = firstRow.offset;
    for await (const piece of opening.isWhole ? [opening.text] : (reread?.() ?? this.keepRest(opening))) {
      cursor.append(piece.slice(toSkip));
      toSkip = Math.max(0, toSkip - piece.length);
      noteRows();
    }
    cursor.finish();
    noteRows();
  }

  /** Gives the whole text, and keeps what follows the opening for `fill`. */
  private async *keepRest(opening: BufferedPrefix): AsyncGenerator<string> {
    yield opening.text;
    const rest: string[] = [];
    for (let piece = await this.pieces.next(); piece.done !== true; piece = await this.pieces.next()) {
      rest.push(piece.value);
      yield piece.value;
    }
    const kept = rest.values();
    this.pieces = { next: () => Promise.resolve(kept.next()) };
  }
}

class NotYetRead extends Error {
  constructor(readonly end: number) {
    super();
  }
}

/** The start of a stream, kept whole so that it can be read more than once. */
class BufferedPrefix implements TextSource {
  text = "";
  isWhole = false;

  constructor(private readonly pieces: AsyncIterator<string>) {}

  /** Must be called within `until`, which reads on and tries again if the span has not come yet. */
  read(start: number, end: number): string {
    if (end > this.text.length && !this.isWhole) throw new NotYetRead(end);
    return this.text.slice(start, end);
  }

  async extendTo(length: number): Promise<void> {
    const parts = [this.text];
    for (let known = this.text.length; known < length && !this.isWhole;) {
      const piece = await this.pieces.next();
      this.isWhole = piece.done === true;
      if (piece.done) break;
      parts.push(piece.value);
      known += piece.value.length;
    }
    this.text = parts.join("");
  }

  /** Tries with ever more text, until the attempt has a result. */
  async until<Result>(attempt: () => Result | undefined): Promise<Result> {
    for (let needed = 0; ;) {
      try {
        const result = attempt();
        if (result !== undefined) return result;
      } catch (error) {
        if (!(error instanceof NotYetRead)) throw error;
        needed = error.end;
      }
      await this.extendTo(Math.max(needed, Math.ceil(1.5 * this.text.length) + 1));
    }
  }
}
