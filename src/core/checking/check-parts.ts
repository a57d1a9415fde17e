/** The parts of a row's check that a pass can leave to another. How the row is written is checked in any case. */

export interface CheckParts {
  /** The rules that need no other row. */
  readonly withinRow: boolean;
  readonly acrossRows: boolean;
  readonly suspects: boolean;
}

export const ALL_PARTS: CheckParts = { withinRow: true, acrossRows: true, suspects: true };
export const ACROSS_ROWS: CheckParts = { withinRow: false, acrossRows: true, suspects: false };
