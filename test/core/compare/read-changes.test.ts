import { expect, test } from "vitest";
import { compareFiles } from "../../../src/core/compare/comparison";
import { readChanges } from "../../../src/core/compare/read-changes";
import { blocksOf } from "../../../src/core/compare/reading-plan";
import { RowStore } from "../../../src/core/compare/row-store";
import { setFastText } from "../../../src/core/text/text-page";
import { FAST_TEXT } from "../../../src/io/fast-text";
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
    await readChanges(comparison, {
      blocks: blocksOf(comparison, 100),
      maxHeldLength,
      visit(change) {
        const { kind, row, oldRow, newProblems } = change;
        const [cells, oldCells] = [change.cells(), change.oldCells()];
        changes.push({ kind, row, oldRow, cells, oldCells, newProblems: newProblems.map(({ code }) => code) });
      },
    });
    return { changes, readings };
  };
  const { changes, readings: once } = await changesWith();
  expect(changes.map(({ oldCells }) => oldCells)).toEqual(changes.map(({ oldRow }) => olds[oldRow - 2].map(String)));
  expect(changes.flatMap(({ newProblems }) => newProblems)).toContain("integer");
  expect([once, await changesWith(1)]).toEqual([1, { changes, readings: 4 }]);
});

test.each([undefined, FAST_TEXT])("a held text comes back as it was, with Node's pages as without them", (maker) => {
  const texts = [
    "\uFEFFa",
    "",
    "é😀",
    "a\0b",
    "\uDCFF",
    "x".repeat(1 << 20),
    ...Array.from({ length: 300 }, (_, nth) => `r${nth}é`.repeat(nth * 9)),
  ];
  setFastText(maker);
  const store = new RowStore(texts.length + 1);
  texts.forEach((text, nth) => store.put(nth, text));
  expect(texts.map((_, nth) => store.get(nth))).toEqual(texts);
  expect(store.get(texts.length)).toBe("");
  store.clear();
  store.put(1, "later");
  expect([store.get(0), store.get(1)]).toEqual(["", "later"]);
});
