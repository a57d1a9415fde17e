/** Arithmetic on pixels and row ranges. It holds no state, so it is tested without a browser. */
import type { RowRange } from "../../src/core/table/protocol";

export const ROW_HEIGHT = 24;
export const HEAD_HEIGHT = 28;

export const clamp = (value: number, min: number, max: number): number => Math.max(min, Math.min(max, value));

/** The whole numbers from `first` to `last`. */
export const sequence = (first: number, last: number): number[] =>
  Array.from({ length: Math.max(0, last - first + 1) }, (_, index) => first + index);

/**
 * Moves a vertical offset by some pixels. An offset counts the rows above it, with a fraction for the row that it cuts,
 * so that only the heights of the rows on the way need be known.
 */
export function offsetAfterScroll(offset: number, pixels: number, heightAt: (position: number) => number): number {
  let above = Math.floor(offset);
  let rest = (offset - above) * heightAt(above + 1) + pixels;
  while (rest < 0 && above > 0) rest += heightAt(above--);
  while (rest >= heightAt(above + 1)) rest -= heightAt(++above);
  return Math.max(0, above + rest / heightAt(above + 1));
}

/** What is left of `ranges` once `cuts` are taken out. */
export function subtractRanges(ranges: readonly RowRange[], cuts: readonly RowRange[]): readonly RowRange[] {
  const cutOut = (range: RowRange, cut: RowRange): RowRange[] =>
    [
      { first: range.first, last: Math.min(range.last, cut.first - 1) },
      { first: Math.max(range.first, cut.last + 1), last: range.last },
    ].filter(({ first, last }) => first <= last);
  return cuts.reduce((left, cut) => left.flatMap((range) => cutOut(range, cut)), ranges);
}

/** A rectangle of positions and columns, with all its edges. */
export type Bounds = Readonly<Record<"top" | "bottom" | "left" | "right", number>>;

/** What is left of a rectangle once `cut` is taken out: up to four rectangles. */
export function subtractBounds(whole: Bounds, cut: Bounds): Bounds[] {
  const [top, bottom] = [Math.max(whole.top, cut.top), Math.min(whole.bottom, cut.bottom)];
  if (top > bottom || cut.left > whole.right || cut.right < whole.left) return [whole];
  return [
    { ...whole, bottom: top - 1 },
    { top, bottom, left: whole.left, right: cut.left - 1 },
    { top, bottom, left: cut.right + 1, right: whole.right },
    { ...whole, top: bottom + 1 },
  ].filter((part) => part.top <= part.bottom && part.left <= part.right);
}
