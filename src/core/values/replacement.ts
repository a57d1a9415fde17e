/** What a faulty value may be replaced with: in one cell, or in all of its column. */

/** A new value for a cell. */
export interface Replacement {
  readonly value: string;
  /** Whether every plausible reading of the cell leads to it. */
  readonly safe: boolean;
  /** Set when another reading is about as likely, so that it may not be taken unasked, even by `fix --unsafe`. */
  readonly ambiguous?: boolean;
}

/** A new notation for a whole column. It is never safe: it takes what one cell shows to be true of the others. */
export interface ColumnConversion {
  /** Such as "Convert the column from month/day to day/month". */
  readonly title: string;
  /** The new text of a trimmed cell, or undefined to leave the cell as it is. */
  readonly convert: (text: string) => string | undefined;
  /** Whether a trimmed cell shows that the column is not all in that notation, as `19/02/2024` does for month/day. */
  readonly isRefutedBy: (text: string) => boolean;
}
