/** What rewriting dates and rewriting numbers share: either looks at the whole column before it writes a cell. */

/** Why a cell stays as it is, in words that follow "3 cells are left:". */
export interface Left {
  readonly reason: string;
}

export interface Rewriter {
  /** Takes in each trimmed, filled cell of the column. */
  survey(text: string): void;
  /** After the survey: a cell that has two readings, if nothing says which is meant. Then the user must be asked. */
  readonly openCell: string | undefined;
  /** After the survey: says which reading was taken, if it was not the user who chose it. */
  readonly note: string | undefined;
  rewrite(text: string): string | Left;
}
