/**
 * Counts a column's numbers and finds their notation: decimal mark, grouping, and affixes such as `$` or `kg`.
 * Part of `ColumnGuesser`. It reads with the two grammars of `values/`, and holds a bounded number of notations.
 */
import { detach } from "../text/characters";
import { type LenientNumber, parseLenientNumber, readingsUnder } from "../values/lenient-number";
import { countPlaces, type DecimalMark, isDigits, isInteger, readNumber } from "../values/number";

const LONGEST_NUMBER = 64;
const MAX_SHAPES = 256;
const MAX_AFFIXES = 16;
/** One `29,99` is a slip. It takes this many to give a column another decimal mark than its file. */
const MIN_OTHER_MARKS = 2;

/** Such as `36,38,40`, which shows that a `36,38` beside it is a list too. */
const NUMBER_LIST = /^\d+(?:, ?\d+){2,}$/;

export interface Affixes {
  readonly prefix: string;
  readonly suffix: string;
}

export interface NumberEvidence extends Affixes {
  /** The cells that are numbers in this column's notation. Each of the next three counts is a part of the last. */
  readonly count: number;
  /** Those with no affix, under the file's decimal mark, grouped or not. */
  readonly bare: number;
  /** Those that the `numeric` rule accepts. */
  readonly strict: number;
  /** Those that the `integer` rule accepts. */
  readonly integers: number;
  /** The range of the strict ones. */
  readonly min: number;
  readonly max: number;
  /** The length that all strict ones share, if they are digits alone. */
  readonly digits: number | undefined;
  readonly hasFractions: boolean;
  /** The fewest decimal places of any. */
  readonly places: number;
  readonly decimal: DecimalMark;
  readonly group: string;
  /** The commonest unit, as `unitOf` gives it. A number with another unit does not compare with these. */
  readonly unit: string;
  readonly hasLists: boolean;
}

/** What all numbers that differ only in their digits have in common. */
interface Shape extends Affixes {
  readonly number: LenientNumber;
  readonly unit: string;
  readonly isBare: boolean;
}

/** A number's unit in one spelling, or "" if it has none. Undefined if the text is likelier a label, as `12A` is. */
export function unitOf(text: string, { affix, signStyle, scale }: LenientNumber): string | undefined {
  if (affix === "word" || (signStyle === "word" && !/[ .,°]/.test(text))) return undefined;
  return affix === "unit" && scale === 0 ? text.toLowerCase().replace(/[-+\d\s.,()]|(?<=[a-z]{2})s\b/g, "") : "";
}

/** Whether a trimmed cell is a number with no affix under this decimal mark. It may be grouped. */
export function isBareNumber(text: string, start: number, end: number, decimal: DecimalMark): boolean {
  if (!Number.isNaN(readNumber(text, start, end, decimal))) return true;
  return end - start <= LONGEST_NUMBER && shapeOf(text.slice(start, end), decimal)?.isBare === true;
}

export class NumberTally {
  /** In any notation. */
  count = 0;
  private strict = 0;
  private grouped = 0;
  private integers = 0;
  private min = Infinity;
  private max = -Infinity;
  private digits: number | undefined;
  private places = Infinity;
  private hasFractions = false;
  /** Kept apart from `places`: `1,250` has three of them if the column's mark turns out to be the comma. */
  private hasGroupedIntegers = false;
  private hasLists = false;
  private group = "";
  /** How many cells can be read with one decimal mark only. */
  private readonly marks = { ".": 0, ",": 0 };
  /** The numbers that are not strict, by their affixes. */
  private readonly affixes = new Map<string, { readonly shape: Shape; count: number }>();
  /** Only a cache: the lenient grammar is slow, and a column has few shapes. */
  private readonly shapes = new Map<string, Shape | undefined>();

  constructor(private readonly decimal: DecimalMark) {}

  /** The cell is trimmed. False unless it is a number of the strict grammar. Makes no string. */
  addStrict(text: string, start: number, end: number): boolean {
    const { decimal } = this;
    const value = readNumber(text, start, end, decimal);
    if (Number.isNaN(value)) return false;
    const keepsLength = this.strict === 0 || this.digits === end - start;
    this.digits = keepsLength && isDigits(text, start, end) ? end - start : undefined;
    this.count++;
    this.strict++;
    if (value < this.min) this.min = value;
    if (value > this.max) this.max = value;
    if (this.places > 0) this.places = Math.min(this.places, Math.max(0, countPlaces(text, start, end, decimal)));
    if (!Number.isInteger(value)) {
      this.hasFractions = true;
      // The mark of `1.250` may be grouping.
      if (text[end - 4] !== decimal) this.marks[decimal]++;
    } else if (isInteger(text, start, end)) {
      this.integers++;
    }
    return true;
  }

  /** For a cell that `addStrict` refused. False if it is no number. */
  addLenient(cell: string): boolean {
    const shape = cell.length <= LONGEST_NUMBER ? this.cachedShapeOf(cell) : undefined;
    if (!shape) {
      this.hasLists ||= NUMBER_LIST.test(cell);
      return false;
    }
    const key = `${shape.prefix}1${shape.suffix}`;
    const known = this.affixes.get(key);
    if (known) known.count++;
    else if (this.affixes.size < MAX_AFFIXES || key === "1") this.affixes.set(key, { shape, count: 1 });
    else return false;
    this.count++;
    if (shape.isBare) this.grouped++;
    const [reading, other] = readingsUnder(shape.number, this.decimal);
    if (reading?.mark && !other) this.marks[reading.mark]++;
    this.group ||= reading?.group ?? "";
    this.hasFractions ||= Boolean(reading?.fraction);
    if (reading?.group && !reading.fraction) this.hasGroupedIntegers = true;
    else this.places = Math.min(this.places, reading?.fraction.length ?? 0);
    return true;
  }

  evidence(): NumberEvidence {
    const { strict, integers, min, max, digits, hasFractions, hasLists, marks } = this;
    const ranked = [...this.affixes.values()].sort((a, b) => b.count - a.count);
    const unit = ranked.find(({ shape }) => shape.unit !== "")?.shape.unit ?? "";
    const alike = ranked.filter(({ shape }) => shape.unit === "" || shape.unit === unit);
    const [commonest] = alike;
    const { prefix = "", suffix = "" } = commonest && commonest.count > strict ? commonest.shape : {};
    const other = this.decimal === "." ? "," : ".";
    const decimal = marks[other] >= Math.max(MIN_OTHER_MARKS, marks[this.decimal] + 1) ? other : this.decimal;
    const hasIntegers = this.hasGroupedIntegers && this.group !== decimal;
    return {
      count: alike.reduce((sum, { count }) => sum + count, strict),
      bare: strict + this.grouped,
      ...{ strict, integers, min, max, digits, hasFractions, hasLists, decimal, prefix, suffix, unit },
      places: Number.isFinite(this.places) && !hasIntegers ? this.places : 0,
      group: this.group === decimal ? "" : this.group,
    };
  }

  private cachedShapeOf(cell: string): Shape | undefined {
    // A zero in front matters to the grammar, and so does the 2 of `m2`.
    const pattern = cell.replace(/(?<=\d)\d|(?<![a-z])[1-9]/g, "1");
    if (this.shapes.has(pattern)) return this.shapes.get(pattern);
    const kept = detach(pattern);
    const shape = shapeOf(kept, this.decimal);
    if (this.shapes.size < MAX_SHAPES) this.shapes.set(kept, shape);
    return shape;
  }
}

function shapeOf(cell: string, decimal: DecimalMark): Shape | undefined {
  const number = parseLenientNumber(cell);
  const unit = number && unitOf(cell, number);
  if (!number || unit === undefined) return undefined;
  const [prefix = ""] = /^[^\d.,]*/.exec(cell.replace(/[-+−(]/g, "")) ?? [];
  const suffix = number.signStyle === "word" ? "" : cell.replace(/^.*[\d０-９]|[-)]/gs, "");
  const [reading] = readingsUnder(number, decimal);
  // A space groups digits where the decimal mark is a comma. Elsewhere `36 380` is odd enough to point out.
  const isUsualGroup = decimal === "." ? reading?.group === "," : /[. \xA0]/.test(reading?.group ?? "");
  const isBare =
    isUsualGroup && (reading?.mark ?? decimal) === decimal && number.affix === "none" && number.signStyle === "plain";
  return { number, unit, prefix, suffix, isBare };
}
