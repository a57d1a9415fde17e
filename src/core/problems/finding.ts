/** What a check gets and gives: a `RowCheck` notes a `Finding`, which is put into words as a `Description` on demand. */
import type { ColumnFit } from "../layout/column-fit";
import type { Layout } from "../layout/layout";
import type { RowValues } from "../rules/model";
import type { Token } from "../rules/tokens";
import type { RowCursor } from "../syntax/row-cursor";
import type { ScannedRow } from "../syntax/scanned-row";
import type { Span } from "../text/span";
import type { Fix, FixContext } from "./fix";

export type Severity = "error" | "warning" | "info";

/** A fault as the row loop notes it: cheap to make, and put into words only when someone asks. */
export interface Finding {
  readonly code: string;
  readonly severity: Severity;
  /** The column, or -1 for the whole row. */
  readonly index: number;
  readonly token?: Token | undefined;
  /** Needed only for a field that has no column. */
  readonly field?: string | undefined;
  /**
   * For a fault in how the row is written: the column from which on the errors of cells only follow from it, and go
   * unreported. -1 takes those of the whole row along. It is asked only if the row has such errors.
   */
  explainsFrom?(): number;
  /** The row is no row of the table, so nothing else is reported of it. */
  readonly standsAlone?: boolean;
  describe(rowContext: RowContext): Description;
}

/** Finds one kind of problem in the row that the cursor is on. `row-checks.ts` lists them all. */
export interface RowCheck {
  /**
   * `data` rows are all that hold data. `irregular` rows are all others, and those with the wrong width, a
   * quote fault, an odd line break or a `RowGroup`. `multi-line` rows are data with a line break in a cell. A check of
   * the last two kinds costs an ordinary row nothing.
   */
  readonly rows: "data" | "irregular" | "multi-line";
  /** It must not keep the cursor, which moves on: `describe` gets a lasting copy of the row. */
  find(cursor: RowCursor, context: CheckContext): Finding[];
}

export interface CheckContext {
  readonly layout: Layout;
  readonly fit: ColumnFit;
  readonly group: RowGroup | undefined;
}

/** Neighbouring rows that share one fault. It is found at the first of them, and known until the last. */
export type RowGroup = Span &
  (
    | { readonly kind: "split-row"; readonly rows: readonly ScannedRow[] }
    /** `firstSideEnd` is where the rows start that are other versions of those before. */
    | { readonly kind: "merge-conflict"; readonly firstSideEnd: number }
    /** A row that ends in CR CR LF, and the blank row that this makes. */
    | { readonly kind: "doubled-cr" }
  );

/** Where a fault was found. */
export interface RowContext {
  readonly row: ScannedRow;
  readonly layout: Layout;
  readonly values: RowValues;
}

export interface Description {
  readonly message: string;
  readonly span: Span;
  /** The offending token or cell. */
  readonly text?: string;
  readonly suggestions?: readonly string[];
  /** Another row that the message speaks of. */
  readonly relatedRow?: number | undefined;
  fixes?(context: FixContext): Fix[];
}
