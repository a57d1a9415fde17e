/** What the planners in this folder share: the document as one table shows it, and the change that they return. */
import type { CsvDocument } from "../../document/csv-document";
import type { ColumnChange } from "../../edits/column-edits";
import type { Edit, EditStream } from "../../edits/edit";
import { CsvError } from "../../errors";
import type { Renumbering } from "../view/renumbering";
import type { RowOrder } from "../view/row-order";

/** A file as one table shows it. */
export interface ViewedDocument {
  readonly document: CsvDocument;
  readonly order: RowOrder;
}

/** What a request does to the file, and so to the view. */
export interface TableChange {
  readonly edits: readonly Edit[];
  /** In place of `edits`, for a change to every row. */
  readonly stream?: EditStream | undefined;
  readonly rows?: Renumbering;
  readonly columns?: ColumnChange;
  /** The file is now in the view's order. */
  readonly endsSort?: boolean;
  /** Changes in a row that share it are one undo step. */
  readonly group?: object | undefined;
}

/** A change to so many cells, tokens or problems. */
export interface CountedChange extends TableChange {
  readonly count: number;
}

export const NO_CHANGE: TableChange = { edits: [] };

/** Where the header's cells do not line up with the columns, an edit would land on the wrong name. */
export function assertHeaderFits({ layout }: Pick<CsvDocument, "layout">): void {
  if (layout.head.misfit) throw new CsvError("The header does not line up with the rows. Fix that problem first.");
}
