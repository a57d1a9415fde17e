import type { ReadOptions } from "../layout/layout";

export interface CheckOptions extends ReadOptions {
  /** Whether to look for values that are unlike their column. On by default. */
  readonly suspects?: boolean | undefined;
  /** An editor could not decode some bytes of the file, so each U+FFFD is an `encoding` error. */
  readonly lostBytes?: boolean | undefined;
}
