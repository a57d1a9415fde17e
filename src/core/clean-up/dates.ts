/**
 * Rewrites a column's dates in one format. The order of day and month is the user's, the rules', or proven by the cells:
 * never a guess. No time zone is made up, and nothing is dropped unless the user allows it.
 */
import type { ValueType } from "../columns/value-type";
import { quoteValue } from "../text/wording";
import { type Moment, momentAt, timeOf } from "../values/calendar";
import type { DateFormat } from "../values/date-format";
import { type DateReading, dateReadings } from "../values/date-readings";
import { phpDateFormat } from "../values/php-date-format";
import type { Left, Rewriter } from "./rewriter";

/** Which part comes first in a date such as `01/02/03`. */
export type DateOrder = "day" | "month" | "year";

export interface DateOptions {
  /** In PHP's letters, as for the `date_format` rule. */
  readonly format: string;
  /** Null takes it from the cells and the rules. */
  readonly order: DateOrder | null;
  /** Allows dropping what the format has no place for, such as the time of day. */
  readonly mayDrop: boolean;
}

/** What is known of the dates with one separator. Those with another may come from another source. */
interface Evidence {
  /** The orders that fit all of them. */
  orders: DateOrder[];
  /** The first with several readings. */
  open?: string;
  /** The last that ruled out an order by itself. */
  proof?: string;
}

const NUMBERS_ALONE = /^(?:[Dl],? +)?([djmny])S?([-/.])[djmn]/;
const NANOSECONDS = /:\d\d\.\d{6}0*[1-9]/;

export class DateRewriter implements Rewriter {
  private readonly format: DateFormat;
  private readonly bySeparator = new Map<string, Evidence>();

  /** `declared` is the column's type, if the rules say that it holds dates. Throws if the format is none. */
  constructor(
    private readonly options: DateOptions,
    private readonly declared?: ValueType,
  ) {
    this.format = phpDateFormat(options.format);
  }

  get openCell(): string | undefined {
    return this.inDoubt.find(({ orders }) => orders.length !== 1)?.open;
  }

  get note(): string | undefined {
    const sentences = this.inDoubt.map(({ open = "", orders, proof }) => {
      const source = proof === undefined ? "the rules say" : `${quoteValue(proof)} shows`;
      return `${quoteValue(open)} is read with the ${orders.join()} first, as ${source}.`;
    });
    return sentences.join(" ") || undefined;
  }

  survey(text: string): void {
    const readings = dateReadings(text);
    const separator = readings[0] && separatorOf(readings[0]);
    if (separator === undefined) return;
    const evidence = this.bySeparator.get(separator) ?? { orders: ["day", "month", "year"] };
    this.bySeparator.set(separator, evidence);
    if (differ(readings)) evidence.open ??= text;
    const fitting = evidence.orders.filter((order) => readings.some((reading) => orderOf(reading) === order));
    // That `01/02/2024` does not start with its year proves nothing worth quoting.
    if (fitting.length === 1 && evidence.orders.length > 1) evidence.proof = text;
    const time = this.declaredTime(text);
    const asDeclared = readings.filter(({ moment }) => timeOf(moment) === time).map(orderOf);
    evidence.orders = asDeclared.length > 0 ? fitting.filter((order) => asDeclared.includes(order)) : fitting;
  }

  rewrite(text: string): string | Left {
    const { format } = this;
    const moment = this.momentOf(text);
    if ("reason" in moment) return moment;
    const hasZone = moment.offset !== undefined;
    if (format.hasZone && !hasZone) return { reason: "no time zone to write" };
    const value = format.print(moment);
    const keepsTime = format.timeIn(value, 0, value.length) === timeOf(moment) && !NANOSECONDS.test(text);
    if (this.options.mayDrop || (keepsTime && hasZone === format.hasZone)) return value;
    return { reason: "a part would be lost" };
  }

  private get inDoubt(): Evidence[] {
    return this.options.order ? [] : [...this.bySeparator.values()].filter(({ open }) => open !== undefined);
  }

  private momentOf(text: string): Moment | Left {
    const readings = dateReadings(text);
    const [first] = readings;
    if (!first) {
      const time = this.declaredTime(text);
      return time === undefined ? { reason: "not a date" } : momentAt(time);
    }
    const separator = separatorOf(first);
    if (separator === undefined || (!this.options.order && !differ(readings))) return first.moment;
    const order = this.options.order ?? this.bySeparator.get(separator)?.orders[0];
    const reading = readings.find((each) => orderOf(each) === order);
    return reading?.moment ?? { reason: `not a date with the ${order ?? "same part"} first` };
  }

  private declaredTime(text: string): number | undefined {
    const time = this.declared?.parse(text, 0, text.length);
    return typeof time === "number" ? time : undefined;
  }
}

/** Undefined for a spelling that leaves no doubt: one with a month's name, or that starts with the year in full. */
function separatorOf({ format }: DateReading): string | undefined {
  return NUMBERS_ALONE.exec(format)?.[2];
}

function orderOf({ format }: DateReading): DateOrder {
  const letter = NUMBERS_ALONE.exec(format)?.[1];
  return letter === "d" || letter === "j" ? "day" : letter === "m" || letter === "n" ? "month" : "year";
}

function differ(readings: readonly DateReading[]): boolean {
  return new Set(readings.map(({ moment }) => timeOf(moment))).size > 1;
}
