/**
 * What `KnownCells` knows of one column. `sift` lists the column's cells in a block of rows, and then each way of
 * knowing a cell takes those that it knows off that list. It never takes off one that a check could fail.
 */
import { type BlindSpots, NO_FORM, NUMBER_FORMS, numberForm } from "../text/blind-spots";
import { ABSENT, CellMap } from "../text/cell-map";
import { FreeTextTest } from "../text/free-text";
import { BYTES, WIDE } from "../text/stretch";
import { ESCAPED, QUOTED } from "./cell-flags";
import { escapeOf, type FileFlavor } from "./flavor";
import { KnownLists, type ListItems } from "./known-lists";
import {
  CELL_WORDS,
  CELLS,
  END,
  FIRST_CELL,
  FLAGS,
  MAX_ROWS,
  ROW_WORDS,
  type RowBlock,
  ROWS,
  START,
} from "./row-block";
import type { Scanner } from "./scanner";

/** The checks of one column, whose verdict on a cell that is added rests on its text alone. */
export interface CheckedColumn extends BlindSpots {
  /** -1 if the file lacks it. */
  readonly index: number;
  readonly list?: ListItems | undefined;
  /** The checks themselves, for a column with too many different texts to keep. It may say no to a cell that passes. */
  readonly passes?: ((text: string, start: number, end: number) => boolean) | undefined;
}

/** The kinds of text that a column keeps apart: a cell as it stands, and one with escaped quotes. `KnownLists` has a third. */
const WHOLE = 0;
const WHOLE_ESCAPED = 1;
/** Of a cell that must be checked. */
const NO_KIND = -1;

/** The cells that are not known so far: each one's row, its span in the stretch, and its kind. */
const ROW = 0;
const FROM = 1;
const TO = 2;
const KIND = 3;
const PENDING_WORDS = 4;
const PENDING = new Int32Array(PENDING_WORDS * MAX_ROWS);

/** A cell of one character has its byte for a form, and an empty one this. The form `WIDE` never passes. */
const EMPTY_CELL = WIDE + 1;
const PASSED = 1;
/** An index past the end of any row. */
const NOWHERE = 2 ** 20;

/**
 * A column's texts are no longer looked up once its budget is spent, since a miss costs about what two hits save. A list
 * takes longer to check, so there a hit saves more.
 */
const FULL_BUDGET = 32 * 1024;
const HIT_GAIN = 4;
const MISS_COST = { list: 1, other: 8 };

/** The row of a cell that the last `sift` has left. */
export function pendingRow(nth: number): number {
  return PENDING[PENDING_WORDS * nth + ROW] ?? 0;
}

export class KnownColumn {
  /** The block in which it last learned anything. */
  learnedIn = 0;
  private readonly index: number;
  /** By form: whether such a cell of at most one character, or such a number, has passed. */
  private readonly tinyForms = new Uint8Array(EMPTY_CELL + 1);
  private numberForms: Uint8Array | undefined;
  private readonly ignoresDigits: boolean;
  private readonly decimalMark: number;
  private readonly freeText: FreeTextTest | undefined;
  /** Free text may have its quotes doubled, but not escaped in another way. */
  private readonly lastFreeKind: number;
  private readonly texts: CellMap;
  private readonly lists: KnownLists | undefined;
  private readonly passes: CheckedColumn["passes"];
  private budget = FULL_BUDGET;

  constructor(
    { index, list, passes, ignoresDigits = false, freeText }: CheckedColumn,
    columns: number,
    flavor: FileFlavor,
    decimal: string,
  ) {
    this.index = index < 0 ? NOWHERE : index;
    this.ignoresDigits = ignoresDigits;
    this.decimalMark = decimal.charCodeAt(0);
    this.freeText = freeText && new FreeTextTest(freeText, flavor.quote);
    this.lastFreeKind = escapeOf(flavor) === "" ? WHOLE_ESCAPED : WHOLE;
    this.texts = new CellMap(columns);
    this.lists = list && new KnownLists(list, this.texts);
    this.passes = passes;
  }

  /** How many of its cells in these rows of the block are not known. The rows must not be too long to load. */
  sift(block: RowBlock, fromRow: number, toRow: number): number {
    block.load(fromRow, toRow);
    const { text, offset, isPlainText } = block;
    let words = this.listCells(fromRow, toRow, offset);
    if (words > 0 && this.freeText) words = dropFreeText(words, this.freeText, this.lastFreeKind, isPlainText);
    if (words > 0 && this.numberForms) words = dropNumbers(words, this.numberForms, this.decimalMark);
    if (words > 0 && this.budget >= 0 && !this.texts.isEmpty) {
      const before = words;
      if (this.lists?.isEmpty === false) words = dropLists(words, this.lists);
      if (words > 0) words = dropTexts(words, this.texts);
      this.budget = Math.min(FULL_BUDGET, this.budget + (HIT_GAIN / PENDING_WORDS) * (before - words));
    }
    if (words > 0 && this.budget < 0 && this.passes) words = dropPassing(words, this.passes, text, offset);
    return words / PENDING_WORDS;
  }

  /** Notes that its cell in the scanner's row has passed. */
  add(scanner: Scanner): void {
    const { index } = this;
    if (index >= scanner.count) return;
    const length = scanner.endOf(index) - scanner.startOf(index);
    const kind = kindOf(scanner.flagsOf(index));
    if (kind === NO_KIND || (length > 1 && !this.ignoresDigits && this.budget < 0) || !scanner.loadRow()) return;
    const from = scanner.startOf(index) - scanner.block.offset;
    if (this.learn(scanner, kind, from, from + length)) this.learnedIn = scanner.block.id;
  }

  private learn(scanner: Scanner, kind: number, from: number, to: number): boolean {
    if (to - from <= 1) {
      const form = tinyForm(from, to);
      if (kind === WHOLE && form !== WIDE) this.tinyForms[form] = PASSED;
      return true;
    }
    const form = kind === WHOLE && this.ignoresDigits ? numberForm(from, to, this.decimalMark) : NO_FORM;
    if (form !== NO_FORM) (this.numberForms ??= new Uint8Array(NUMBER_FORMS))[form] = PASSED;
    else if (this.budget < 0) return false;
    else {
      this.budget -= this.lists ? MISS_COST.list : MISS_COST.other;
      const isKnownByItems = kind === WHOLE && this.lists?.add(scanner.cellText(this.index), from);
      if (!isKnownByItems) this.texts.find(kind, from, to, PASSED);
    }
    return true;
  }

  /** Lists all but the known cells of at most one character. Gives the length of the list in words. */
  private listCells(fromRow: number, toRow: number, offset: number): number {
    const bytes = BYTES;
    const cells = CELLS;
    const rows = ROWS;
    const pending = PENDING;
    const { tinyForms } = this;
    const place = CELL_WORDS * this.index;
    const emptyForm = tinyForms[EMPTY_CELL];
    let words = 0;
    for (let row = fromRow, past = rows[ROW_WORDS * row + FIRST_CELL] ?? 0; row < toRow; row++) {
      const cell = past + place;
      past = rows[ROW_WORDS * row + ROW_WORDS + FIRST_CELL] ?? 0;
      let kind = NO_KIND;
      if (cell < past) {
        const from = (cells[cell + START] ?? 0) - offset;
        const to = (cells[cell + END] ?? 0) - offset;
        const flags = cells[cell + FLAGS] ?? 0;
        if (to - from > 1) {
          kind = kindOf(flags);
          pending[words + FROM] = from;
          pending[words + TO] = to;
        } else if (flags <= QUOTED && (from === to ? emptyForm : tinyForms[bytes[from] ?? WIDE]) === PASSED) continue;
      }
      pending[words + ROW] = row;
      pending[words + KIND] = kind;
      words += PENDING_WORDS;
    }
    return words;
  }
}

// Each of these takes and gives the length of the list in words. They are not one loop that is given a test, since V8
// would then call that test for each cell, which takes longer than the test does.

function dropFreeText(words: number, freeText: FreeTextTest, lastKind: number, isPlain: boolean): number {
  const pending = PENDING;
  let kept = 0;
  for (let at = 0; at < words; at += PENDING_WORDS) {
    const kind = pending[at + KIND] ?? NO_KIND;
    const mayBeFree = kind !== NO_KIND && kind <= lastKind;
    if (!mayBeFree || !freeText.accepts(pending[at + FROM] ?? 0, pending[at + TO] ?? 0, isPlain)) kept = keep(at, kept);
  }
  return kept;
}

function dropNumbers(words: number, forms: Uint8Array, mark: number): number {
  const pending = PENDING;
  let kept = 0;
  for (let at = 0; at < words; at += PENDING_WORDS) {
    const isWhole = pending[at + KIND] === WHOLE;
    const form = isWhole ? numberForm(pending[at + FROM] ?? 0, pending[at + TO] ?? 0, mark) : NO_FORM;
    if (form === NO_FORM || forms[form] !== PASSED) kept = keep(at, kept);
  }
  return kept;
}

function dropLists(words: number, lists: KnownLists): number {
  const pending = PENDING;
  let kept = 0;
  for (let at = 0; at < words; at += PENDING_WORDS) {
    const isWhole = pending[at + KIND] === WHOLE;
    if (!isWhole || !lists.has(pending[at + FROM] ?? 0, pending[at + TO] ?? 0)) kept = keep(at, kept);
  }
  return kept;
}

function dropTexts(words: number, texts: CellMap): number {
  const pending = PENDING;
  let kept = 0;
  for (let at = 0; at < words; at += PENDING_WORDS) {
    const kind = pending[at + KIND] ?? NO_KIND;
    if (kind === NO_KIND || texts.find(kind, pending[at + FROM] ?? 0, pending[at + TO] ?? 0) === ABSENT)
      kept = keep(at, kept);
  }
  return kept;
}

function dropPassing(
  words: number,
  passes: NonNullable<CheckedColumn["passes"]>,
  text: string,
  offset: number,
): number {
  const pending = PENDING;
  let kept = 0;
  for (let at = 0; at < words; at += PENDING_WORDS) {
    const isWhole = pending[at + KIND] === WHOLE;
    if (!isWhole || !passes(text, offset + (pending[at + FROM] ?? 0), offset + (pending[at + TO] ?? 0)))
      kept = keep(at, kept);
  }
  return kept;
}

/** Moves a cell up the list, to after those kept so far. */
function keep(at: number, kept: number): number {
  const pending = PENDING;
  for (let word = 0; word < PENDING_WORDS; word++) pending[kept + word] = pending[at + word] ?? 0;
  return kept + PENDING_WORDS;
}

/** None for a cell with a fault in its quotes. */
function kindOf(flags: number): number {
  const otherKind = flags === (QUOTED | ESCAPED) ? WHOLE_ESCAPED : NO_KIND;
  return flags <= QUOTED ? WHOLE : otherKind;
}

/** Of a cell of one character or none. */
function tinyForm(from: number, to: number): number {
  return from === to ? EMPTY_CELL : (BYTES[from] ?? WIDE);
}
