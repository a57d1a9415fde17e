/** What short and long rows share: the readings of a row of the wrong width, and how they become fixes. */
import type { Edit } from "../../edits/edit";
import type { Layout } from "../../layout/layout";
import type { Span } from "../../text/span";
import { counted, formatCount } from "../../text/wording";
import type { Description, RowContext, Severity } from "../finding";
import { type EditFix, type Fix, offerEdit } from "../fix";

/** Past this width, no reading is looked for but the plain one. */
export const MAX_WEIGHED_COLUMNS = 2000;
const READINGS_OFFERED = 3;

/** One way to give the row the right width. */
export interface RowReading {
  /** The first column that it changes. */
  readonly index: number;
  /** How many cells would still not fit their columns. */
  readonly misfits: number;
  /** The lower, the likelier. It is worked out only for a message or a fix. */
  cost(): number;
  /** The row's own text speaks for it, however well the cells fit. */
  readonly isEvident?: boolean;
  title(): string;
  /** For the message, if this is the likeliest reading. */
  hint?(): string;
  edits(): Edit[];
}

/** The likeliest few, in order, and the best if it is likelier than all others. */
export function rankReadings(readings: readonly RowReading[]): { ranked: RowReading[]; best: RowReading | undefined } {
  const costed = readings.map((reading) => ({ reading, cost: reading.cost() })).sort((a, b) => a.cost - b.cost);
  const ranked = costed.slice(0, READINGS_OFFERED).map(({ reading }) => reading);
  return { ranked, best: costed[0]?.cost === costed[1]?.cost ? undefined : ranked[0] };
}

export function readingFixes(readings: readonly RowReading[], preferred: RowReading | undefined): EditFix[] {
  return readings.flatMap((reading) =>
    offerEdit(reading.title(), reading === preferred ? "likely" : "possible", () => reading.edits()),
  );
}

/** Gives the sum of `score` over the indexes from `start` to `end` and scores each only once, so wide rows stay cheap. */
export function rangeSums(length: number, score: (index: number) => number): (start: number, end: number) => number {
  const sums = [0];
  return (start, end) => {
    for (let index = sums.length - 1; index < Math.min(end, length); index++)
      sums.push((sums[index] ?? 0) + score(index));
    return start < end ? (sums[end] ?? 0) - (sums[start] ?? 0) : 0;
  };
}

/** A description that weighs the row's readings only when its words, or a fix that is a guess, are asked for. */
export function describeOnNeed(
  span: Span,
  weigh: () => Omit<Description, "span">,
  safeFixes?: () => Fix[],
): Description {
  let weighed: Omit<Description, "span"> | undefined;
  return {
    span,
    get message() {
      return (weighed ??= weigh()).message;
    },
    fixes: (context) => (context.onlySafe ? safeFixes?.() : (weighed ??= weigh()).fixes?.(context)) ?? [],
  };
}

/** Without a header, the right width is only a guess. */
export function widthSeverity({ flavor }: Layout): Severity {
  return flavor.header === false ? "warning" : "error";
}

export function widthMessage({ row, layout }: RowContext, hint = ""): string {
  const standard = layout.flavor.header === false ? "other rows have" : "the header has";
  const cells = counted(row.cells.length, "cell");
  return `Row ${formatCount(row.number)} has ${cells}, but ${standard} ${formatCount(layout.width)}.${hint && ` ${hint}`}`;
}
