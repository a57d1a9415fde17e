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

describe("a cell stands for others only where the rules cannot tell them apart", () => {
  /** A rule that every cell passes, and that the checker does not know to be blind. */
  const SEES_ALL = "not_in:never";
  const agree = (cells, rules, flavor = {}) => {
    const text = `id;value\n${cells.map((cell, nth) => `${nth};${cell}\n`).join("")}`;
    const under = (list) =>
      summaryOf(text, {
        flavor: { delimiter: ";", header: 1, ...flavor },
        fields: [{ name: "id" }, { name: "value", rules: list }],
      });
    expect(under(rules)).toEqual(under([...rules, SEES_ALL]));
  };

  test("numbers of one form", () => {
    const cell = fc.string({ unit: fc.constantFrom(..."00019.,- "), minLength: 2, maxLength: 4 });
    const names = ["required", "integer", "numeric", "decimal:1", "digits:3", "min:0", "min:10", "max:3", "intact"];
    const rules = fc.shuffledSubarray(names, { minLength: 1, maxLength: 3 });
    fuzz(
      fc.tuple(fc.array(cell, { minLength: 60, maxLength: 80 }), rules, fc.constantFrom(".", ",")),
      ([cells, list, decimal]) => agree(cells, list, { decimal }),
      40,
    );
  });

  test("numbers that only their digits tell apart", () => {
    agree(["-0.0", "-0.5", "-0", "-5"], ["numeric", "min:0"]);
    agree(["1223372036854775807", "9923372036854775807", "-10", "-01"], ["integer"]);
  });

  test("a text and the same with its quotes doubled", () => {
    const cell = fc.string({ unit: fc.constantFrom('""', '""', "a", " ", "Ã©", "â€", "\u200B", "#"), maxLength: 4 });
    const rules = fc.shuffledSubarray(["required", "intact", "min:2", "size:2"], { minLength: 1, maxLength: 2 });
    fuzz(
      fc.tuple(
        fc.array(
          cell.map((text) => `"${text}"`),
          { minLength: 30, maxLength: 40 },
        ),
        rules,
      ),
      ([cells, list]) => agree(cells, list),
      40,
    );
  });
});
