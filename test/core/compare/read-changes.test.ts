import { expect, test } from "vitest";
import { compareFiles } from "../../../src/core/compare/comparison";
import { readChanges } from "../../../src/core/compare/read-changes";
import { RowStore } from "../../../src/core/compare/row-store";
import { compileRules } from "../../../src/library/rules";

test("a shuffled file gives the same changes in several rounds as in one", async () => {
  const rules = compileRules({
    fields: [
      { name: "id", rules: "unique" },
      { name: "n", rules: "integer" },
    ],
  });
  const olds = Array.from({ length: 101 }, (_, nth) => [`K${nth % 97}`, nth % 5 ? nth : "x", "a"]);
  const news = olds
    .map((_, nth) => olds[(nth * 37) % 101])
    .filter((_, nth) => nth % 10 !== 3)
    .map(([id, n], nth) => [id, nth === 8 ? "y" : n, nth % 4 ? "b" : "a"]);
  let readings = 0;
  const [oldFile, file] = [olds, news].map((rows) => ({
    name: "a.csv",
    options: { rules },
    async *text() {
      readings += Number(rows === olds);
      yield* ["id,n,note", ...rows].map((row) => `${row}\n`);
    },
  }));
  const comparison = await compareFiles(oldFile, file);
  const changesWith = async (maxHeldLength?) => {
    const changes = [];
    readings = 0;
    for await (const change of readChanges(comparison, maxHeldLength)) {
      changes.push({ ...change, newProblems: change.newProblems.map(({ code }) => code) });
    }
    return { changes, readings };
  };
  const { changes, readings: once } = await changesWith();
  expect(changes.map(({ oldCells }) => oldCells)).toEqual(changes.map(({ oldRow }) => olds[oldRow - 2].map(String)));
  expect(changes.flatMap(({ newProblems }) => newProblems)).toContain("integer");
  expect([once, await changesWith(1)]).toEqual([1, { changes, readings: 4 }]);
});

test("a held row comes back as it was, whatever its cells hold", () => {
  const rows = [
    [[""], []],
    [["\uFEFFa", "", "é😀"], []],
    [["a\0b"], []],
    [["\uDCFF"], []],
    [["[", "x".repeat(1 << 20)], ["p"]],
  ].map(([cells, problems]) => ({ cells, problems }));
  const store = new RowStore(rows.length);
  for (const order of [rows, rows.toReversed()]) {
    store.clear();
    expect(store.get(0)).toBeUndefined();
    order.forEach((row, nth) => store.put(nth, row));
    expect(order.map((_, nth) => store.get(nth))).toEqual(order);
  }
});
