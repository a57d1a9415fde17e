import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { summaryOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";

test("an unknown item among known ones is reported", () => {
  const params = Array.from({ length: 600 }, (_, nth) => `brand ${nth}`);
  const text = "id,brand\n1,brand 1; brand 2\n2,brand 2; brand 1\n3,brand 1; brand 600\n";
  expect(summaryOf(text, { fields: [{ name: "brand", type: "param", params }] })).toEqual(["4:2 unknown-value"]);
});

test.each([
  [{ rules: "same:b" }, "xx,xx\nxx,y", ["3:1 same"]],
  [{ rules: "required_if:b,y" }, ",x\n,y", ["3:1 required_if"]],
  [{ rules: "unique" }, "xx,1\nxx,2", ["3:1 unique"]],
  [{ type: "param", params: ["p", "q"], rules: "max:5" }, "p;q;p,1\np;q;q;p,2\nr,3", ["3:1 max", "4:1 unknown-value"]],
])("a cell that passed once under %j is still judged where it must be", (field, rows, expected) => {
  const rules = { flavor: { delimiter: ",", header: true }, fields: [{ name: "a", ...field }] };
  const above = Array.from({ length: 3 }, (_, nth) => (field.params ? "q,q\n" : `k${nth},k${nth}\n`));
  const moved = expected.map((summary) => summary.replace(/^\d+/, (row) => Number(row) + above.length));
  expect(summaryOf(`a,b\n${above.join("")}${rows}\n`, rules)).toEqual(moved);
});

test("a row has the same problems after any others as it has alone", () => {
  const fields = fc.constantFrom(
    { rules: "required|max:3" },
    { rules: "different:b" },
    { type: "param", params: ["p", "q"], required: true },
    { type: "param", params: ["p", "q", "pq"], required: true, emptyValues: ["pq", "p;p"] },
    { type: "param", params: ["p", "q", "pq"], warn: "required", clean: ["trim"] },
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
      const above = Array(3).fill("q|p|x\n");
      expect(codesOf([...above, ...lines, ...lines])).toEqual([...lines, ...lines].flatMap((line) => codesOf([line])));
    },
    40,
  );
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
  const SEES_ALL = "doesnt_start_with:never";
  const agree = (cells, rules, flavor = {}, field = {}) => {
    const text = `id;value\n${cells.map((cell, nth) => `${nth};${cell}\n`).join("")}`;
    const under = (list) =>
      summaryOf(text, {
        flavor: { delimiter: ";", header: 1, ...flavor },
        fields: [{ name: "id" }, { name: "value", rules: list, ...field }],
      });
    expect(under(rules)).toEqual(under([...rules, SEES_ALL]));
  };

  test("numbers of one form", () => {
    const cell = fc.string({ unit: fc.constantFrom(..."00019.,- "), minLength: 2, maxLength: 4 });
    const names = [
      "required",
      "integer",
      "numeric",
      "decimal:1",
      "digits:3",
      "min:0",
      "min:10",
      "max:3",
      "intact",
      "not_in:10,-1",
    ];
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

  test("a control character in a block of ASCII", () => {
    for (const odd of ["\x01", "\x1f", "\x7f"]) {
      for (const cell of [`ab${odd}cd`, `"ab${odd}cd"`]) {
        const text = `id;value\n${"1;plain text\n".repeat(300)}2;${cell}\n${"3;plain text\n".repeat(9)}`;
        const fields = [{ name: "id" }, { name: "value", rules: "intact" }];
        expect(summaryOf(text, { fields })).toEqual(["302:2 intact"]);
      }
    }
  });

  test("a column with too many different texts to keep is still checked, also against other cells", () => {
    const rows = Array.from({ length: 6000 }, (_, nth) => `k${nth};k${nth === 5900 ? "x" : nth}\n`).join("");
    const under = (rules) => summaryOf(`a;b\n${rows}`, { fields: [{ name: "a" }, { name: "b", rules }] });
    expect([under("regex:/^k\\d+$/"), under("same:a")]).toEqual([["5902:2 regex"], ["5902:2 same"]]);
  });

  test("free text", () => {
    const unit = fc.constantFrom(..."aaab  \t#éÃ©😀\0\u00A0\u200B\uFFFD綿", '""', "N/A", "1E+12", "abcdefgh");
    const cell = fc.string({ unit, maxLength: 4 }).map((text) => `"${text}"`);
    const names = [
      "filled",
      "alpha_dash",
      "alpha",
      "ascii",
      "required_with:id",
      "intact",
      "min:2",
      "max:3",
      "between:3,9",
      'not_in:aa,a"b,AB',
    ];
    const field = fc.record(
      {
        trim: fc.boolean(),
        required: fc.boolean(),
        emptyValues: fc.constant(["N/A"]),
        compareAs: fc.constant("lowercase"),
      },
      { requiredKeys: [] },
    );
    fuzz(
      fc.tuple(fc.array(cell, { minLength: 80, maxLength: 100 }), fc.shuffledSubarray(names, { maxLength: 3 }), field),
      ([cells, list, more]) => agree([...cells, "aa", " aa", "ab", '"a""b"'], list, {}, more),
      60,
    );
  });
});
