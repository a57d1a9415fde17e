/**
 * Finds the formats in which a column writes its dates, and whether its cells prove the order of day and month.
 * Part of `ColumnGuesser`. It holds a bounded number of formats, however many cells it is given.
 */
import { detach } from "../text/characters";
import type { DateFormat } from "../values/date-format";
import { dateReadings, looksLikeDate } from "../values/date-readings";
import { phpDateFormat } from "../values/php-date-format";

const MAX_FORMATS = 32;
const SHORTEST_DATE = 6;
const LONGEST_DATE = 64;

const DATE_HEADER = /date|\b(?:at|on|day|time|timestamp|created|updated|modified|added|born|dob|datum|fecha)\b|дата/;
/** Formats that also fit ids and version numbers. */
const DOUBTFUL_FORMAT = /^(?:Y[mn][dj]|[djmny]\.[djmn]\.[djy])$/;
const FULL_DATE = /^(?:(?:19|20)\d\d[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:19|20)\d\d)(?!\d)/;
/** So many cells like `31.12.24`, with no exception, are dates under any header. */
const MIN_DOTTED_DATES = 4;

/** The orders in which three numbers such as `01/02/03` can be read, as bits. */
const Order = { dayFirst: 1, monthFirst: 2, yearFirst: 4 } as const;
const ANY_ORDER = Order.dayFirst | Order.monthFirst | Order.yearFirst;

/** Letters that write some dates alike: `10` has no padding to show, and `May` is its own abbreviation. */
const TWIN_LETTERS: readonly (readonly Readonly<Record<string, string>>[])[] = [
  [{ j: "d", n: "m" }, {}, { d: "j", m: "n" }],
  [
    { G: "H", g: "h" },
    { H: "G", h: "g" },
  ],
  [{}, { M: "F" }],
];

export interface CountedFormat {
  /** In PHP's letters. */
  readonly letters: string;
  readonly format: DateFormat;
  /** The number of cells that it matches. A cell such as `01/02/2024` counts for several formats. */
  readonly count: number;
  /** The first of those cells. */
  readonly example: string;
}

export interface DateEvidence {
  /** The number of cells that are real dates, in any format. */
  readonly count: number;
  /** The commonest first. Formats that may as well be ids or versions are left out. */
  readonly formats: readonly CountedFormat[];
  /** False if the cells can all be read with day and month swapped, or if no one order fits them all. */
  readonly isOrderProven: boolean;
  /** The number of cells such as `2023-02-29`. */
  readonly impossible: number;
  /** False if so many cells were no dates that the rest were not tried. */
  readonly isComplete: boolean;
}

interface KnownFormat extends CountedFormat {
  count: number;
  example: string;
  /** One of `Order`, or 0 if the format leaves no doubt. */
  readonly order: number;
}

/** Whether a header, as `headerWords` gives it, suggests dates. */
export function namesDates(header: string): boolean {
  return DATE_HEADER.test(header);
}

/** Whether the text is spelled like a date, but is none. */
export function isImpossibleDate(text: string): boolean {
  return looksLikeDate(text) && dateReadings(text).length === 0;
}

/** Stricter, for where nothing else shows that dates are meant: it starts with a year in full, a month and a day. */
export function hasImpossibleDay(text: string): boolean {
  const date = FULL_DATE.exec(text)?.[0];
  return date !== undefined && isImpossibleDate(date);
}

export const NO_DATES: DateEvidence = { count: 0, formats: [], isOrderProven: false, impossible: 0, isComplete: false };

export class DateTally {
  count = 0;
  private impossible = 0;
  private readonly formats: KnownFormat[] = [];
  /** The orders that fit every cell so far. Undefined until a cell could have been in doubt. */
  private orders: number | undefined;

  /** The cell is trimmed. False if it is no real date. */
  add(text: string, start: number, end: number): boolean {
    if (end - start < SHORTEST_DATE || end - start > LONGEST_DATE) return false;
    if (!this.countMatches(text, start, end)) {
      const cell = text.slice(start, end);
      const readings = dateReadings(cell).sort((a, b) => Number(b.standard) - Number(a.standard));
      if (readings.length === 0) {
        if (hasImpossibleDay(cell)) this.impossible++;
        return false;
      }
      for (const letters of readings.flatMap(({ format }) => withTwins(format))) this.learn(letters);
      this.countMatches(text, start, end);
    }
    this.count++;
    return true;
  }

  /** `values` is the number of the column's cells that are neither blank nor null. */
  evidence(header: string, values: number): DateEvidence {
    const isCredible = ({ letters, count }: KnownFormat): boolean =>
      !DOUBTFUL_FORMAT.test(letters) ||
      namesDates(header) ||
      (letters === "d.m.y" && count === values && count >= MIN_DOTTED_DATES);
    const ranked = this.formats.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
    const formats = ranked.filter(isCredible).map((known) => ({ ...known }));
    const mostDoubtful = ranked.find((known) => !isCredible(known))?.count ?? 0;
    const { orders } = this;
    return {
      count: formats.length > 0 ? Math.max(formats[0]?.count ?? 0, this.count - mostDoubtful) : 0,
      formats,
      impossible: this.impossible,
      isComplete: true,
      isOrderProven: orders === undefined || Object.values<number>(Order).includes(orders),
    };
  }

  private countMatches(text: string, start: number, end: number): boolean {
    let matched = false;
    let orders = 0;
    for (const known of this.formats) {
      if (!known.format.matches(text, start, end)) continue;
      if (known.count++ === 0) known.example = detach(text.slice(start, end));
      matched = true;
      orders |= known.order;
    }
    if (orders !== 0) this.orders = (this.orders ?? ANY_ORDER) & orders;
    return matched;
  }

  private learn(letters: string): void {
    const { formats } = this;
    if (formats.some((known) => known.letters === letters)) return;
    // Drop the rarest, so that odd dates near the top cannot keep the column's own format out.
    if (formats.length === MAX_FORMATS) {
      const least = Math.min(...formats.map(({ count }) => count));
      const rarest = formats.findIndex(({ count }) => count === least);
      formats.splice(rarest, 1);
    }
    formats.push({ letters, format: phpDateFormat(letters), count: 0, example: "", order: orderOf(letters) });
  }
}

function orderOf(letters: string): number {
  const [first] = /[FM]/.test(letters) ? [] : (/[djmnyY]/.exec(letters) ?? []);
  if (first === undefined || first === "Y") return 0;
  if (first === "y") return Order.yearFirst;
  return first === "d" || first === "j" ? Order.dayFirst : Order.monthFirst;
}

function withTwins(letters: string): string[] {
  const rewrite = (format: string, twins: Readonly<Record<string, string>>): string =>
    format.replace(/\\?./g, (letter) => twins[letter] ?? letter);
  return TWIN_LETTERS.reduce(
    (formats, choices) => formats.flatMap((format) => choices.map((twins) => rewrite(format, twins))),
    [letters],
  );
}
