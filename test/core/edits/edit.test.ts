import fc from "fast-check";
import { expect, test } from "vitest";
import { ChunkedText } from "../../../src/core/document/chunked-text";
import { applyEdits, deletion, editsBetween, insertion, shiftEdits, sortEdits } from "../../../src/core/edits/edit";
import { fuzz } from "../../support/fuzz";

test("every offset refers to the text before any edit, in whatever order they come", () => {
  const edits = [
    { start: 3, end: 4, text: "D" },
    insertion(3, "1"),
    deletion({ start: 0, end: 2 }),
    insertion(3, "2"),
    insertion(5, "!"),
  ];
  expect(applyEdits("abcde", edits)).toBe("c12De!");
  expect(applyEdits("abc", [])).toBe("abc");
  expect(applyEdits("xxabcde", shiftEdits(edits, 2))).toBe("xxc12De!");
});

test.each([
  [
    [
      [0, 2],
      [1, 3],
    ],
    "Two edits overlap at offset 1.",
  ],
  [[[2, 1]], "An edit from 2 to 1 is not a span of text."],
  [[[-1, 1]], "is not a span of text"],
  [[[0.5, 1]], "is not a span of text"],
  [[[0, NaN]], "is not a span of text"],
  [
    [
      [0, 1],
      [2, 4],
    ],
    "An edit ends at offset 4, but the text ends at 3.",
  ],
])("edits at %j are refused", (spans, message) => {
  const edits = spans.map(([start, end]) => ({ start, end, text: "" }));
  expect(() => applyEdits("abc", edits)).toThrow(message);
});

test.each([
  ["same", "same", []],
  ["a red hat", "a green hat", [{ start: 12, end: 15, text: "green" }]],
  ["aa", "aaa", [{ start: 12, end: 12, text: "a" }]],
  ["aaa", "aa", [{ start: 12, end: 13, text: "" }]],
  ["bc", "abc", [{ start: 10, end: 10, text: "a" }]],
  ["a\r\n", "a\r", [{ start: 11, end: 13, text: "\r" }]],
  ["a\r", "a\r\n", [{ start: 11, end: 12, text: "\r\n" }]],
  ["a\r\nb", "a\nb", [{ start: 11, end: 13, text: "\n" }]],
  ["a\nb", "a\r\nb", [{ start: 11, end: 12, text: "\r\n" }]],
  ["😀", "😁", [{ start: 10, end: 12, text: "😁" }]],
  ["\uFFFFa", "\uFFFFb", [{ start: 11, end: 12, text: "b" }]],
])("the smallest edit from %j to %j never splits a pair", (before, after, edits) => {
  expect(editsBetween(before, after, 10)).toEqual(edits);
});

test("a chunked text takes edits as a string does", () => {
  const base = Array.from({ length: 40_000 }, (_, nth) => nth).join(",");
  const nearSeam = fc
    .tuple(fc.nat(3), fc.integer({ min: -2, max: 2 }))
    .map(([nth, off]) => Math.max(0, nth * 65_536 + off));
  const offsets = fc.array(fc.oneof(nearSeam, fc.nat(base.length)), { maxLength: 6 });
  const rounds = fc.array(fc.tuple(offsets, fc.string()), { maxLength: 4 });
  fuzz(
    fc.tuple(fc.constantFrom("", base), rounds),
    ([start, rounds]) => {
      const chunked = ChunkedText.of(start);
      let expected = start;
      for (const [offsets, text] of rounds) {
        const sorted = offsets.map((offset) => Math.min(offset, expected.length)).sort((a, b) => a - b);
        const edits = sorted.flatMap((start, nth) => (nth % 2 ? [] : { start, end: sorted[nth + 1] ?? start, text }));
        chunked.apply(sortEdits(edits));
        expected = applyEdits(expected, edits);
      }
      expect(chunked.knownLength).toBe(expected.length);
      expect([...chunked.chunks()].map((chunk) => chunk.read()).join("") === expected).toBe(true);
      expect(chunked.read(65_000, 66_000)).toBe(expected.slice(65_000, 66_000));
    },
    100,
  );
});
