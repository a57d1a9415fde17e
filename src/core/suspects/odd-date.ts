import { formatCount, show } from "../text/wording";
import { dateReadings, looksLikeDate } from "../values/any-date";
import { mendDate } from "../values/mend-date";
import { type Check, scopeOf, type SurveyedColumn, suspicion, type Suspicion, type Tally, wholeOf } from "./check";
import { type DateSpelling, DateSpellings } from "./date-spellings";
import { type Conventions, Strays } from "./strays";

const LEAST_DATES = 4;
/** The share of a column's values that its format must cover before others stand out. */
const USUAL_SHARE = 0.8;
/** While hardly any day is past the 12th, the order of day and month is open, and both are usual. */
const RIVAL_SHARE = 0.95;

const DATE_HEADER = /date|\b(?:at|on|day|time|timestamp|created|updated|modified|added|born|dob|datum|fecha)\b|дата/;
/** Formats that also fit ids and version numbers. */
const DOUBTFUL_FORMAT = /^(?:Y[mn][dj]|[djmny]\.[djmn]\.[djy])$/;
const FULL_DATE = /^(?:(?:19|20)\d\d[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.](?:19|20)\d\d)(?!\d)/;

/** An impossible date, or one in another format than the rest. */
export class DateTally implements Tally {
  private readonly spellings = new DateSpellings();
  private readonly strays = new Strays();
  private impossible = 0;

  add(text: string, start: number, end: number): void {
    if (this.strays.outnumber(this.spellings.dates) || this.spellings.add(text, start, end)) return;
    const value = text.slice(start, end);
    this.strays.add(value);
    if (hasImpossibleDay(value)) this.impossible++;
  }

  conclude(column: SurveyedColumn): Check | undefined {
    const { dates } = this.spellings;
    if (this.strays.outnumber(dates)) return undefined;
    const conventions = this.strays.conclude(column.filled);
    const ranked = this.spellings.ranked().filter(({ letters }) => isCredibleFormat(letters, column.header));
    const [usual] = ranked;
    if (usual && usual.count >= Math.max(LEAST_DATES, USUAL_SHARE * (dates + conventions.others))) {
      const rivals = ranked.filter(({ count }) => count >= RIVAL_SHARE * usual.count);
      return new UsualDate(usual, rivals, conventions, column);
    }
    const holdsDates = DATE_HEADER.test(column.header) || (usual !== undefined && dates > conventions.others);
    // Many of them are a notation, such as `1998-00-00` for a year alone.
    const isRare = this.impossible <= Math.max(2, (1 - USUAL_SHARE) * column.rows);
    return holdsDates && isRare ? possibleDate(ranked) : undefined;
  }
}

/** Whether values that fit the format are dates, given the column's header as `SurveyedColumn` has it. */
export function isCredibleFormat(letters: string, header: string): boolean {
  return !DOUBTFUL_FORMAT.test(letters) || DATE_HEADER.test(header);
}

class UsualDate implements Check {
  readonly signature: string;

  constructor(
    private readonly usual: DateSpelling,
    private readonly rivals: readonly DateSpelling[],
    private readonly conventions: Conventions,
    private readonly column: SurveyedColumn,
  ) {
    this.signature = `date ${rivals
      .map(({ letters }) => letters)
      .sort()
      .join()} ${conventions.signature}`;
  }

  readonly vouchesFor = (text: string, start: number, end: number): boolean =>
    matchesAny(this.rivals, text, start, end);

  passes(text: string, start: number, end: number): boolean {
    if (this.vouchesFor(text, start, end)) return true;
    const value = text.slice(start, end);
    return this.conventions.has(value) || this.differsOnlyAfterSeconds(value);
  }

  explain(value: string): Suspicion[] {
    if (isImpossible(value)) return [impossibleDate(value)];
    const { column, usual } = this;
    const guess = looksLikeDate(value) ? "looks like a date in another format" : "looks out of place";
    const share = `${formatCount(usual.count)} of the ${formatCount(column.filled)} values ${scopeOf(column)}`;
    const message = `${show(value)} ${guess}: ${share} are dates like ${show(usual.example)}.`;
    const { replacements, ambiguous } = mendDate(value, usual.format);
    const mended = replacements.map((replacement) => replacement.value);
    return [{ ...suspicion(wholeOf(value), message, mended), ambiguous }];
  }

  /** Programs leave out a fraction of zero, and write one zone in several ways. */
  private differsOnlyAfterSeconds(value: string): boolean {
    const upToSeconds = (letters: string): string => letters.replace(/:s.*/, ":s");
    const spelled = dateReadings(value).map(({ format }) => upToSeconds(format));
    return this.rivals.some(({ letters }) => letters.includes(":s") && spelled.includes(upToSeconds(letters)));
  }
}

/** For a column with no usual format. `known` only makes it quick. */
function possibleDate(known: readonly DateSpelling[]): Check {
  return {
    signature: "possible date",
    passes: (text, start, end) => matchesAny(known, text, start, end) || !hasImpossibleDay(text.slice(start, end)),
    explain: (value) => [impossibleDate(value)],
  };
}

function matchesAny(spellings: readonly DateSpelling[], text: string, start: number, end: number): boolean {
  for (const { format } of spellings) if (format.matches(text, start, end)) return true;
  return false;
}

function isImpossible(value: string): boolean {
  return looksLikeDate(value) && dateReadings(value).length === 0;
}

function hasImpossibleDay(value: string): boolean {
  return isImpossible(FULL_DATE.exec(value)?.[0] ?? "");
}

function impossibleDate(value: string): Suspicion {
  const swapped = value.replace(/^(\d{4})([-/.])(\d\d)\2(\d\d)/, "$1$2$4$2$3");
  const message = `${show(value)} looks like a date, but there is no such ${value.includes(":") ? "day or time" : "day"}.`;
  return suspicion(wholeOf(value), message, dateReadings(swapped).length > 0 ? [swapped] : []);
}
