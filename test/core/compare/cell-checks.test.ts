// A comparison checks only the changed cells of most rows, and finds those by a sketch. Neither may change a result.
import fc from "fast-check";
import Papa from "papaparse";
import { expect, test } from "vitest";
import { diffCsv } from "../../../src/library";
import { fuzzAsync } from "../../support/fuzz";

const FIELDS = [
  { name: "label", rules: "max:5" },
  { name: "n", rules: "integer" },
  { name: "m", rules: "required_with:n|gt:n" },
  { name: "color", type: "param", params: ["Red", "Gold"] },
  { name: "extra", rules: "numeric" },
];
/** A rule across rows has every row of both files checked in full. No file has this column. */
const IN_FULL = { name: "absent", rules: "unique" };
const NAMES = ["label", "id", "n", "m", "color"];

test("the new problems are those that a full check of both rows gives", () => {
  const cell = fc.constantFrom("", "1", "2", "2.5", "Total", "Red", "Red; Blu", "Blu; Gren", "a\nb", "\uDCFF");
  const cells = fc.array(cell, { minLength: 5, maxLength: 5 });
  const row = fc.record({ cells, at: fc.constantFrom(0, 2, 3, 4), cell, extra: cell, rank: fc.nat(3) });
  const scenario = fc.tuple(fc.array(row, { maxLength: 30, size: "max" }), fc.boolean());
  return fuzzAsync(
    scenario,
    async ([given, addsColumn]) => {
      const rows = given.map((each, nth) => ({ ...each, cells: each.cells.with(1, String(nth)) }));
      const news = rows
        .toSorted((a, b) => a.rank - b.rank)
        .map(({ cells, at, cell, extra }) => [...cells.with(at, cell), extra]);
      const old = Papa.unparse([NAMES, ...rows.map(({ cells }) => cells)]);
      const text = Papa.unparse([[...NAMES, "extra"], ...news].map((cells) => cells.slice(0, addsColumn ? 6 : 5)));
      const flavor = { header: true, footer: false, delimiter: ",", decimal: "." };
      const diff = (fields) => diffCsv(old, text, { key: "id", flavor, rules: { fields } });
      expect(await diff(FIELDS)).toEqual(await diff([...FIELDS, IN_FULL]));
    },
    40,
  );
});

test("a change that leaves the sketch as it was is found beside one that does not", async () => {
  // A byte of the sketch stays the same for one changed cell in 256.
  const fileOf = (age) =>
    `id,a,b\n${Array.from({ length: 3000 }, (_, nth) => `${nth},${nth + age},x${nth * age}\n`).join("")}`;
  const { changed } = await diffCsv(fileOf(1), fileOf(2), { key: "id" });
  expect(changed.slice(1).map(({ cells }) => cells.length)).toEqual(Array(2999).fill(2));
});

test("a changed cell that swallows rows is a new problem, though it passes its rules", async () => {
  const fileOf = (note) => `id,note,n\n1,a,5\n2,${note},6\n3,c,7\n4,d,8\n`;
  const options = { key: "id", rules: { fields: [{ name: "n", rules: "integer" }] } };
  const { newProblems } = await diffCsv(fileOf("b"), fileOf('"b,1\n8,e,2\n9,f"'), options);
  expect(newProblems).toMatchObject([{ code: "swallowed-rows", row: 3 }]);
});
