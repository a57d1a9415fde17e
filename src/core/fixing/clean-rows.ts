/**
 * Tells the check of a fixed text which rows the fixing pass found clean, so that they are not checked twice. The fixed
 * text is sniffed and surveyed anew, so a row is told of only if that check's own checker agrees.
 */
import { CLEAN } from "../checking/check-result";
import type { CheckParts } from "../checking/check-parts";
import { type CleanRun, type CleanRunSource, RunRecorder } from "../checking/clean-runs";
import { isPlainRow, LOOKAHEAD } from "../checking/grouping-cursor";
import { NO_KEYS } from "../checking/keys";
import type { RowChecker } from "../checking/row-checker";
import type { RowStream } from "../checking/row-stream";
import type { Layout } from "../layout/layout";

/** The fixing pass has run the same rules on the row. */
const ONLY_SUSPECTS: CheckParts = { withinRow: false, acrossRows: false, suspects: true };

export class CleanRows implements CleanRunSource {
  /** A row's verdict rests on the text just after it, where a fix may follow. */
  private readonly recorder = new RunRecorder(LOOKAHEAD);
  private layout: Layout | undefined;
  /** Of the fixed text, once it has been opened, and if it reads the rows as the fixing pass does. */
  private checker: RowChecker | undefined;
  /** That checker would find nothing more in an ordinary row of one line. */
  private checksAlike = false;

  /** Called by the fixing pass before its first row. */
  startFixing(layout: Layout): void {
    this.layout = layout;
  }

  /** Takes the fixing pass's current row. `shift` is how much longer the fixes have made the text before it. */
  addRow({ cursor, result }: RowStream, shift: number): void {
    const { checker } = this;
    if (!checker || result !== CLEAN || !isPlainRow(cursor) || cursor.scanner.count !== checker.layout.width) return;
    const isSettled = this.checksAlike && !cursor.isIrregular && cursor.scanner.innerBreaks === 0;
    if (isSettled || checker.check(cursor, NO_KEYS, ONLY_SUSPECTS) === CLEAN) this.recorder.addRow(cursor, shift);
  }

  /** Moves the fixing pass over the next rows that both checkers know to be clean. Call it after `addRow`. */
  passRows(stream: RowStream, shift: number): void {
    const { checker } = this;
    const most = checker && !this.checksAlike ? checker.cleanRowsAfter(stream.cursor) : undefined;
    const count = stream.passCleanRows(most);
    if (checker) this.recorder.addPassed(stream.cursor, count, shift);
  }

  begin(checker: RowChecker): void {
    const reading = ({ flavor, headers, width }: Layout): string => JSON.stringify([flavor, headers, width]);
    if (!this.layout || reading(this.layout) !== reading(checker.layout)) return;
    this.checker = checker;
    this.checksAlike = !checker.hasWork(ONLY_SUSPECTS) && this.layout.checksLike(checker.layout);
  }

  take(): CleanRun[] {
    return this.recorder.take();
  }
}
