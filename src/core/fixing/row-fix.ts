/**
 * Takes fixes in bulk, for `fix` and Fix All. Each row is checked again before a safe fix is taken, and a second run
 * finds nothing more to do.
 */
import type { Edit } from "../edits/edit";

/** What a bulk action does to one row. `count` is how many fixes, or tokens, that is. */
export interface RowFix {
  readonly edits: readonly Edit[];
  readonly count: number;
}

export const NO_FIX: RowFix = { edits: [], count: 0 };
