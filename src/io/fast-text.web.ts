/** A browser has no faster way than the core's own loop. */
import type * as Node from "./fast-text";

export const FAST_TEXT: typeof Node.FAST_TEXT = undefined;
