import { describe, expect, test } from "vitest";
import { fixesOf, problemsOf, resultsOf, summaryOf } from "../../support/documents";

const STATED = { flavor: { delimiter: ",", header: true } };

test.each(["", "\n", "\uFEFF", "sku,name", "sku,name\n", "sep=;\n"])("%j is read calmly", (text) => {
  expect(problemsOf(text)).toEqual([]);
});

describe("headers", () => {
  test("that repeat or are empty get a name that is free", () => {
    const text = "size, size ,,size,size_2\n1,2,3,4,5\n";
    expect(
      problemsOf(text, STATED).map(({ code, severity, column, suggestions }) => [
        code,
        severity,
        column,
        ...suggestions,
      ]),
    ).toEqual([
      ["duplicate-header", "warning", 2, "size_3"],
      ["empty-header", "warning", 3, "column_3"],
      ["duplicate-header", "warning", 4, "size_4"],
    ]);
    expect(Object.values(resultsOf(text, "empty-header", STATED))).toEqual([text.replace(",,", ",column_3,")]);
  });

  test("take their fields in any case, order or spacing, the surest match first", () => {
    const fields = [
      { name: "sku", headers: ["Article no."], rules: "integer" },
      { name: "size", rules: "alpha" },
      { name: "big", title: "Size", rules: "uuid" },
    ];
    const problems = problemsOf("Size,size, ARTICLE_NO \n-,-,-\n", { ...STATED, fields });
    expect(problems.map(({ column, field }) => [column, field])).toEqual([
      [1, "big"],
      [2, "size"],
      [3, "sku"],
    ]);
  });

  test("that lack a required column give one problem for the file, with the nearest as its match", () => {
    const rules = { fields: [{ name: "sku" }, { name: "color", required: true }, { name: "note" }] };
    const text = "sku,Colour\nA1,Red\n";
    expect(problemsOf(text, rules)).toMatchObject([
      {
        code: "missing-column",
        severity: "error",
        field: "color",
        row: null,
        column: null,
        line: null,
        suggestions: ["Colour"],
      },
    ]);
    const [assign] = fixesOf(text, "missing-column", rules);
    expect(assign.change).toEqual({
      kind: "assign-column",
      index: 1,
      field: "color",
      headers: ["sku", "Colour"],
      order: ["sku", null],
    });
    expect(Object.values(resultsOf(text, "missing-column", rules))).toEqual(["sku,color\nA1,Red\n"]);
    expect(summaryOf("", rules)).toEqual(["-:- missing-column"]);
    expect(resultsOf(text, "missing-column", { ...rules, fieldsOrder: ["sku"] })).toEqual({});
  });
});
