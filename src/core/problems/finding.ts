import type { Layout } from "../layout/layout";
import type { RowValues } from "../rules/model";
import type { Token } from "../rules/tokens";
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
  readonly token?: Token;
  /** Needed only for a field that has no column. */
  readonly field?: string;
  describe(scene: Scene): Description;
}

/** Where a fault was found. */
export interface Scene {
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
