/**
 * Feeds the top of a file to the survey that finds suspect values, a little at a time, so that an editor never stalls.
 */
import type { Layout } from "../layout/layout";
import { Excuses } from "../suspects/excuses";
import type { Steps } from "../suspects/steps";
import { Survey, SURVEY_LENGTH } from "../suspects/survey";
import { Suspects } from "../suspects/suspects";
import type { RowCursor, TextSource } from "../syntax/row-cursor";

export const NO_SUSPECTS = new Suspects({
  tests: [],
  rowChecks: [],
  excuses: new Excuses(),
  copies: new Map(),
  sampleRows: undefined,
  decimal: ".",
});

const MEGA = 1024 * 1024;
/** Of a file that is not surveyed whole, the rows that start before this offset say what is usual. More would hardly change that. */
const SAMPLE_LENGTH = MEGA / 2;
const THOROUGH_LENGTH = 8 * MEGA;

/** A step of the conclusion takes about as long as reading this many characters. */
const STEP_LENGTH = 4 * 1024;

/** What a survey needs of the checker that starts it. */
export interface SurveyHost {
  readonly layout: Layout;
  readonly thorough: boolean;
  readonly source: TextSource;
  /** Before the first row. */
  readonly cursor: RowCursor;
  isTypical(cursor: RowCursor): boolean;
  onResult(suspects: Suspects): void;
}

export class Surveyor {
  private readonly survey: Survey;
  /** Rows that start before this offset are surveyed. */
  private end: number | undefined;
  /** Set once the rows are read. */
  private conclusion: Steps<Suspects> | undefined;

  constructor(private readonly host: SurveyHost) {
    const { undeclaredIndexes: indexes, headers, decimal } = host.layout;
    this.survey = new Survey({ indexes, headers, decimal, thorough: host.thorough });
  }

  /** No text at or past this offset has had any bearing on the survey. */
  get lookaheadEnd(): number {
    const { lookaheadEnd } = this.host.cursor;
    return this.end === SAMPLE_LENGTH ? Math.max(lookaheadEnd, SURVEY_LENGTH + 1) : lookaheadEnd;
  }

  /** The rows up to this one may have suspects that are known by their row's number. */
  get lastRow(): number {
    return this.host.cursor.row;
  }

  /** Does about as much work as reading `length` characters. Gives the result once there is one. */
  advance(length: number): Suspects | undefined {
    this.conclusion ??= this.read(length);
    for (let done = 0; this.conclusion && done < length; done += STEP_LENGTH) {
      const step = this.conclusion.next();
      if (!step.done) continue;
      this.host.onResult(step.value);
      return step.value.tests.length > 0 ? step.value : NO_SUSPECTS;
    }
    return undefined;
  }

  private read(length: number): Steps<Suspects> | undefined {
    const { host, survey } = this;
    const { cursor } = host;
    const isLong = (): boolean => host.source.read(SURVEY_LENGTH, SURVEY_LENGTH + 1) !== "";
    const end = (this.end ??= host.thorough ? THOROUGH_LENGTH : isLong() ? SAMPLE_LENGTH : SURVEY_LENGTH);
    for (const pause = cursor.nextOffset + length; cursor.nextOffset < pause;) {
      const isPastSurvey = cursor.nextOffset >= end;
      const hasRow = cursor.next();
      if (!hasRow || isPastSurvey) return survey.conclude(!hasRow);
      if (host.isTypical(cursor)) survey.observe(cursor);
    }
    return undefined;
  }
}
