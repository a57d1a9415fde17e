import { describe, expect, test } from "vitest";
import { fixesOf, problemsOf, resultsOf } from "../../support/documents";

const HEADER = "sku,name,price\n";
const CLEAN = "A1,Mug,8.00\nA2,Plate,6.50\n";
const STATED = { flavor: { delimiter: ",", header: true } };
const feed = (row) => `${HEADER}${CLEAN}${row}\nA4,Jug,9.00\n`;
const typed = {
  ...STATED,
  fields: [
    { name: "name", required: true },
    { name: "price", rules: "numeric" },
  ],
};

describe("a blank row", () => {
  test.each(["", "  ", ",,", " ,\t"])("%j is information, and breaks no rule", (row) => {
    expect(problemsOf(feed(row), typed)).toMatchObject([{ code: "blank-row", severity: "info", row: 4 }]);
    expect(Object.values(resultsOf(feed(row), "blank-row"))).toEqual([`${HEADER}${CLEAN}A4,Jug,9.00\n`]);
  });

  test("above the header is layout", () => {
    expect(problemsOf(`Report\n\n${HEADER}${CLEAN}`, { flavor: { header: 3 } })).toEqual([]);
  });

  test("is not deleted unasked above a row that is skipped by number", () => {
    const preferred = (skipRows) => fixesOf(feed(""), "blank-row", { skipRows })[0].preferred;
    expect([preferred([2]), preferred([5])]).toEqual([true, false]);
  });
});
