/**
 * The checked rows of a text, as blocks. `settled` covers the text from its top with no gap. After an edit, the
 * blocks below it wait, and each is taken back unread if the scan reaches its start: it has fallen back in step.
 */
import { type CheckResult, CLEAN, Totals } from "../checking/check-result";
import type { GroupingCursor } from "../checking/grouping-cursor";
import type { RowChecker } from "../checking/row-checker";
import type { Edit } from "../edits/edit";
import type { TextSource } from "../syntax/row-cursor";
import type { ResumePoint, RowStart } from "../syntax/scanned-row";
import { lastAtMost } from "../text/search-sorted";
import { Block, Mark } from "./block";
import { MissingValues } from "./missing-values";
import { UniqueKeyIndex } from "./unique-key-index";

/** Checking this much takes about a tenth of a millisecond. */
const BLOCK_LENGTH = 16 * 1024;
/**
 * Past the size of a text that an editor holds, blocks are longer and so fewer. Each takes some 500 bytes, and V8 lets
 * its heap grow to four times what is in use before it collects the blocks of earlier checks.
 */
const LONG_BLOCKS_FROM = 64 * 2 ** 20;
const LONG_BLOCK_LENGTH = 56 * 1024;
/** `Block.missing` counts rows in 16 bits. */
const MAX_BLOCK_ROWS = 32 * 1024;

/** Past this many edits at once, forgetting every block is quicker than finding those that are touched. */
const MAX_EDITS = 2000;

export class BlockList {
  settled: Block[] = [];
  isComplete = false;
  /** Of the waiting blocks too, so that the figures hold still while an edit is taken in. */
  totals = new Totals();
  keyIndex = this.newKeyIndex();
  missing = new MissingValues();
  /** The signature of the checker's suspect tests. */
  suspects = "";
  /** The last block first. Their offsets are right, but not their row and line numbers. */
  private waiting: Block[] = [];
  /** Once every row is read, how many blocks have had the keys that they sought looked up again. */
  private reviewed: number | undefined;
  /** Left where the last block ended, since a new one would have to read its window again. */
  private cursor: GroupingCursor | undefined;

  constructor(
    private readonly checker: RowChecker,
    private readonly text: TextSource,
  ) {}

  /** Where the settled rows end. */
  get frontier(): ResumePoint {
    return this.settled.at(-1)?.following ?? this.checker.layout.head.firstRow;
  }

  /** The position in `settled` of the last block that starts at or before that row, line or offset; or -1. */
  find(key: keyof RowStart, value: number): number {
    const { settled } = this;
    return lastAtMost(settled.length, (nth) => settled[nth]?.[key] ?? 0, value);
  }

  /** Takes back every waiting block that it can, and then checks one more. */
  advance(): void {
    if (this.reviewed !== undefined) {
      this.review(this.reviewed);
      return;
    }
    const { waiting } = this;
    let { offset, row, line, above = "table" } = this.frontier;
    for (let block = waiting.at(-1); block && block.offset <= offset; block = waiting.at(-1)) {
      waiting.pop();
      if (block.offset < offset || block.above !== above || !this.holdsAt(block, row)) {
        this.release(block);
        continue;
      }
      block.row = row;
      block.line = line;
      this.settled.push(block);
      offset += block.length;
      row += block.rows;
      line += block.lines;
      above = block.aboveNext;
    }
    const gap = (waiting.at(-1)?.offset ?? Infinity) - offset;
    const length = offset < LONG_BLOCKS_FROM ? BLOCK_LENGTH : LONG_BLOCK_LENGTH;
    const block = this.check({ offset, row, line, above }, gap < 2 * length ? gap : length);
    if (block.rows > 0) this.settled.push(block);
    else if (this.checker.looksAhead) this.reviewed = 0;
    else this.isComplete = true;
  }

  /** Checks one block again, if a key that it sought has come or gone. */
  private review(nth: number): void {
    const block = this.settled[nth];
    if (!block) this.isComplete = true;
    else if (!this.keyIndex.stillHoldsAhead(block)) this.recheck(nth);
    this.reviewed = nth + 1;
  }

  /** Checks a settled block again, for the sake of other suspect tests. */
  recheck(nth: number): void {
    const old = this.settled[nth];
    if (!old) return;
    this.release(old);
    this.settled[nth] = this.check(old, old.length, old);
  }

  /** Drops the blocks on which the edits, which must be sorted, have any bearing, and moves those after them. */
  takeEdits(edits: readonly Edit[]): void {
    this.cursor = undefined;
    this.isComplete = false;
    this.reviewed = undefined;
    if (edits.length > MAX_EDITS) {
      this.clear();
      return;
    }
    const first = edits[0]?.start ?? Infinity;
    const touched = this.settled.findIndex(({ offset, reach }) => offset + reach >= first);
    const later = (touched < 0 ? [] : this.settled.splice(touched)).concat(this.waiting.reverse());
    const kept: Block[] = [];
    let nth = 0;
    let shift = 0;
    for (const block of later) {
      let edit = edits[nth];
      for (; edit && edit.end < block.offset; edit = edits[++nth]) shift += edit.text.length - (edit.end - edit.start);
      if (edit && edit.start <= block.offset + block.reach) {
        this.release(block);
      } else {
        block.offset += shift;
        kept.push(block);
      }
    }
    this.waiting = kept.reverse();
  }

  private newKeyIndex(): UniqueKeyIndex {
    const settledEnd = (): number => (this.settled.at(-1)?.offset ?? -1) + 1;
    return new UniqueKeyIndex({ settledEnd, isWhole: () => this.reviewed !== undefined });
  }

  private clear(): void {
    this.settled = [];
    this.waiting = [];
    this.totals = new Totals();
    this.keyIndex = this.newKeyIndex();
    this.missing = new MissingValues();
  }

  private holdsAt(block: Block, row: number): boolean {
    const { layout } = this.checker;
    const dependsOn = (first: number): boolean => layout.dependsOnNumbers(first, first + block.rows - 1);
    if (block.row !== row && (dependsOn(block.row) || dependsOn(row))) return false;
    return this.keyIndex.stillHolds(block);
  }

  private release(block: Block): void {
    this.totals.add(block.totals, -1);
    this.keyIndex.release(block);
  }

  private check(from: ResumePoint, length: number, before?: Block): Block {
    const cursor = this.cursorAt(from);
    const block = new Block(from, this.suspects);
    const keys = this.keyIndex.recordingFor(block, before);
    const marks: number[] = [];
    const missing: number[] = [];
    try {
      const hasRoom = (): boolean => cursor.nextOffset < from.offset + length && block.rows < MAX_BLOCK_ROWS;
      while ((hasRoom() || cursor.isInsideGroup) && cursor.next()) {
        const result = this.checker.check(cursor, keys);
        const isData = cursor.kind === "data";
        block.totals.countRow(cursor.kind, result);
        if (cursor.scanner.count > block.width && cursor.kind !== "title") block.width = cursor.scanner.count;
        if (result !== CLEAN) this.note(result, isData, block.rows, marks, missing);
        block.rows++;
      }
    } catch (error) {
      this.keyIndex.release(block);
      throw error;
    }
    block.length = cursor.nextOffset - from.offset;
    block.lines = cursor.following.line - from.line;
    block.aboveNext = cursor.following.above ?? "table";
    block.reach = cursor.lookaheadEnd - from.offset;
    if (marks.length > 0) block.marks = Uint8Array.from(marks);
    if (missing.length > 0) block.missing = Uint16Array.from(missing);
    this.totals.add(block.totals, 1);
    return block;
  }

  private note(result: CheckResult, isData: boolean, row: number, marks: number[], missing: number[]): void {
    let mark = (isData ? 0 : Mark.notData) | (result.skip ? Mark.skipped : 0);
    for (const { severity, code } of result.findings) {
      mark |= Mark[severity] | (code === "suspect-value" || code === "duplicate-row" ? Mark.suspect : 0);
    }
    for (const token of result.missing) {
      mark |= Mark.missing;
      const number = this.missing.numberOf(token);
      if (number !== undefined) missing.push(number, row);
    }
    while (marks.length < row) marks.push(0);
    marks.push(mark);
  }

  private cursorAt(from: ResumePoint): GroupingCursor {
    if (this.cursor?.nextOffset !== from.offset) this.cursor = this.checker.cursorAt(from, this.text);
    return this.cursor;
  }
}
