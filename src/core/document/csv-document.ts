/**
 * A text that is checked as far as anyone has asked, and takes in edits by checking only what they touch.
 *
 * Asking for a row checks the rows above it first, however long that takes. Whoever must not stall calls `step`
 * in slices, until `hasReached` or `isDone` holds. Any of these throws a `CsvError` at a row that passes a limit.
 */
import { Totals } from "../checking/check-result";
import type { CheckedRow } from "../checking/checked-row";
import type { GroupingCursor } from "../checking/grouping-cursor";
import type { CheckOptions, RowChecker } from "../checking/row-checker";
import { type Edit, sortEdits } from "../edits/edit";
import { readHead } from "../layout/head";
import { flavorOf, Layout } from "../layout/layout";
import { fileDiagnoses } from "../problems/columns";
import type { Diagnosis } from "../problems/diagnosis";
import { fileSize } from "../problems/file-size";
import { NO_RULES } from "../rules/model";
import { SNIFF_LENGTH } from "../sniffer/sniff";
import type { Flavor } from "../syntax/flavor";
import type { RowCursor } from "../syntax/row-cursor";
import type { RowStart } from "../syntax/scanned-row";
import { Analysis } from "./analysis";
import type { Block } from "./block";
import type { ChunkedText } from "./chunked-text";
import type { CountedToken } from "./missing-values";

const LINE_BREAK = /[\r\n]/;
/** The options, besides the flavor, that bear on a row's problems. */
const CHECK_KEYS = ["rules", "suspects", "thorough", "lostBytes"] as const;

export class CsvDocument {
  /** Grows with every change to the text or to the options. */
  version = 0;
  private sniffed: Flavor;
  private started: Analysis | undefined;
  private ofFile: Diagnosis[] | undefined;
  private tally: { readonly version: number; readonly blocks: number; readonly values: CountedToken[] } | undefined;

  constructor(
    readonly text: ChunkedText,
    private options: CheckOptions = {},
  ) {
    this.sniffed = this.sniff();
  }

  get layout(): Layout {
    return this.checker.layout;
  }

  get flavor(): Flavor {
    return this.sniffed;
  }

  get checker(): RowChecker {
    return this.analysis.checker;
  }

  /** Every row is known, with its errors and warnings. */
  get isIndexed(): boolean {
    return this.analysis.blocks.isComplete;
  }

  /** The suspect values are known too, and nothing is left to do. */
  get isDone(): boolean {
    return this.analysis.isDone;
  }

  /** The rules look ahead, so no row's problems are sure until more of the text is checked. */
  get awaitsKeys(): boolean {
    return !this.isIndexed && this.checker.looksAhead;
  }

  /** Where the rows that are checked end. Once indexed, its `row` is one more than the number of rows. */
  get frontier(): RowStart {
    return this.analysis.blocks.frontier;
  }

  /** The checked rows, in runs. */
  get blocks(): readonly Block[] {
    return this.analysis.blocks.settled;
  }

  /** Of the rows that are checked, and of the file's own problems. */
  get totals(): Totals {
    const totals = new Totals();
    totals.add(this.analysis.blocks.totals, 1);
    for (const { severity } of this.fileDiagnoses) totals.countProblem(severity);
    return totals;
  }

  get fileDiagnoses(): readonly Diagnosis[] {
    const ofLayout = (this.ofFile ??= fileDiagnoses(this.layout));
    const ofSize = fileSize(this.layout, this.text, this.text.knownLength);
    return ofSize.length > 0 ? [...ofLayout, ...ofSize] : ofLayout;
  }

  /** Does well under a millisecond of the work that is left, unless a row is huge. */
  step(): void {
    if (!this.isDone) this.analysis.step();
  }

  /** Whether that row, line or offset can be read at once. */
  hasReached(key: keyof RowStart, value: number): boolean {
    return this.isIndexed || this.frontier[key] > value;
  }

  /** One step toward `hasReached` and `isIndexed`, which leaves the suspect values for later. */
  advance(): void {
    if (!this.isIndexed) this.analysis.blocks.advance();
  }

  /** Makes the rows that are checked from now on show their suspect values. */
  finishSurvey(): void {
    this.analysis.finishSurvey();
  }

  /** The position in `blocks` of the one that holds that row, line or offset; else of the last one, or -1. */
  blockAt(key: keyof RowStart, value: number): number {
    while (!this.hasReached(key, value)) this.advance();
    return this.analysis.blocks.find(key, value);
  }

  /** The block at that position, checked by the latest survey. Undefined past the end of the text. */
  freshBlock(nth: number): Block | undefined {
    const { blocks } = this.analysis;
    while (nth >= blocks.settled.length && !this.isIndexed) this.advance();
    if (blocks.settled[nth]?.suspects !== blocks.suspects) blocks.recheck(nth);
    return blocks.settled[nth];
  }

  /** A cursor whose `next` gives that row, if the text has it. It must not be used after an update. */
  cursorAt(row: number): GroupingCursor {
    const from = this.blocks[this.blockAt("row", row)] ?? this.layout.head.firstRow;
    const cursor = this.checker.cursorAt(from, this.text);
    while (cursor.row + 1 < row && cursor.next());
    return cursor;
  }

  /** Checks the row that a cursor from `cursorAt` is on. While `awaitsKeys`, a row that it names is taken to exist. */
  check(cursor: RowCursor): CheckedRow {
    while (!this.hasReached("row", cursor.row)) this.advance();
    const keys = this.analysis.blocks.keyIndex.reading;
    return this.checker.keep(cursor, this.checker.check(cursor, keys), keys);
  }

  row(number: number): CheckedRow | undefined {
    while (number > Number(this.flavor.header) && this.awaitsKeys) this.advance();
    const cursor = this.cursorAt(number);
    return cursor.next() && cursor.row === number ? this.check(cursor) : undefined;
  }

  /** The row that holds that line or offset; past the end, the last row. */
  rowAt(key: "line" | "offset", value: number): CheckedRow | undefined {
    const block = this.blocks[this.blockAt(key, value)];
    if (!block) return undefined;
    const cursor = this.checker.cursorAt(block, this.text);
    while (cursor.next() && cursor.following[key] <= value && cursor.row + 1 < block.row + block.rows);
    return this.check(cursor);
  }

  /** The missing values of the rows that are checked, in order of first occurrence. */
  missingValues(): { values: readonly CountedToken[]; isComplete: boolean } {
    const { version } = this;
    const { settled, missing } = this.analysis.blocks;
    if (this.tally?.version !== version || this.tally.blocks !== settled.length) {
      this.tally = { version, blocks: settled.length, values: missing.tally(settled) };
    }
    return { values: this.tally.values, isComplete: this.isIndexed && missing.isComplete };
  }

  /** Takes in edits, whose offsets all refer to the text as it is now. The checking is left for later. */
  update(edits: readonly Edit[]): void {
    const sorted = sortEdits(edits);
    const [first] = sorted;
    if (!first) return;
    const isNewText = this.isNewText(sorted);
    this.text.apply(sorted);
    this.version++;
    if (isNewText) {
      this.restart(this.sniff());
      return;
    }
    const { started } = this;
    if (started && first.start <= started.checker.layout.head.lookaheadEnd) {
      this.restart(this.sniffed);
      if (!started.checker.adopt(this.readLayout())) return;
      this.started = started;
    }
    started?.takeEdits(sorted);
  }

  /** Takes in a change that was made to `text` all over, such as a new column. The flavor stays. */
  takeRewrite(): void {
    this.version++;
    this.restart(this.sniffed);
  }

  /** Sniffs the flavor again, under new options if there are any. False if that changed nothing. */
  configure(options: CheckOptions = this.options): boolean {
    const before = this.options;
    this.options = options;
    const flavor = this.sniff();
    const checksAlike = CHECK_KEYS.every((key) => before[key] === options[key]);
    if (checksAlike && JSON.stringify(flavor) === JSON.stringify(this.flavor)) return false;
    this.version++;
    this.restart(flavor);
    return true;
  }

  /** Whether the edits bring most of the text, or its second line: until then there was little to sniff. */
  private isNewText(edits: readonly Edit[]): boolean {
    if (!edits.some(({ text }) => LINE_BREAK.test(text))) return false;
    const { knownLength } = this.text;
    const added = edits.reduce((sum, { text }) => sum + text.length, 0);
    const kept = edits.reduce((left, { start, end }) => left - (end - start), knownLength);
    return added > kept || (knownLength < SNIFF_LENGTH && !LINE_BREAK.test(this.text.read(0, knownLength)));
  }

  private get analysis(): Analysis {
    return (this.started ??= new Analysis(this.readLayout(), this.text, this.options));
  }

  private restart(flavor: Flavor): void {
    this.sniffed = flavor;
    this.started = undefined;
    this.ofFile = undefined;
  }

  private sniff(): Flavor {
    return flavorOf(this.text.read(0, SNIFF_LENGTH), this.options);
  }

  private readLayout(): Layout {
    const { flavor } = this;
    for (let length = 8 * 1024; ; length *= 4) {
      const top = this.text.read(0, length);
      const head = readHead(top, top.length < length, flavor);
      if (head) return new Layout(flavor, this.options.rules ?? NO_RULES, head);
    }
  }
}
