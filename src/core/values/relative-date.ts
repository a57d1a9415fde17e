/**
 * Reads the phrases by which PHP names a time relative to now, such as `+2 hours`, `next monday` and
 * `last day of next month`. They are limits in rules, and never the content of a cell.
 */
import { DAY_LENGTH, hourOfDay, momentAt, MONTHS, startOfDay, WEEKDAYS } from "./calendar";

/** What a phrase says. Its words may come in any order, so they are gathered first and applied together. */
interface Phrase {
  year: number;
  month: number;
  day: number;
  /** Milliseconds since midnight, if the phrase states a time of day. */
  clock?: number;
  startsAtMidnight?: boolean;
  readonly shift: Record<Unit, number>;
  /** The nth such day after the date, or before it. For 0, the date itself may be the one. */
  weekday?: { readonly day: number; readonly nth: number };
  /** The weekday is counted within the month, or without one the day is. -1 is the last. */
  nthOfMonth?: number;
  /** The weekday is that of the same week, which starts on Monday. As in PHP, `next week` alone is its Monday. */
  namesWeek?: boolean;
}

type Unit = "months" | "days" | "workdays" | "seconds";

const UNITS: Readonly<Record<string, readonly [Unit, number]>> = {
  year: ["months", 12],
  month: ["months", 1],
  fortnight: ["days", 14],
  weekday: ["workdays", 1],
  week: ["days", 7],
  day: ["days", 1],
  hour: ["seconds", 3600],
  minute: ["seconds", 60],
  min: ["seconds", 60],
  second: ["seconds", 1],
  sec: ["seconds", 1],
};
const ORDINALS: Readonly<Record<string, number>> = {
  ...{ this: 0, next: 1, last: -1, previous: -1 },
  ...{ first: 1, second: 2, third: 3, fourth: 4, fifth: 5 },
};
const DAYS_FROM_TODAY: Readonly<Record<string, number>> = { today: 0, midnight: 0, tomorrow: 1, yesterday: -1 };

const ORDINAL = Object.keys(ORDINALS).join("|");
const namePattern = (names: readonly string[]): string => names.flatMap((name) => [name, name.slice(0, 3)]).join("|");
const indexOfName = (names: readonly string[], word: string): number =>
  names.findIndex((name) => name.toLowerCase().startsWith(word));

/** Each pattern, and what its groups mean. The first that matches is taken. */
const WORDS: readonly (readonly [string, (phrase: Phrase, groups: (string | undefined)[]) => unknown])[] = [
  ["now", () => undefined],
  ["noon", (phrase) => (phrase.clock = DAY_LENGTH / 2)],
  [
    `(${Object.keys(DAYS_FROM_TODAY).join("|")})`,
    (phrase, [word = ""]) => {
      phrase.day += DAYS_FROM_TODAY[word] ?? 0;
      phrase.startsAtMidnight = true;
    },
  ],
  [
    String.raw`(\d{4})-(0[1-9]|1[0-2])-(0[1-9]|[12]\d|3[01])(?= *[-+a-z\d])`,
    (phrase, [year, month, day]) =>
      Object.assign(phrase, { year: Number(year), month: Number(month), day: Number(day), startsAtMidnight: true }),
  ],
  [
    String.raw`([01]?\d|2[0-3])(?=:| ?[ap]m)(?::([0-5]\d))?(?::([0-5]\d))?(?: ?([ap])m)?`,
    (phrase, [hour, minute = "0", second = "0", half]) => {
      const hours = half ? hourOfDay(Number(hour), half === "p") : Number(hour);
      phrase.clock = ((hours * 60 + Number(minute)) * 60 + Number(second)) * 1000;
    },
  ],
  ["(first|last) day of", (phrase, [word = ""]) => (phrase.nthOfMonth = ORDINALS[word] ?? 1)],
  [
    String.raw`(?:([+-]? ?\d{1,6}) ?|(${ORDINAL}) )(${Object.keys(UNITS).join("|")})s?`,
    (phrase, [count, word = "", name = ""]) => {
      const [unit, size] = UNITS[name] ?? ["days", 0];
      phrase.shift[unit] += size * (ORDINALS[word] ?? Number(count?.replace(" ", "")));
      phrase.namesWeek ||= name === "week" && word !== "";
    },
  ],
  [
    "ago",
    ({ shift }) => {
      for (const unit of ["months", "days", "workdays", "seconds"] as const) shift[unit] *= -1;
    },
  ],
  [
    `(?:(${ORDINAL}) )?(${namePattern(WEEKDAYS)})( of)?`,
    (phrase, [word = "this", name = "", ofMonth]) => {
      phrase.weekday = { day: indexOfName(WEEKDAYS, name), nth: ORDINALS[word] ?? 0 };
      phrase.startsAtMidnight = true;
      if (ofMonth) phrase.nthOfMonth = phrase.weekday.nth || 1;
    },
  ],
  [
    String.raw`(?:(\d\d?) )?(${namePattern(MONTHS)})(?: (\d\d?)(?![\d:]| ?[ap]m),?)?(?: (\d{4}))?`,
    (phrase, [dayBefore, name = "", day = dayBefore, year]) => {
      phrase.month = indexOfName(MONTHS, name) + 1;
      phrase.day = Number(day ?? (year ? 1 : phrase.day));
      phrase.year = Number(year ?? phrase.year);
      phrase.startsAtMidnight = true;
    },
  ],
];

let patterns: readonly RegExp[] | undefined;

/** Milliseconds since 1970, or NaN. It goes by the user's own clock, since cells without a zone are in that too. */
export function relativeTime(written: string): number {
  let rest = written.trim().toLowerCase().replace(/\s+/g, " ");
  if (/^@-?\d+$/.test(rest)) return Number(rest.slice(1)) * 1000;
  const now = Date.now() - new Date().getTimezoneOffset() * 60_000;
  const { year, month, day } = momentAt(now);
  const phrase: Phrase = { year, month, day, shift: { months: 0, days: 0, workdays: 0, seconds: 0 } };
  patterns ??= WORDS.map(([source]) => new RegExp(String.raw`^(?:${source})\b ?`, "i"));
  do {
    const nth = patterns.findIndex((pattern) => pattern.test(rest));
    const [all, ...groups] = patterns[nth]?.exec(rest) ?? [];
    if (all === undefined) return NaN;
    WORDS[nth]?.[1](phrase, groups);
    rest = rest.slice(all.length);
  } while (rest !== "");
  const clock = phrase.clock ?? (phrase.startsAtMidnight ? 0 : now % DAY_LENGTH);
  return afterWorkdays(dayOf(phrase), phrase.shift.workdays) + clock + phrase.shift.seconds * 1000;
}

function dayOf({ year, month, day, shift, weekday, nthOfMonth, namesWeek }: Phrase): number {
  const shifted = month + shift.months;
  if (nthOfMonth !== undefined) {
    const outside = nthOfMonth < 0 ? startOfDay(year, shifted + 1, 1) : startOfDay(year, shifted, 0);
    return weekday ? nthWeekday(outside, weekday.day, nthOfMonth) : outside + nthOfMonth * DAY_LENGTH;
  }
  const date = startOfDay(year, shifted, day);
  const days = shift.days * DAY_LENGTH;
  if (namesWeek) return nthWeekday(nthWeekday(date, 0, -1), weekday?.day ?? 1, 1) + days;
  if (!weekday) return date + days;
  return nthWeekday(weekday.nth === 0 ? date - DAY_LENGTH : date, weekday.day, weekday.nth || 1) + days;
}

/** The nth such weekday after the day, or before it if `nth` is negative. */
function nthWeekday(from: number, weekday: number, nth: number): number {
  const direction = Math.sign(nth);
  const distance = (direction * (weekday - new Date(from).getUTCDay()) + 7) % 7 || 7;
  return from + direction * (distance + 7 * (Math.abs(nth) - 1)) * DAY_LENGTH;
}

function afterWorkdays(from: number, count: number): number {
  let day = from;
  for (let left = Math.abs(count); left > 0;) {
    day += Math.sign(count) * DAY_LENGTH;
    if (new Date(day).getUTCDay() % 6 !== 0) left--;
  }
  return day;
}
