/** No big file opens on the web, so its heap is left to the browser. */
import type * as Node from "./heap-limit";

export const collectIfGrown: typeof Node.collectIfGrown = () => undefined;
