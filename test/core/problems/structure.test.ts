import { describe, expect, test } from "vitest";
import { fixesOf, fixSafely, problemsOf, resultsOf, summaryOf } from "../../support/documents";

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

test.each(["", "\n", "\uFEFF", "sku,name", "sku,name\n", "sep=;\n"])("%j is read calmly", (text) => {
  expect(problemsOf(text)).toEqual([]);
});

describe("a row of the wrong length", () => {
  test("that is short is not padded unasked, since its values may be lost", () => {
    expect(problemsOf(feed("A3"))).toEqual([
      {
        code: "column-count",
        severity: "error",
        message: "Row 4 has 1 cell, but the header has 3.",
        row: 4,
        column: null,
        field: null,
        text: null,
        line: 4,
        character: 1,
        endLine: 4,
        endCharacter: 3,
        suggestions: [],
      },
    ]);
    expect(fixSafely(feed("A3"))).toBe(feed("A3"));
    expect(resultsOf(feed("A3"), "column-count")["Pad the row with 2 empty cells"]).toBe(feed("A3,,"));
  });

  test("lacks its required cells too", () => {
    expect(summaryOf(feed("A3"), typed)).toEqual(["4:- column-count", "4:2 required"]);
    expect(problemsOf(feed("A3"), typed)[1].message).toBe("name is required, but the row ends before it.");
  });

  test("is not padded unasked if its cells seem shifted", () => {
    const text = "sku,price,name\nA1,8,Mug\nA2,Plate\n";
    expect(fixSafely(text, typed)).toBe(text);
    expect(resultsOf(text, "column-count", typed)).toEqual({
      "Insert an empty cell for price": text.replace("Plate", ",Plate"),
      "Insert an empty cell for sku": text.replace("A2", ",A2"),
      "Pad the row with 1 empty cell": text.replace("Plate", "Plate,"),
    });
  });

  test("with empty extra cells is a warning, and they are dropped", () => {
    expect(problemsOf(feed('A3,Bowl,5, ,""'))).toMatchObject([
      { code: "column-count", severity: "warning", character: 10 },
    ]);
    expect(fixSafely(feed('A3,Bowl,5, ,""'))).toBe(feed("A3,Bowl,5"));
  });

  test("is a warning without a header", () => {
    const problems = problemsOf("1,2,3\n1,2\n1,2,3\n1,2,3,4\n", { flavor: { header: false } });
    expect(problems.map(({ severity, message }) => `${severity}: ${message.split(".")[0]}`)).toEqual([
      "warning: Row 2 has 2 cells, but other rows have 3",
      "warning: Row 4 has 4 cells, but other rows have 3",
    ]);
  });

  test.each([
    ["A3,Bowl, deep,5.00", 'A3,"Bowl, deep",5.00'],
    ["A3,Bowl, deep, red,5.00", 'A3,"Bowl, deep, red",5.00'],
    ["A3,Bowl,1,200.00", 'A3,Bowl,"1,200.00"'],
    ['A3,Bowl, deep",5.00', 'A3,"Bowl, deep",5.00'],
  ])("%j is one problem, mended by quotes but never unasked", (row, mended) => {
    for (const rules of [undefined, typed]) {
      expect(summaryOf(feed(row), rules)).toEqual(["4:- column-count"]);
      expect(Object.values(resultsOf(feed(row), "column-count", rules))[0]).toBe(feed(mended));
      expect(fixesOf(feed(row), "column-count", rules)[0]).toMatchObject({ safe: false, preferred: true });
    }
  });

  test("prefers no join when several are as likely", () => {
    const fixes = fixesOf("a,b\nx,y\np,q,r\n", "column-count", STATED);
    expect(fixes.map(({ title, preferred }) => [title, preferred])).toEqual([
      ['Quote "p,q" as one cell of a', false],
      ['Quote "q,r" as one cell of b', false],
    ]);
  });

  test("keeps the faults that a shift does not explain", () => {
    expect(summaryOf(feed("A3,Bowl,n/a,extra"), typed)).toEqual(["4:- column-count", "4:3 numeric"]);
    expect(summaryOf(feed('"A3","Bowl","n/a","x"'), typed)).toEqual(["4:- column-count", "4:3 numeric"]);
  });

  test("offers no join for a flood of cells, or where nothing can be quoted", () => {
    expect(fixesOf(feed("x,".repeat(99)), "column-count", STATED)).toEqual([]);
    expect(fixesOf(feed("A3,Bowl, deep,5"), "column-count", undefined, { flavor: { quote: "" } })).toEqual([]);
  });
});

describe("a broken quote is one problem", () => {
  test("when it is never closed", () => {
    const text = feed('A3,"Bowl, deep,5.00');
    expect(problemsOf(text, typed)).toMatchObject([
      {
        code: "unclosed-quote",
        severity: "error",
        row: 4,
        column: 2,
        character: 4,
        endCharacter: 15,
        text: "Bowl, deep",
      },
    ]);
    expect(resultsOf(text, "unclosed-quote")).toEqual({
      "Close the quote": feed('A3,"Bowl, deep",5.00'),
      "Remove the quote": feed("A3,Bowl, deep,5.00"),
    });
    expect(fixSafely(text)).toBe(text);
    expect(summaryOf(feed('A3,"Bowl'), typed)).toEqual(["4:2 unclosed-quote"]);
  });

  test.each([
    ['A3,12" bowl,5', 6, 'A3,"12"" bowl",5'],
    ['A3,"a ""b"" 12" bowl",5', 15, 'A3,"a ""b"" 12"" bowl",5'],
    ['A3,"Oslo" bowl,5', 4, 'A3,"""Oslo"" bowl",5'],
  ])("when it is astray in %j", (row, character, mended) => {
    const expected = {
      code: "stray-quote",
      severity: "warning",
      row: 4,
      column: 2,
      character,
      endCharacter: character + 1,
    };
    expect(problemsOf(feed(row), STATED)).toMatchObject([expected]);
    expect(fixSafely(feed(row), STATED)).toBe(feed(mended));
  });

  test("also without recovery, and in the header", () => {
    expect(problemsOf('a,b\n"x"y,z\n', STATED, { flavor: { recovery: false } })).toMatchObject([{ character: 3 }]);
    expect(summaryOf('a,"b,c\n1,2,3\n', STATED)).toEqual(["1:2 unclosed-quote"]);
  });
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

describe("bytes that could not be decoded", () => {
  const rules = { fields: [{ name: "name", type: "param", params: ["Café"] }] };

  test("are reported at their place, and nothing else about their cell", () => {
    const text = "sku,name\nA1,Caf\uDCE9\nA2,😀\uDC81\uDC82\uDC83\uDC84\uDC85\n";
    expect(
      problemsOf(text, rules).map(({ code, row, column, character, message }) => [
        code,
        row,
        column,
        character,
        message,
      ]),
    ).toEqual([
      ["encoding", 2, 2, 7, "The byte 0xE9 is not valid UTF-8."],
      ["encoding", 3, 2, 6, "The bytes 0x81 0x82 0x83 0x84 … are not valid UTF-8."],
    ]);
    expect(Object.values(resultsOf(text, "encoding", rules))[0]).toContain("A1,Café\n");
  });

  test("in a skipped row too", () => {
    expect(summaryOf("Caf\uDCE9\nsku,name\n", { flavor: { header: 2 } })).toEqual(["1:1 encoding"]);
  });

  test("stand as U+FFFD in an editor", () => {
    const text = "sku,name\nA1,Caf\uFFFD\n";
    expect(summaryOf(text, undefined, { lostBytes: true, suspects: false })).toEqual(["2:2 encoding"]);
    expect(summaryOf(text, undefined, { suspects: false })).toEqual([]);
  });
});
