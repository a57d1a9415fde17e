/** The pieces that a `DateFormat` is made of: digits, names, zones and literal text. Each reads and prints one part. */
import { ordinalSuffix } from "./calendar";
import { ZERO } from "./number";
import { offsetIn, printOffset } from "./time-zone";

/** What a format can say about a moment. Each is an index into `DateParts`. */
export const DatePart = {
  year: 0,
  shortYear: 1,
  month: 2,
  day: 3,
  dayOfYear: 4,
  weekday: 5,
  hour: 6,
  clockHour: 7,
  /** 0 before noon, 1 after. */
  half: 8,
  minute: 9,
  second: 10,
  microsecond: 11,
  offset: 12,
  /** Seconds since 1970. */
  timestamp: 13,
} as const;

export type DatePart = (typeof DatePart)[keyof typeof DatePart];
export type DateParts = Float64Array;

/** One piece of a date format. */
export interface FormatStep {
  readonly part: DatePart | undefined;
  /** Notes what it reads in `parts`. Returns the offset after that, or -1. */
  read(text: string, at: number, end: number, parts: DateParts): number;
  /** For what depends on the date, which may come later in the text: runs once that is known. False if they clash. */
  conclude?(parts: DateParts): boolean;
  print(parts: DateParts): string;
}

export class Literal implements FormatStep {
  readonly part = undefined;
  private readonly code: number;

  /** One UTF-16 unit. */
  constructor(private readonly character: string) {
    this.code = character.charCodeAt(0);
  }

  read(text: string, at: number, end: number): number {
    return at < end && text.charCodeAt(at) === this.code ? at + 1 : -1;
  }

  print(): string {
    return this.character;
  }
}

/** Reads any run of spaces, and prints these. */
export function spaces(written: string): FormatStep {
  return {
    part: undefined,
    read(text, start, end) {
      let at = start;
      while (at < end && text[at] === " ") at++;
      return at > start ? at : -1;
    },
    print: () => written,
  };
}

/** Whether a short number must, must not or may have zeros before it. */
export type Padding = "zeros" | "none" | "either";

export class Digits implements FormatStep {
  private readonly width: number;
  private readonly fewest: number;
  private readonly refusesZeros: boolean;

  /** The part is `low` to `high` as written, plus `shift`. */
  constructor(
    readonly part: DatePart,
    private readonly low: number,
    private readonly high: number,
    padding: Padding,
    private readonly shift = 0,
  ) {
    this.width = String(high).length;
    this.fewest = padding === "zeros" ? this.width : 1;
    this.refusesZeros = padding === "none";
  }

  read(text: string, start: number, end: number, parts: DateParts): number {
    const limit = Math.min(end, start + this.width);
    let value = 0;
    let at = start;
    for (; at < limit; at++) {
      const digit = text.charCodeAt(at) - ZERO;
      if (digit < 0 || digit > 9) break;
      value = value * 10 + digit;
    }
    if (at - start < this.fewest || value < this.low || value > this.high) return -1;
    if (this.refusesZeros && at - start > 1 && text.charCodeAt(start) === ZERO) return -1;
    parts[this.part] = value + this.shift;
    return at;
  }

  print(parts: DateParts): string {
    return String(partOf(parts, this.part) - this.shift).padStart(this.refusesZeros ? 0 : this.width, "0");
  }
}

export function partOf(parts: DateParts, part: DatePart): number {
  return parts[part] ?? NaN;
}

/** One of a list of words, the first of which stands for `first`. */
export function words(part: DatePart, list: readonly string[], first: number, anyCase = false): FormatStep {
  const lowerCase = list.map((word) => word.toLowerCase());
  return {
    part,
    read(text, at, end, parts) {
      const index = list.findIndex((word, nth) =>
        anyCase ? text.slice(at, at + word.length).toLowerCase() === lowerCase[nth] : text.startsWith(word, at),
      );
      const next = at + (list[index]?.length ?? Infinity);
      parts[part] = first + index;
      return next <= end ? next : -1;
    },
    print: (parts) => list[partOf(parts, part) - first] ?? "",
  };
}

/** The digits after a second's decimal point. */
export function fraction(fewest: number, most: number): FormatStep {
  return matching(
    DatePart.microsecond,
    new RegExp(`^\\d{${fewest},${most}}`),
    (digits) => Number(digits.padEnd(6, "0")),
    (value) => String(value).padStart(6, "0").slice(0, most),
  );
}

/** A time zone in one of the spellings that `pattern` allows. */
export function zone(pattern: RegExp, separator: string, utc?: string): FormatStep {
  let name = "";
  return {
    part: DatePart.offset,
    read(text, at, end) {
      name = pieceAt(pattern, text, at, end) ?? "";
      return name === "" ? -1 : at + name.length;
    },
    conclude(parts) {
      const day = Date.UTC(
        partOf(parts, DatePart.year),
        partOf(parts, DatePart.month) - 1,
        partOf(parts, DatePart.day),
      );
      parts[DatePart.offset] = offsetIn(name, day);
      return !Number.isNaN(parts[DatePart.offset]);
    },
    print(parts) {
      const offset = partOf(parts, DatePart.offset);
      return offset === 0 && utc ? utc : printOffset(offset, separator);
    },
  };
}

export function timestamp(): FormatStep {
  return matching(DatePart.timestamp, /^(?:0|-?[1-9]\d{0,10})/, Number, String);
}

/** `st`, `nd`, `rd` or `th`, as suits the day. */
export function daySuffix(): FormatStep {
  const print = (parts: DateParts): string => ordinalSuffix(partOf(parts, DatePart.day));
  let written = "";
  return {
    part: undefined,
    read(text, at, end) {
      written = text.slice(at, at + 2);
      return at + 2 <= end ? at + 2 : -1;
    },
    conclude: (parts) => written === print(parts),
    print,
  };
}

const MAX_PIECE_LENGTH = 40;

function pieceAt(pattern: RegExp, text: string, at: number, end: number): string | undefined {
  return pattern.exec(text.slice(at, Math.min(end, at + MAX_PIECE_LENGTH)))?.[0];
}

function matching(
  part: DatePart,
  pattern: RegExp,
  valueOf: (written: string) => number,
  print: (value: number) => string,
): FormatStep {
  return {
    part,
    read(text, at, end, parts) {
      const written = pieceAt(pattern, text, at, end);
      if (written === undefined) return -1;
      parts[part] = valueOf(written);
      return at + written.length;
    },
    print: (parts) => print(partOf(parts, part)),
  };
}
