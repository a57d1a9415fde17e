import type { Edit } from "../edits/edit";

/** What a bulk action does to one row. `count` is how many fixes, or tokens, that is. */
export interface RowFix {
  readonly edits: readonly Edit[];
  readonly count: number;
}

export const NO_FIX: RowFix = { edits: [], count: 0 };
