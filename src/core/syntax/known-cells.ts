/**
 * Finds the cells of a row that need checking. It passes over those that the checks of their column are sure to pass:
 * cells that passed before, lists of items that did, and cells in the checks' blind spots. Rules, suspects and
 * inference all use it. It is only a fast path: without it, every result is the same.
 */
import { type BlindSpots, NO_FORM, NUMBER_FORMS, numberForm } from "../text/blind-spots";
import { afterSpaces } from "../text/code-units";
import { FreeTextTest } from "../text/free-text";
import { ABSENT, LONGEST_KEY, UnitMap } from "../text/unit-map";
import { ESCAPED, QUOTED, TAIL } from "./cell-flags";
import { escapeOf, type FileFlavor } from "./flavor";
import type { Scanner } from "./scanner";

/** The checks of one column, whose verdict on a cell that is added rests on its text alone. */
export interface CheckedColumn extends BlindSpots {
  /** -1 if the file lacks it. */
  readonly index: number;
  readonly list?: ListItems | undefined;
}

/** For checks that judge the items of a list one by one, and without the spaces before them. */
export interface ListItems {
  readonly delimiters: readonly string[];
  /** Whether an item of a cell that passed would pass alone, and in any list. */
  isItem(item: string): boolean;
}

const ASCII = 128;
/** Each ASCII character is a form as a cell, and another as an item. Any other character's form never passes. */
const TINY_ITEM = ASCII;
const EMPTY_CELL = 2 * ASCII;
const OTHER_TINY = EMPTY_CELL + 1;
const TINY_FORMS = OTHER_TINY + 1;
/** These bound the memory. Other cells are checked in full. */
const MAX_COLUMNS = 2048;
const LONGEST_ROW = 1024 * 1024;
/** The kinds of text that a column keeps apart: a cell as it stands, one with escaped quotes, and an item of a list. */
const [WHOLE, WHOLE_ESCAPED, ITEM] = [0, 1, 2];
const NO_KIND = -1;
const NO_MARK = -1;
/** An index past the end of any row. */
const NOWHERE = 2 ** 29;

/**
 * A column's texts are no longer looked up once its budget is spent, since a miss costs about what two hits save. A list
 * takes longer to check, so there a hit saves more.
 */
const FULL_BUDGET = 32 * 1024;
const HIT_GAIN = 4;
const MISS_COST = { list: 1, other: 8 };

/** A cell is read from the scanner's `rowUnits`, as the bytes from `from` up to `to`, two for each character. */
export class KnownCells {
  readonly unknown: Int32Array;
  private readonly columns: readonly Column[];
  /** Their indexes, at hand for the cells that need nothing else. */
  private readonly indexes: Int32Array;
  /** By column and form: 1 if such a cell has passed. */
  private readonly tinyForms: Uint8Array;
  private readonly decimalMark: number;
  private readonly doublesQuotes: boolean;

  constructor(columns: readonly CheckedColumn[], flavor: FileFlavor, decimal: string) {
    this.columns = columns
      .slice(0, MAX_COLUMNS)
      .map((column, nth) => new Column(column, nth, columns.length, flavor.quote));
    this.indexes = Int32Array.from(this.columns, ({ index }) => index);
    this.unknown = new Int32Array(columns.length);
    this.tinyForms = new Uint8Array(this.columns.length * TINY_FORMS);
    this.decimalMark = decimal.charCodeAt(0);
    this.doublesQuotes = escapeOf(flavor) === "";
  }

  /**
   * How many cells of the scanner's row are not known to pass. The places of their columns are then at the start of
   * `unknown`, in order.
   */
  findUnknown(scanner: Scanner): number {
    const { indexes, tinyForms, unknown } = this;
    let found = 0;
    let nth = 0;
    if (indexes.length > 0 && !isTooLong(scanner)) {
      const { starts, ends, flags, count } = scanner;
      const { view, start: first } = scanner.rowUnits();
      for (; nth < indexes.length; nth++) {
        const index = indexes[nth] ?? 0;
        if (index < count) {
          const from = ((starts[index] ?? 0) - first) << 1;
          const to = ((ends[index] ?? 0) - first) << 1;
          const own = flags[index] ?? 0;
          const isKnown =
            to - from > 2
              ? this.has(nth, view, from, to, own)
              : own <= QUOTED && tinyForms[nth * TINY_FORMS + tinyForm(view, from, to)] === 1;
          if (isKnown) continue;
        }
        unknown[found++] = nth;
      }
    }
    while (nth < unknown.length) unknown[found++] = nth++;
    return found;
  }

  /** Notes that the cell of the scanner's row in the column at that place has passed. */
  add(scanner: Scanner, nth: number): void {
    const column = this.columns[nth];
    if (column === undefined || column.index >= scanner.count) return;
    const start = scanner.starts[column.index] ?? 0;
    const end = scanner.ends[column.index] ?? 0;
    if (end - start <= 1 || column.ignoresDigits || column.budget >= 0) this.learn(column, scanner, start, end);
  }

  private learn(column: Column, scanner: Scanner, start: number, end: number): void {
    const kind = kindOf(scanner.flags[column.index] ?? 0);
    if (kind === NO_KIND || isTooLong(scanner)) return;
    const { view, start: first } = scanner.rowUnits();
    const from = (start - first) << 1;
    const to = (end - first) << 1;
    if (to - from <= 2) {
      const form = tinyForm(view, from, to);
      if (kind === WHOLE && form !== OTHER_TINY) this.tinyForms[column.nth * TINY_FORMS + form] = 1;
      return;
    }
    const form = kind === WHOLE && column.ignoresDigits ? numberForm(view, from, to, this.decimalMark) : NO_FORM;
    if (form !== NO_FORM) (column.numberForms ??= new Uint8Array(NUMBER_FORMS))[form] = 1;
    else if (column.budget >= 0 && !(kind === WHOLE && this.addItems(column, scanner, view, from))) {
      column.addText(kind, view, from, to);
    }
  }

  /** For a cell of two characters or more. */
  private has(nth: number, view: DataView, from: number, to: number, flags: number): boolean {
    const column = this.columns[nth];
    const kind = flags <= QUOTED ? WHOLE : kindOf(flags);
    if (column === undefined || kind === NO_KIND) return false;
    if ((kind === WHOLE || this.doublesQuotes) && column.freeText?.accepts(view, from, to)) return true;
    if (column.numberForms !== undefined && kind === WHOLE) {
      const form = numberForm(view, from, to, this.decimalMark);
      if (form !== NO_FORM) return column.numberForms[form] === 1;
    }
    if (column.budget < 0) return false;
    const isKnown =
      (column.mark !== NO_MARK && kind === WHOLE && this.hasItems(column, view, from, to)) ||
      (to - from <= 2 * LONGEST_KEY && column.texts.get(kind, view, from, to) !== ABSENT);
    if (!isKnown) column.budget -= column.missCost;
    else if (column.budget < FULL_BUDGET) column.budget += HIT_GAIN;
    return isKnown;
  }

  private hasItems({ nth, delimiter, mark, texts }: Column, view: DataView, from: number, to: number): boolean {
    for (let start = from; ;) {
      let end = start;
      while (end < to && (view.getUint16(end, true) !== mark || !isAt(delimiter, view, end, to))) end += 2;
      start = afterSpaces(view, start, end);
      if (end - start > 2) {
        if (end - start > 2 * LONGEST_KEY || texts.get(ITEM, view, start, end) === ABSENT) return false;
      } else {
        const code = start < end ? view.getUint16(start, true) : ASCII;
        if (code >= ASCII || this.tinyForms[nth * TINY_FORMS + TINY_ITEM + code] === 0) return false;
      }
      if (end === to) return true;
      start = end + 2 * delimiter.length;
    }
  }

  /** False if that does not make the cell known. A column's lists are known with one delimiter: the first that it has. */
  private addItems(column: Column, scanner: Scanner, view: DataView, from: number): boolean {
    const { list, nth, index } = column;
    if (list === undefined) return false;
    const cell = scanner.cellText(index);
    const delimiter = column.delimiter || list.delimiters.find((mark) => cell.includes(mark));
    if (delimiter === undefined) return false;
    const items = cell.split(delimiter);
    if (!items.every((item) => list.isItem(item))) return false;
    column.delimiter = delimiter;
    column.mark = delimiter.charCodeAt(0);
    let end = from - 2 * delimiter.length;
    for (const item of items) {
      const start = end + 2 * delimiter.length;
      end = start + 2 * item.length;
      const inner = afterSpaces(view, start, end);
      const code = end - inner === 2 ? view.getUint16(inner, true) : ASCII;
      if (code < ASCII) this.tinyForms[nth * TINY_FORMS + TINY_ITEM + code] = 1;
      else column.addText(ITEM, view, inner, end);
    }
    return this.hasItems(column, view, from, end);
  }
}

/** Every column has the same properties, of the same types, which keeps the row loop quick. */
class Column {
  readonly index: number;
  readonly texts: UnitMap;
  readonly list: ListItems | undefined;
  readonly missCost: number;
  readonly ignoresDigits: boolean;
  readonly freeText: FreeTextTest | undefined;
  /** By form: 1 if such a number has passed. */
  numberForms: Uint8Array | undefined;
  /** Empty until a list has passed. */
  delimiter = "";
  /** Its first character. */
  mark = NO_MARK;
  budget = FULL_BUDGET;

  constructor(
    { index, list, ignoresDigits = false, freeText }: CheckedColumn,
    readonly nth: number,
    columns: number,
    quote: string,
  ) {
    this.index = index < 0 ? NOWHERE : index;
    this.texts = new UnitMap(columns);
    this.list = list;
    this.missCost = list ? MISS_COST.list : MISS_COST.other;
    this.ignoresDigits = ignoresDigits;
    this.freeText = freeText && new FreeTextTest(freeText, quote);
  }

  addText(kind: number, view: DataView, from: number, to: number): void {
    if (to - from > 2 && to - from <= 2 * LONGEST_KEY) this.texts.add(kind, view, from, to, 1);
  }
}

/** Whether the row's `rowUnits` would take more memory than their speed is worth. */
export function isTooLong({ starts, end }: Scanner): boolean {
  return end - (starts[0] ?? 0) > LONGEST_ROW;
}

/** None for a cell whose text does not follow from its content as it is written. */
function kindOf(flags: number): number {
  if ((flags & (ESCAPED | TAIL)) === 0) return WHOLE;
  return flags === (QUOTED | ESCAPED) ? WHOLE_ESCAPED : NO_KIND;
}

/** Of a cell of one character or none. */
function tinyForm(view: DataView, from: number, to: number): number {
  if (from === to) return EMPTY_CELL;
  const code = view.getUint16(from, true);
  return code < ASCII ? code : OTHER_TINY;
}

/** Whether the rest of the mark follows its first character. */
function isAt(mark: string, view: DataView, from: number, to: number): boolean {
  for (let at = 1; at < mark.length; at++) {
    if (from + 2 * at >= to || view.getUint16(from + 2 * at, true) !== mark.charCodeAt(at)) return false;
  }
  return true;
}
