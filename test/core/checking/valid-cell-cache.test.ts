import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CELLS_BEFORE_CACHING, ValidCellCache } from "../../../src/core/checking/valid-cell-cache";
import { Dictionary } from "../../../src/core/rules/dictionary";
import { tokenize } from "../../../src/core/rules/tokens";
import { summaryOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";

const add = (passed, cell, list?) => passed.add(`x${cell};`, 1, 1 + cell.length, list);
const has = (passed, cell) => passed.has(`;;${cell}x`, 2, 2 + cell.length);
const listOf = (delimiters, escape?) => ({ delimiters, escape, dictionary: undefined, missings: new Map() });

test("exactly the cells that passed are remembered, in any script", () => {
  const unit = fc.constantFrom(..."aaaabbbbš😀\0абвгдежзиклмнопрстуфхцчшщ綿麻絹革");
  const texts = fc.array(fc.string({ unit }), { maxLength: 40, size: "max" });
  fuzz(
    fc.tuple(texts, texts),
    ([added, others]) => {
      const passed = new ValidCellCache(1);
      for (const cell of added) add(passed, cell);
      const asked = [...added, ...others, ...added.map((cell) => cell.slice(0, -1))];
      expect(asked.map((cell) => has(passed, cell))).toEqual(asked.map((cell) => added.includes(cell)));
    },
    50,
  );
});

describe("a list is known from the pieces of others", () => {
  test.each([
    [[";", ","], ["Red; Gold", "Blue; Grey"], "Blue; Gold", true],
    [[";", ","], ["Red;Gold;Grey"], "Red;Gold;Gold;Gold;Grey", true],
    [[" > "], ["a > b", "c > d"], "a > d", true],
    [[";", ","], ["Red;Gold", "Gold,Red"], "Red;Gold,Red", false],
    [[";"], [";Red", "Red;"], ";", false],
    [[";", ","], ["a;b,c;d"], "a;b,c;d", false],
    [["||", "|"], ["a|b"], "a|b", false],
  ])("under %j, %j makes %j known: %s", (delimiters, cells, cell, expected) => {
    const passed = new ValidCellCache(1);
    for (const known of cells) add(passed, known, listOf(delimiters));
    expect(has(passed, cell)).toBe(expected);
  });

  test("only if the full reading would find it faultless", () => {
    const unit = fc.constantFrom("a", "a", "b", "b", "a,b", "x", ";", ";", ",", "|", "||", " ", "\\");
    const cells = fc.array(fc.string({ unit, maxLength: 5 }), { minLength: 150 });
    const delimiters = fc.shuffledSubarray([";", ",", "|", "||", ", ", " "], { maxLength: 3 });
    const dictionary = new Dictionary(["a", "b", "a,b", "a\\", "a|", "|b"].map((value) => ({ id: value, value })));
    fuzz(
      fc.tuple(cells, delimiters, fc.constantFrom(undefined, "\\")),
      ([cells, delimiters, escape]) => {
        const list = { ...listOf(delimiters, escape), dictionary };
        const isFaultless = (cell) =>
          tokenize(cell, list).length > 0 && tokenize(cell, list).every(({ param }) => param);
        const passed = new ValidCellCache(1);
        for (const cell of cells.filter(isFaultless)) add(passed, cell, list);
        const joined = cells.flatMap((cell, nth) =>
          delimiters.map((delimiter) => cell + delimiter + cells.at(nth - 1)),
        );
        expect([...cells, ...joined].filter((cell) => has(passed, cell) && !isFaultless(cell))).toEqual([]);
      },
      60,
    );
  });
});

describe("the memory is bounded", () => {
  function fill(passed, count, repeats) {
    for (let nth = 0; nth < count; nth++) {
      for (let again = 0; again < repeats; again++) has(passed, "first");
      if (!has(passed, String(nth))) add(passed, String(nth));
    }
    return [has(passed, "first"), has(passed, String(count - 1))];
  }

  test.each([
    [100, 70_000],
    [10_000, 3000],
  ])("with %i columns: kept while it is of use, and given up if not", (columns, count) => {
    const [useful, useless] = [new ValidCellCache(columns), new ValidCellCache(columns)];
    for (const passed of [useful, useless]) add(passed, "first");
    expect([fill(useful, count, 2), fill(useless, count, 0)]).toEqual([
      [true, false],
      [false, false],
    ]);
  });

  test("and begins only after the cells that it is to leave unheeded", () => {
    const passed = new ValidCellCache(1, false, 1);
    for (const cell of ["a", "b"]) add(passed, cell);
    expect([has(passed, "a"), has(passed, "b")]).toEqual([false, true]);
  });

  test("and holds no long cell", () => {
    const passed = new ValidCellCache(1);
    add(passed, "x".repeat(401));
    expect(has(passed, "x".repeat(401))).toBe(false);
  });
});

test.each([
  [{ rules: "same:b" }, "x,x\nx,y", ["3:1 same"]],
  [{ rules: "required_if:b,y" }, ",x\n,y", ["3:1 required_if"]],
  [{ rules: "unique" }, "x,1\nx,2", ["3:1 unique"]],
  [{ type: "param", params: ["p", "q"], rules: "max:5" }, "p;q;p,1\np;q;q;p,2\nr,3", ["3:1 max", "4:1 unknown-value"]],
])("a cell that passed once under %j is still judged where it must be", (field, rows, expected) => {
  const rules = { flavor: { delimiter: ",", header: true }, fields: [{ name: "a", ...field }] };
  // Enough valid rows above for the memory to have begun.
  const above = Array.from({ length: CELLS_BEFORE_CACHING }, (_, nth) =>
    field.params ? "q,q\n" : `k${nth},k${nth}\n`,
  );
  const moved = expected.map((summary) => summary.replace(/^\d+/, (row) => Number(row) + above.length));
  expect(summaryOf(`a,b\n${above.join("")}${rows}\n`, rules)).toEqual(moved);
});

test("a row has the same problems after any others as it has alone", () => {
  const fields = fc.constantFrom(
    { rules: "required|max:3" },
    { rules: "different:b" },
    { type: "param", params: ["p", "q"], required: true },
    { type: "param", params: ["p", "q"], rules: "max:3", missings: { r: "p" } },
  );
  const cell = fc.string({ unit: fc.constantFrom(..."ppqr;;, "), maxLength: 5 });
  const rows = fc.array(fc.tuple(cell, cell), { minLength: 1, maxLength: 12, size: "max" });
  fuzz(
    fc.tuple(fields, rows),
    ([field, cells]) => {
      const rules = { flavor: { delimiter: "|", header: 1 }, fields: [{ name: "a", ...field }, { name: "b" }] };
      const codesOf = (lines) => summaryOf(`a|b|c\n${lines.join("")}`, rules).map((summary) => summary.split(":")[1]);
      const lines = cells.map(([a, b]) => `${a}|${b}|x\n`);
      const above = Array(CELLS_BEFORE_CACHING).fill("q|p|x\n");
      expect(codesOf([...above, ...lines, ...lines])).toEqual([...lines, ...lines].flatMap((line) => codesOf([line])));
    },
    40,
  );
});
