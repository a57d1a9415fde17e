import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { KnownItems } from "../../../src/core/checking/known-items";
import { Dictionary } from "../../../src/core/rules/dictionary";
import { tokenize } from "../../../src/core/rules/tokens";
import { summaryOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";

describe("the items of a long dictionary", () => {
  const dictionary = new Dictionary(["a", "b", "a,b", "a\\", "a b"].map((value) => ({ id: value, value })));
  const listOf = (delimiters, escape?) => ({ delimiters, escape, dictionary, missings: new Map() });
  const add = (known, cell) => known.add(`x${cell};`, 1, 1 + cell.length);
  const has = (known, cell) => known.has(`;;${cell}a`, 2, 2 + cell.length);

  test("make any list of them known, and no other", () => {
    const known = new KnownItems(listOf([";", ","]));
    add(known, "a; b");
    const cells = ["b", " b;a;  b", "", ";", "a;", "a;x", "a,b", "ab"];
    expect(cells.filter((cell) => has(known, cell))).toEqual(["b", " b;a;  b"]);
  });

  test("are told apart by their whole text, however long", () => {
    const known = new KnownItems(listOf([";"]));
    const [kept, tooLong] = ["a".repeat(199), "a".repeat(200)];
    for (const cell of ["a;b", kept, tooLong, "b".repeat(199), "c".repeat(199), "d".repeat(199)]) add(known, cell);
    const cells = [kept, `${kept};${"d".repeat(199)}`, tooLong, `${tooLong}x${kept}`, kept.slice(1)];
    expect(cells.map((cell) => has(known, cell))).toEqual([true, true, false, false, false]);
  });

  test("are known only if the full reading would find the list faultless", () => {
    const unit = fc.constantFrom("a", "a", "b", "b", "a,b", "x", ";", ";", ",", " ", "\\");
    const cells = fc.array(fc.string({ unit, maxLength: 5 }), { minLength: 100 });
    fuzz(
      fc.tuple(cells, fc.shuffledSubarray([";", ","]), fc.constantFrom(undefined, "\\")),
      ([cells, delimiters, escape]) => {
        const list = listOf(delimiters, escape);
        const isFaultless = (cell) =>
          tokenize(cell, list).length > 0 && tokenize(cell, list).every(({ param }) => param);
        const known = new KnownItems(list);
        for (const cell of cells.filter(isFaultless)) add(known, cell);
        const joined = cells.flatMap((cell, nth) => [";", ","].map((mark) => cell + mark + cells.at(nth - 1)));
        expect([...cells, ...joined].filter((cell) => has(known, cell) && !isFaultless(cell))).toEqual([]);
      },
      60,
    );
  });

  test("leave an unknown one to be reported", () => {
    const params = Array.from({ length: 600 }, (_, nth) => `brand ${nth}`);
    const text = "id,brand\n1,brand 1; brand 2\n2,brand 2; brand 1\n3,brand 1; brand 600\n";
    expect(summaryOf(text, { fields: [{ name: "brand", type: "param", params }] })).toEqual(["4:2 unknown-value"]);
  });
});

describe("a cell of one character or none that passed", () => {
  test("says nothing of another column", () => {
    const fields = [
      { name: "a", rules: "integer" },
      { name: "b", rules: "required|in:1" },
    ];
    expect(summaryOf("a,b\n2,1\n,1\n1,2\n1,\n", { fields })).toEqual(["4:2 in", "5:2 required"]);
  });

  test("is checked again if a rule reads other cells or rows", () => {
    const fields = [
      { name: "a", rules: "unique" },
      { name: "b", rules: "required_if:a,3" },
    ];
    expect(summaryOf("a,b\n1,\n1,\n3,\n", { fields })).toEqual(["3:1 unique", "4:2 required_if"]);
  });
});
