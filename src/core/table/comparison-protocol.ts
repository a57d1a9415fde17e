/** What a table that compares two files adds to `protocol.ts`: its state, its marks, and its requests. */

export interface ChangeFilter {
  /** `changes` are the added, removed and changed rows; `problems` those with a new problem. */
  readonly show: "all" | "changes" | "added" | "removed" | "changed" | "problems";
  /** If set, the rows whose cell in this column changed are shown instead. */
  readonly column: number | null;
}

export interface ComparisonView {
  readonly oldName: string;
  /** Names the key and where it comes from, or says that there is none. */
  readonly key: string;
  readonly filter: ChangeFilter;
  /** Of both files, whatever the filter. */
  readonly counts: Readonly<Record<ChangeFilter["show"], number>>;
  /** One for each column of the table, with the number of its changed cells. */
  readonly columns: readonly { readonly kind: "key" | "shared" | "added" | "removed"; readonly changed: number }[];
}

/** The number of a removed row is the one that it has in the old file. */
export interface RowChangeView {
  readonly kind: "added" | "removed" | "changed" | "unchanged";
  readonly oldRow: number | null;
}

type OldAndNew = readonly [old: string, text: string];

export interface ChangedCellView {
  readonly kind: "changed";
  /** Long texts are cut to the part that differs: short for the cell, and longer for its tooltip. */
  readonly drawn: OldAndNew;
  readonly told: OldAndNew;
  /** Present if the cell is a list that gained or lost items. */
  readonly tags?: readonly { readonly kind: "added" | "removed" | "unchanged"; readonly text: string }[];
}

/** A cell is added or removed with its column. */
export type CellChangeView = ChangedCellView | { readonly kind: "added" | "removed" };

/** `Place` is a cell's position, and `Block` a selection. */
export interface ComparisonRequests<Place, Block> {
  /** Sends the `table` event before the reply. */
  filterChanges: { params: ChangeFilter; result: null };
  /** The next changed cell, or added or removed row, of the view, wrapping round. */
  findChange: { params: { from: Place; backward: boolean }; result: Place | null };
  /**
   * Takes the block's cells, or its whole rows, back from the old file, as one undo step. A removed row returns whole
   * either way, and an added one is deleted only with `wholeRows`. The result counts what was taken.
   */
  takeBack: {
    params: { version: number; block: Block; wholeRows: boolean };
    result: { cells: number; rows: number };
  };
  runComparison: { params: { command: "chooseKey" | "chooseOld" | "swap" | "openTable" }; result: null };
}
