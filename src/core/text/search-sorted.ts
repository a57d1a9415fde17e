/** Binary search over anything that has ascending keys, such as the offsets of cells, lines or blocks. */

/** The last index below `length` whose key is at most `target`, or -1. Keys must ascend. */
export function lastAtMost(length: number, keyAt: (index: number) => number, target: number): number {
  let low = 0;
  let high = length;
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (keyAt(middle) <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}
