import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { Survey } from "../../../src/core/suspects/survey";
import { fuzz } from "../../support/fuzz";
import { among, concluded, judge, made, surveyOf, times } from "./columns";

describe("a survey", () => {
  const cell = fc.oneof(
    fc.constantFrom(
      "Bottom",
      "Botom",
      "Top; Bottom",
      "12",
      "1O",
      "2024-01-31",
      "2024-31-01",
      "1.2E+11",
      "n/a",
      "#REF!",
    ),
    fc.string({ unit: fc.constantFrom(...'ao1 ,;"\n\u00A0\u200B\u043E\uFFFDÃ©&-'), maxLength: 8 }),
  );
  const column = fc.array(fc.tuple(cell, fc.constantFrom(1, 1, 2, 6, 40)), { maxLength: 5 });
  const cellsOf = (counted) => counted.flatMap(([value, count]) => times(count, value));

  test("explains each cell that it fails, with a span inside it", () => {
    fuzz(fc.tuple(column, cell), ([counted, value]) => {
      const [test] = surveyOf(cellsOf(counted)).tests;
      if (test.passes(value, 0, value.length)) return;
      expect(test.explain(value)).not.toEqual([]);
      for (const { start, end, replacements } of test.explain(value)) {
        expect(start >= 0 && start < end && end <= value.length).toBe(true);
        expect(replacements.filter(({ safe }) => safe)).toEqual([]);
      }
    });
  });

  test("changes its signature whenever a new row changes a verdict", () => {
    fuzz(fc.tuple(column, cell, fc.array(cell), fc.boolean()), ([counted, added, probes, whole]) => {
      const cells = cellsOf(counted);
      const [before, after] = [surveyOf(cells, { whole }), surveyOf([...cells, added], { whole })];
      const failing = (suspects) =>
        [...new Set([...cells, added, ...probes])].filter((one) => judge(suspects, one).length);
      if (before.signature === after.signature) expect(failing(after)).toEqual(failing(before));
    });
  });

  test("keeps its signature through an ordinary edit", () => {
    const cells = times(100, "Bottom", "Top");
    expect(surveyOf([...cells, "Top", "Botom"]).signature).toBe(surveyOf(cells).signature);
  });

  test("still finds what needs no evidence in the last of 250,000 columns", () => {
    const { tests } = concluded(new Survey({ indexes: made(250_000, Number), headers: [], decimal: "." }), true);
    expect(judge({ tests: tests.slice(-1) }, "#REF!")).toHaveLength(1);
  });

  test.each(["é", "\u200B", "a\u043E", "1,", "Botom,"])("judges a long cell of %j, but no huge one", (part) => {
    expect(among(times(9, "Bottom"), `${part.repeat(10_000)}\u200B`)).toHaveLength(1);
    expect(among(times(9, "Bottom"), `${part.repeat(70_000)}\u200B`)).toEqual([]);
  });
});
