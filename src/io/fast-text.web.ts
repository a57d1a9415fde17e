/** A browser has no faster way than the core's own loop. */
import type * as Node from "./fast-text";

export const writeUtf16: typeof Node.writeUtf16 = undefined;
export const makePage: typeof Node.makePage = undefined;
