/** A comparison as plain data: what the command `diff` prints as JSON, and what the library returns. It is public. */
import type { Problem } from "../problems/diagnosis";
import type { Comparison } from "./comparison";
import { NONE } from "./fingerprint-parts";
import { namesOfKey } from "./key";
import type { RowChange } from "./read-changes";
import { describeLimits } from "./summary";

export interface Diff {
  /** The names of the columns that rows were matched by. None if they were aligned by sequence. */
  readonly key: string[];
  /** `data` is a guess. */
  readonly keySource: "stated" | "rules" | "data";
  readonly columns: {
    readonly added: string[];
    readonly removed: string[];
    /** Matched though their headers differ, as in letter case. */
    readonly renamed: { readonly old: string; readonly new: string }[];
  };
  /** How many title, footer and comment rows each file has. They are not compared. */
  readonly passedOver: { readonly old: number; readonly new: number };
  /** Sentences on what was not compared, and on repeated or empty keys. */
  readonly notes: string[];
  readonly added: { readonly row: number }[];
  readonly removed: { readonly oldRow: number }[];
  readonly changed: ChangedRow[];
  /** The errors and warnings of the new file that the old one did not have. */
  readonly newProblems: Problem[];
}

export interface ChangedRow {
  readonly row: number;
  readonly oldRow: number;
  readonly cells: { readonly column: string; readonly old: string; readonly new: string }[];
}

/** The parts whose size does not grow with the files. */
export function diffHead(comparison: Comparison): Omit<Diff, "added" | "removed" | "changed" | "newProblems"> {
  const { key, columns, oldFile, file } = comparison;
  const names = (list: readonly { name: string }[]): string[] => list.map(({ name }) => name);
  return {
    key: namesOfKey(key),
    keySource: key.source,
    columns: { added: names(columns.added), removed: names(columns.removed), renamed: [...columns.renamed] },
    passedOver: { old: oldFile.totals.passedOver, new: file.totals.passedOver },
    notes: describeLimits(comparison),
  };
}

export function* addedRows({ pairs }: Comparison): Generator<Diff["added"][number]> {
  for (let nth = 0; nth < pairs.rows.count; nth++) if (pairs.oldOf(nth) === NONE) yield { row: pairs.rows.rowOf(nth) };
}

export function* removedRows({ pairs }: Comparison): Generator<Diff["removed"][number]> {
  const { oldRows } = pairs;
  for (let nth = 0; nth < oldRows.count; nth++) if (pairs.newOf(nth) === NONE) yield { oldRow: oldRows.rowOf(nth) };
}

export function changedRow({ row, oldRow, changes }: RowChange): ChangedRow {
  return { row, oldRow, cells: changes.map((change) => ({ column: change.name, old: change.old, new: change.new })) };
}
