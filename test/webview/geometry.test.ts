import fc from "fast-check";
import { expect, test } from "vitest";
import { offsetAfterScroll, sequence, subtractRanges } from "../../webview/state/geometry";
import { fuzz } from "../support/fuzz";

test("an offset moves by the heights of the rows on its way, and stops at the top", () => {
  const heightAt = (position: number) => (position === 3 ? 100 : 20);
  expect(offsetAfterScroll(0, 30, heightAt)).toBe(1.5);
  expect(offsetAfterScroll(1.5, 35, heightAt)).toBe(2.25);
  expect(offsetAfterScroll(3.5, -60, heightAt)).toBe(2.5);
  expect(offsetAfterScroll(1, -500, heightAt)).toBe(0);
});

test("an offset is exact to the pixel among millions of rows", () => {
  expect((offsetAfterScroll(50_000_000, 1, () => 24) - 50_000_000) * 24).toBeCloseTo(1, 4);
});

test("cutting ranges leaves exactly the rows that no cut holds", () => {
  const range = fc.tuple(fc.nat(30), fc.nat(8)).map(([first, more]) => ({ first, last: first + more }));
  const rowsOf = (ranges) => ranges.flatMap(({ first, last }) => sequence(first, last));
  fuzz(fc.tuple(fc.array(range), fc.array(range)), ([ranges, cuts]) => {
    const cut = new Set(rowsOf(cuts));
    expect(rowsOf(subtractRanges(ranges, cuts))).toEqual(rowsOf(ranges).filter((row) => !cut.has(row)));
  });
});
