/** Finds an impossible date, or one in another format than the rest of its column. */
import { type CountedFormat, hasImpossibleDay, isImpossibleDate, namesDates } from "../columns/date-tally";
import { dateType } from "../columns/value-type";
import { quoteValue } from "../text/wording";
import { dateReadings, looksLikeDate } from "../values/date-readings";
import {
  describeShare,
  listRule,
  type SurveyedColumn,
  type SuspectCheck,
  suspicion,
  type Suspicion,
  wholeSpan,
} from "./check";
import { type Outliers, outliersAmong } from "./outliers";

const MIN_DATES = 4;
/** By sensitivity: the share of a column's values that its format must cover before others stand out. */
const USUAL_SHARE = [0.8, 0.6, 0.6] as const;
const MAX_IMPOSSIBLE_SHARE = 0.2;
/** While hardly any day is past the 12th, the order of day and month is open, and both are usual. */
const RIVAL_SHARE = 0.95;

export function oddDate(column: SurveyedColumn): SuspectCheck | undefined {
  const { evidence } = column.guess;
  const { count: dates, formats, impossible } = evidence.dates;
  if (!evidence.dates.isComplete) return undefined;
  const outliers = outliersAmong(column, dates, () => false);
  const [usual] = formats;
  if (usual && usual.count >= Math.max(MIN_DATES, USUAL_SHARE[column.sensitivity] * (dates + outliers.count))) {
    const rivals = formats.filter(({ count }) => count >= RIVAL_SHARE * usual.count);
    return new UsualDate(usual, rivals, outliers, column);
  }
  const holdsDates = namesDates(column.header) || (usual !== undefined && dates > outliers.count);
  // Many of them are a notation, such as `1998-00-00` for a year alone.
  const isRare = impossible <= Math.max(2, MAX_IMPOSSIBLE_SHARE * column.rows);
  return holdsDates && isRare ? possibleDate(formats) : undefined;
}

class UsualDate implements SuspectCheck {
  readonly basis = "form";

  constructor(
    private readonly usual: CountedFormat,
    private readonly rivals: readonly CountedFormat[],
    private readonly outliers: Outliers,
    private readonly column: SurveyedColumn,
  ) {}

  signature(): string {
    const formats = this.rivals.map(({ letters }) => letters);
    return `date ${formats.sort().join()} ${this.outliers.signature}`;
  }

  readonly rule = (): string => listRule("date_format", [this.usual.letters]);

  readonly fastAccept = (text: string, start: number, end: number): boolean =>
    matchesAny(this.rivals, text, start, end);

  passes(text: string, start: number, end: number): boolean {
    if (this.fastAccept(text, start, end)) return true;
    const value = text.slice(start, end);
    return this.outliers.allows(value) || this.differsOnlyAfterSeconds(value);
  }

  explain(value: string): Suspicion[] {
    if (isImpossibleDate(value)) return [impossibleDate(value)];
    const { column, usual } = this;
    const guess = looksLikeDate(value) ? "looks like a date in another format" : "looks out of place";
    const share = describeShare(usual.count, column);
    const message = `${quoteValue(value)} ${guess}: ${share} are dates like ${quoteValue(usual.example)}.`;
    return [suspicion(wholeSpan(value), message, dateType(usual.format).repairs(value))];
  }

  /** Programs leave out a fraction of zero, and write one zone in several ways. */
  private differsOnlyAfterSeconds(value: string): boolean {
    const upToSeconds = (letters: string): string => letters.replace(/:s.*/, ":s");
    const spelled = dateReadings(value).map(({ format }) => upToSeconds(format));
    return this.rivals.some(({ letters }) => letters.includes(":s") && spelled.includes(upToSeconds(letters)));
  }
}

/** For a column with no usual format. `known` only makes it quick. */
function possibleDate(known: readonly CountedFormat[]): SuspectCheck {
  return {
    signature: () => "possible date",
    rule: () => "date",
    passes: (text, start, end) => matchesAny(known, text, start, end) || !hasImpossibleDay(text.slice(start, end)),
    explain: (value) => [impossibleDate(value)],
  };
}

function matchesAny(formats: readonly CountedFormat[], text: string, start: number, end: number): boolean {
  for (const { format } of formats) if (format.matches(text, start, end)) return true;
  return false;
}

function impossibleDate(value: string): Suspicion {
  const swapped = value.replace(/^(\d{4})([-/.])(\d\d)\2(\d\d)/, "$1$2$4$2$3");
  const message = `${quoteValue(value)} looks like a date, but there is no such ${value.includes(":") ? "day or time" : "day"}.`;
  return suspicion(wholeSpan(value), message, dateReadings(swapped).length > 0 ? [swapped] : []);
}
