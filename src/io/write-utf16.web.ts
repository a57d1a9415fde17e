/** A browser has no faster way than the core's own loop. */
import type * as Node from "./write-utf16";

export const writeUtf16: typeof Node.writeUtf16 = undefined;
