/** A file on the web is small, so its edited chunks are all decoded and encoded again. */
import type * as Node from "./splice-utf8";

export const spliceUtf8: typeof Node.spliceUtf8 = () => undefined;
