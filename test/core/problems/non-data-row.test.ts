import { describe, expect, test } from "vitest";
import { fixesOf, problemsOf, summaryOf } from "../../support/documents";

const HEADER = "sku,name,price\n";
const CLEAN = "A1,Mug,8.00\nA2,Plate,6.50\n";

describe("a row that is no data is one problem, which names the cause", () => {
  const rules = {
    fields: [
      { name: "sku", rules: "regex:/^A/" },
      { name: "name", required: true },
      { name: "price", rules: "numeric" },
    ],
  };

  test.each([
    [`${HEADER}${CLEAN}Total,,14.50\n`, 4, "a totals row", "Total"],
    [`${HEADER}${CLEAN},Summe:,14.50 EUR\n\n`, 4, "a totals row", "Summe:"],
    [`${HEADER},,EUR\n${CLEAN}`, 2, "a row of units", "EUR"],
    [`${HEADER},,-\n${CLEAN}`, 2, "a row of units", "-"],
    [`${HEADER}(id),(text),[in EUR]\n${CLEAN}`, 2, "a row of units", "(id)"],
    [`${HEADER}SKU,Name,Price in EUR\n${CLEAN}`, 2, "a two-row header", "SKU"],
    [`${HEADER}${CLEAN}${HEADER}${CLEAN}`, 4, "repeats the header", "sku"],
  ])("%j", (text, row, cause, firstCell) => {
    const options = { flavor: { header: 1 } };
    const faults = (rules?) => problemsOf(text, rules, options).filter(({ code }) => code !== "blank-row");
    const message = expect.stringContaining(cause);
    expect(faults(rules)).toMatchObject([{ code: "non-data-row", severity: "error", row, message }]);
    expect(faults()).toMatchObject([{ code: "non-data-row", severity: "info", row }]);
    expect(fixesOf(text, "non-data-row", rules, options)[0].change).toEqual({ kind: "skip-row", row: { firstCell } });
    expect(faults({ ...rules, skipRows: [{ firstCell }] })).toEqual([]);
  });

  test("the gaps of a header in two rows are no further problems, and the second can become the header", () => {
    const text = "Item,,Price,\nid,label,net,gross\nA1,Mug,8,9.5\nA2,Jug,6,7.1\n";
    const options = { flavor: { header: 1 } };
    expect(summaryOf(text, undefined, options)).toEqual(["2:- non-data-row"]);
    expect(fixesOf(text, "non-data-row", undefined, options)[1].change).toEqual({
      kind: "set-flavor",
      flavor: { header: 2 },
    });
  });

  test.each([
    [`${HEADER}A0,Cup,free\n${CLEAN}`, ["2:3 numeric"]],
    [`${HEADER}A,Cup,n/a\n${CLEAN}`, ["2:3 numeric"]],
    [`${HEADER}A,Cup,each\n${CLEAN}`, ["2:3 numeric"]],
    [`${HEADER}${CLEAN}Total,Recall,5\n`, ["4:1 regex"]],
  ])("but a faulty row of data stays one: %j", (text, expected) => {
    expect(summaryOf(text, rules, { flavor: { header: 1 } })).toEqual(expected);
  });

  test("dates are evidence as numbers are", () => {
    const text = "Details,Values\ndate,amount\n2024-01-05,12.50\n2024-01-06,17.25\n";
    expect(summaryOf(text, undefined, { flavor: { header: 1 } })).toEqual(["2:- non-data-row"]);
  });

  test("and totals among the data that break no rule are data", () => {
    expect(problemsOf("sex,year,count\nTotal,2020,5\nMen,2020,2\nWomen,2020,3\n")).toEqual([]);
  });
});
