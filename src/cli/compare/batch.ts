/** Changed rows as text, in batches that either thread can make. */
import type { RowChange } from "../../core/compare/read-changes";

export interface Batch {
  /** In UTF-8. */
  readonly rows: Uint8Array;
  /** What a format prints below all rows. */
  readonly problems: string;
}

export interface Printer {
  add(change: RowChange): void;
  /** All since the last batch. */
  take(): Batch;
}
