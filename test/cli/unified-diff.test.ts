import fc from "fast-check";
import { expect, test } from "vitest";
import { UnifiedDiff } from "../../src/cli/unified-diff/unified-diff";
import { fuzz } from "../support/fuzz";

function hunksOf(pieces) {
  const hunks = [];
  let lines = [];
  const diff = new UnifiedDiff({
    line: (sign, text) => lines.push({ sign, text }),
    endHunk(header) {
      hunks.push({ header, lines });
      lines = [];
    },
  });
  for (const [before, after] of pieces) diff.add(before, after);
  diff.end();
  return hunks;
}

/** As strict as Git: exact places and counts, no overlap, and full context except at the ends of the file. */
function apply(text, hunks) {
  const old = text.match(/[^\n]*\n|[^\n]+/g) ?? [];
  const result = [];
  let taken = 0;
  for (const { header, lines } of hunks) {
    const [oldLine, oldCount, newLine, newCount] = header.match(/\d+/g).map(Number);
    const start = oldCount === 0 ? oldLine : oldLine - 1;
    const side = (other) => lines.filter(({ sign }) => sign !== other).map((line) => line.text);
    expect(start).toBeGreaterThanOrEqual(taken);
    result.push(...old.slice(taken, start));
    expect([newCount === 0 ? newLine : newLine - 1, newCount]).toEqual([result.length, side("-").length]);
    result.push(...side("-"));
    taken = start + oldCount;
    expect(side("+")).toEqual(old.slice(start, taken));
    if (start > 0) expect(lines.findIndex(({ sign }) => sign !== " ")).toBe(3);
    if (taken < old.length) expect(lines.findLastIndex(({ sign }) => sign !== " ")).toBe(lines.length - 4);
  }
  const all = [...result, ...old.slice(taken)];
  expect(all.slice(0, -1).filter((line) => !line.endsWith("\n"))).toEqual([]);
  return all.join("");
}

test("the hunks turn the old text into the new, wherever the pieces are cut", () => {
  const text = (maxLength) => fc.string({ unit: fc.constantFrom("a", "b", "\n", "\n", "\r"), maxLength, size: "max" });
  const piece = fc.oneof(
    text(30).map((same) => [same, same]),
    fc.tuple(text(4), text(4)),
  );
  fuzz(fc.array(piece), (pieces) => {
    const [before, after] = [0, 1].map((side) => pieces.map((pair) => pair[side]).join(""));
    expect(apply(before, hunksOf(pieces))).toBe(after);
  });
});

test.each([
  [6, ["@@ -1,8 +1,8 @@"]],
  [7, ["@@ -1,4 +1,4 @@", "@@ -6,4 +6,4 @@"]],
])("two changes %i lines apart", (gap, headers) => {
  const [change, same] = [["a\n", "b\n"], "=\n".repeat(gap)];
  expect(hunksOf([change, [same, same], change]).map(({ header }) => header)).toEqual(headers);
});
