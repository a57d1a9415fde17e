import type { Work } from "../work";

/** A comparison of texts may take a microsecond. */
const COMPARISONS_PER_PAUSE = 256;

/** A stable sort that can pause, which the built-in one cannot. It may reuse `items`. */
export function* mergeSort(items: Int32Array, compare: (a: number, b: number) => number): Work<Int32Array> {
  const { length } = items;
  let [from, to]: [Int32Array, Int32Array] = [items, new Int32Array(length)];
  for (let width = 1; width < length; width *= 2) {
    for (let start = 0; start < length; start += 2 * width) {
      const [middle, end] = [Math.min(start + width, length), Math.min(start + 2 * width, length)];
      for (let at = start, left = start, right = middle; at < end; at++) {
        const takesLeft = left < middle && (right === end || compare(from[left] ?? 0, from[right] ?? 0) <= 0);
        to[at] = from[takesLeft ? left++ : right++] ?? 0;
        if (at % COMPARISONS_PER_PAUSE === 0) yield Math.log(width) / Math.log(length);
      }
    }
    [from, to] = [to, from];
  }
  return from;
}
