/**
 * Feeds the top of a file to the survey that finds suspect values, a little at a time, so that an editor never stalls.
 */
import type { Layout } from "../layout/layout";
import { Survey, SURVEY_LENGTH, type Suspects } from "../suspects/survey";
import type { RowCursor } from "../syntax/row-cursor";

export const NO_SUSPECTS: Suspects = { signature: "", tests: [], sampleRows: undefined };

/** What a survey needs of the checker that starts it. */
export interface SurveyHost {
  readonly layout: Layout;
  readonly thorough: boolean;
  /** Before the first row. */
  readonly cursor: RowCursor;
  isTypical(cursor: RowCursor): boolean;
  onResult(suspects: Suspects): void;
}

export class Surveyor {
  private readonly survey: Survey;

  constructor(private readonly host: SurveyHost) {
    const { undeclaredIndexes: indexes, headers, decimal } = host.layout;
    this.survey = new Survey({ indexes, headers, decimal });
  }

  /** No text at or past this offset has had any bearing on the survey. */
  get lookaheadEnd(): number {
    return this.host.cursor.lookaheadEnd;
  }

  /** Reads about `length` characters more. Gives the result once there is one. */
  advance(length: number): Suspects | undefined {
    const { host, survey } = this;
    const { cursor } = host;
    for (const pause = cursor.nextOffset + length; cursor.nextOffset < pause;) {
      const isPastSurvey = cursor.nextOffset >= SURVEY_LENGTH;
      const hasRow = cursor.next();
      if (!hasRow || isPastSurvey) {
        const suspects = survey.conclude(!hasRow);
        host.onResult(suspects);
        return suspects.tests.length > 0 ? suspects : NO_SUSPECTS;
      }
      if (host.isTypical(cursor)) survey.observe(cursor);
    }
    return undefined;
  }
}
