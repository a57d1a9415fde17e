/** The messages of the Clean Up panel. Columns and rows count from 1, as in `protocol.ts`. */
import type { ClusterMethod, CountedValue } from "../clean-up/clusters";
import type { DateOptions } from "../clean-up/dates";
import type { NumberOptions } from "../clean-up/numbers";
import type { CleanStep } from "../rules/model";

export interface Merge {
  readonly from: readonly string[];
  readonly to: string;
}

interface OfValues {
  readonly column: number;
  /** Whether a column that looks like lists is taken item by item. That of a `param` field always is. */
  readonly byItem: boolean;
}

/** Blank rows, splits and joins concern the whole file. The others can be limited to the rows of the view. */
export type CleanUp =
  | ({ readonly kind: "merge"; readonly merges: readonly Merge[] } & OfValues)
  | { readonly kind: "tidy"; readonly columns: readonly number[]; readonly steps: readonly CleanStep[] }
  /** Null `columns` compare whole rows. `isLoose` ignores letter case and extra spaces. */
  | {
      readonly kind: "duplicates";
      readonly columns: readonly number[] | null;
      readonly keep: "first" | "last";
      readonly isLoose: boolean;
    }
  | { readonly kind: "blank-rows" }
  /** A null `value` takes the nearest one above in the file. */
  | { readonly kind: "fill"; readonly columns: readonly number[]; readonly value: string | null }
  /** The last of `maxParts` holds the rest. */
  | {
      readonly kind: "split";
      readonly column: number;
      readonly separator: string;
      readonly maxParts: number | null;
      readonly keepsOriginal: boolean;
    }
  /** The cells are joined in the order of `columns`. An empty `header` joins the headers too. */
  | {
      readonly kind: "join";
      readonly columns: readonly number[];
      readonly separator: string;
      readonly header: string;
      readonly keepsOriginal: boolean;
    }
  | ({ readonly kind: "dates"; readonly column: number } & DateOptions)
  | ({ readonly kind: "numbers"; readonly column: number } & NumberOptions);

export type CleanUpOf<Kind extends CleanUp["kind"]> = Extract<CleanUp, { kind: Kind }>;

export interface ScopedCleanUp {
  readonly action: CleanUp;
  /** Leaves the rows that the view hides or filters out. */
  readonly shownOnly: boolean;
}

/** A cell or a row that changes, or is left. Its texts are clipped. */
export interface Example {
  readonly row: number;
  readonly column: number;
  readonly before: readonly string[];
  readonly after?: readonly string[];
  readonly remark?: string;
}

export interface CleanUpPreview {
  readonly version: number;
  /** Of cells, or for an action on rows or columns, of rows. */
  readonly count: number;
  /** The first few. */
  readonly examples: readonly Example[];
  /** What the action passes over, by the reason. */
  readonly left: readonly { readonly reason: string; readonly count: number; readonly examples: readonly Example[] }[];
  readonly notes: readonly string[];
  /** A cell with two readings. Nothing is done until the action says which is meant. */
  readonly openCell: string | null;
}

export interface ClusterList {
  readonly groups: readonly (readonly CountedValue[])[];
  /** How many groups are not listed. */
  readonly more: number;
  /** How many distinct values were compared. */
  readonly values: number;
  /** False if some values, or some pairs of them, were not compared. */
  readonly isExhaustive: boolean;
  /** Whether the rules say that the column holds lists, or it looks so. */
  readonly lists: "declared" | "guessed" | null;
}

export interface CleanUpEdits {
  cleanUp: { params: ScopedCleanUp & { version: number }; result: { version: number; count: number } };
}

/** A preview or a search is cancelled by a newer one of its kind. */
export interface CleanUpRequests {
  previewCleanUp: { params: ScopedCleanUp; result: CleanUpPreview };
  findClusters: { params: OfValues & { method: ClusterMethod; shownOnly: boolean }; result: ClusterList };
  /** Writes merges or steps to the rules, so that `fix` repeats them. */
  rememberCleanUp: { params: { action: CleanUpOf<"merge" | "tidy"> }; result: null };
  /** Ends a request of that method, if it is still at work. An edit that has been planned to its end is made. */
  stopCleanUp: { params: { method: "previewCleanUp" | "findClusters" | "cleanUp" }; result: null };
}
