/**
 * Has V8 collect its garbage sooner while a big file is open. By itself it waits until the heap is four times what is in
 * use. VS Code's own 50 MB count toward that, so a few checks or one sort would hold 200 MB that nobody needs.
 */
import { getHeapSpaceStatistics, getHeapStatistics } from "node:v8";
import { measureMemory } from "node:vm";

const MIN_GROWTH = 24 * 2 ** 20;
/** A collection takes as long as the heap is large, and other extensions may have made it so. */
const MIN_GROWTH_SHARE = 1 / 5;

/** The least that the heap has held since the last collection. */
let least = Infinity;
let isCollecting = false;

/** Costs microseconds, unless the heap has grown. Call it a few times a second. */
export function collectIfGrown(): void {
  if (isCollecting) return;
  const used = usedBytes();
  least = Math.min(least, used);
  if (used - least < Math.max(MIN_GROWTH, least * MIN_GROWTH_SHARE)) return;
  isCollecting = true;
  // Node's only way to start a collection without a flag for the whole process. If it fails, it is not tried again.
  measureMemory({ execution: "eager" }).then(
    () => ([least, isCollecting] = [usedBytes(), false]),
    () => undefined,
  );
}

/** Without the young objects, which come and go by themselves. */
function usedBytes(): number {
  const { used_heap_size: objects, external_memory: buffers } = getHeapStatistics();
  const young = getHeapSpaceStatistics().find(({ space_name: name }) => name === "new_space");
  return objects + buffers - (young?.space_used_size ?? 0);
}
