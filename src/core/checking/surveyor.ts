import { Survey, SURVEY_LENGTH, type Suspects } from "../suspects/survey";
import type { RowCursor, TextSource } from "../syntax/row-cursor";
import type { RowChecker } from "./row-checker";

export const NO_SUSPECTS: Suspects = { signature: "", tests: [] };

/** Leads a survey through the top of a file, a little at a time. */
export class Surveyor {
  private readonly survey: Survey;
  private readonly cursor: RowCursor;

  constructor(
    private readonly checker: RowChecker,
    source: TextSource,
  ) {
    const { undeclaredIndexes: indexes, headers, decimal, head } = checker.layout;
    this.survey = new Survey({ indexes, headers, decimal });
    this.cursor = checker.cursorAt(head.firstRow, source);
  }

  /** No text at or past this offset has had any bearing on the survey. */
  get horizon(): number {
    return this.cursor.horizon;
  }

  /** Reads about `length` characters more. Gives the result once there is one. */
  advance(length: number): Suspects | undefined {
    const { cursor, survey } = this;
    for (const pause = cursor.nextOffset + length; cursor.nextOffset < pause;) {
      const isPastSurvey = cursor.nextOffset >= SURVEY_LENGTH;
      const hasRow = cursor.next();
      if (!hasRow || isPastSurvey) {
        const suspects = survey.conclude(!hasRow);
        return suspects.tests.length > 0 ? suspects : NO_SUSPECTS;
      }
      if (this.checker.isTypical(cursor)) survey.observe(cursor);
    }
    return undefined;
  }
}
