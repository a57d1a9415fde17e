import { describe, expect, test } from "vitest";
import { safeFixes } from "../../../src/core/document/document-fixes";
import { applyEdits } from "../../../src/core/edits/edit";
import { documentOf, fixSafely, fixesOf, problemsOf, resultsOf, summaryOf } from "../../support/documents";

const TOP = "sku,name,color,stock,note\nP1,Scarf,Red,14,\nP2,Glove,Blue,3,wool\n";
const feed = (rows) => `${TOP}${rows}\nP9,Belt,Black,9,\n`;
const rules = {
  fields: [
    { name: "name", required: true },
    { name: "color", type: "param", required: true, params: ["Red", "Blue", "Black"], missings: { Navy: "Blue" } },
    { name: "stock", rules: "required|integer", default: "0" },
  ],
};
const firstResult = (text, own?) => Object.entries(resultsOf(text, "column-count", own))[0];
const fixUnsafely = (text, own?) =>
  applyEdits(
    text,
    [...safeFixes(documentOf(text, own), true)].flatMap(({ edits }) => edits),
  );

describe.each([
  ["without rules", undefined],
  ["with rules", rules],
])("%s", (_, own) => {
  test.each([
    ["P3,Cap,Red,5,,", "P3,Cap,Red,5,"],
    ['P3,Cap,Red,5,, ,""', "P3,Cap,Red,5,"],
  ])("%j has one reading, which is safe", (row, fixed) => {
    expect(fixSafely(feed(row), own)).toBe(feed(fixed));
  });

  test.each([
    ["P3,Scarf,5,", "Insert an empty cell for color", "P3,Scarf,,5,"],
    ["P3,Red,5,", "Insert an empty cell for name", "P3,,Red,5,"],
    ["P3;Cap;Red;5;", 'Split "P3;Cap;Red;5;" at ";"', "P3,Cap,Red,5,"],
    ['"P3,""Cap, flat"",Red,5,"', 'Split "P3,"Cap, flat",Red,5," at ","', 'P3,"Cap, flat",Red,5,'],
    ["P3,Cap,,Red,5,x", 'Remove the empty cell before "Red"', "P3,Cap,Red,5,x"],
  ])("%j is one problem, and its likeliest fix waits to be chosen", (row, title, fixed) => {
    expect(summaryOf(feed(row), own)).toEqual(["4:- column-count"]);
    expect(firstResult(feed(row), own)).toEqual([title, feed(fixed)]);
    expect(fixSafely(feed(row), own)).toBe(feed(row));
  });

  test.each([
    ["P3,Cap,Red,1,200,", 'P3,Cap,Red,"1,200",'],
    ["P3,Cap, flat,Red,5,", 'P3,"Cap, flat",Red,5,'],
    ["P3,,Cap,Red,5,", "P3,Cap,Red,5,"],
  ])("the empty extra cell of %j is the sign of a shift, and stays", (row, fixed) => {
    expect(fixSafely(feed(row), own)).toBe(feed(row));
    expect(firstResult(feed(row), own)[1]).toBe(feed(fixed));
  });

  test.each([
    ["P3,Flat\ncap,Red,5,", "P3,Flat cap,Red,5,"],
    ["P3,Flat \ncap,Red,5,", "P3,Flat cap,Red,5,"],
    ["P3,Flat\n\nwool\ncap,Red,5,", "P3,Flat wool cap,Red,5,"],
    ["P3,Cap\r,Red,5,", "P3,Cap,Red,5,"],
    ["P3,Cap,Red,1\n2,", "P3,Cap,Red,12,"],
    ["P3,Cap\nRed,5,", "P3,Cap,Red,5,"],
  ])("the split row %j is joined, but never unasked", (rows, joined) => {
    const text = feed(rows);
    expect(fixSafely(text, own)).toBe(text);
    expect(problemsOf(text, own).filter(({ code }) => !/column-count|blank-row/.test(code))).toEqual([]);
    expect(problemsOf(text, own)[0].message).toContain("seem to be one");
    expect(firstResult(text, own)[1]).toBe(feed(joined));
    expect(fixUnsafely(text, own)).toBe(feed(joined));
  });

  test("a file that breaks off is not completed", () => {
    for (const end of ["P3,Cap,Red,1", "P3,Cap,Red\n", "P3,Cap"]) expect(fixSafely(TOP + end, own)).toBe(TOP + end);
    expect(problemsOf(`${TOP}P3,Cap,Red,1`, own)[0].message).toContain("cut off");
  });
});

test("a line break can be kept, in quotes", () => {
  const results = resultsOf(feed("P3,Flat\ncap,Red,5,"), "column-count");
  expect(results["Join rows 4 and 5, keeping the line break"]).toBe(feed('P3,"Flat\ncap",Red,5,'));
});

test("the rest of a last cell is offered to the row above", () => {
  const text = feed("P3,Cap,Red,5,made of\nfelt");
  expect(firstResult(text)).toEqual(["Join rows 4 and 5 with a space", feed("P3,Cap,Red,5,made of felt")]);
});

test("no cell of a doubtful row has a safe fix", () => {
  const text = feed("P3,Cap,Navy");
  expect(fixesOf(text, "replaced-value", rules)[0].safe).toBe(false);
  expect(fixSafely(text, rules)).toBe(text);
  expect(fixSafely(feed("P3,Cap,Navy,5,,"), rules)).toBe(feed("P3,Cap,Blue,5,"));
});

test.each(["sku,stock\nA,1\nB,", "sku,stock\nA,1\nB,\n7\nC,2\n"])("no default is written where %j is cut", (text) => {
  expect(fixSafely(text, { fields: [rules.fields[2]] })).toBe(text);
});

test("rows are padded where the file's writer leaves out empty last cells", () => {
  const text = "name,qty,note\nAnn,1,late\nBob,2\nCy,3\nDi,4\n";
  expect(fixSafely(text)).toBe(text.replace(/\d\n/g, (end) => end.replace("\n", ",\n")));
});

test("a split row is found again after an edit, wherever a block ends", () => {
  const text = TOP + "P3,Flat\ncap,Red,5,\nP4,Cap,Red,5,\n".repeat(1500);
  const document = documentOf(text, rules);
  const errors = () => (document.blockAt("row", Infinity), document.totals.errors);
  expect(errors()).toBe(3000);
  document.update([{ start: 20_000, end: 20_000, text: "" }]);
  expect(errors()).toBe(3000);
});

const HEADER = "sku,name,price\n";
const CLEAN = "A1,Mug,8.00\nA2,Plate,6.50\n";
const STATED = { flavor: { delimiter: ",", header: true } };
const priceFeed = (row) => `${HEADER}${CLEAN}${row}\nA4,Jug,9.00\n`;
const typed = {
  ...STATED,
  fields: [
    { name: "name", required: true },
    { name: "price", rules: "numeric" },
  ],
};

describe("a row of the wrong length", () => {
  test("that is short is not padded unasked, since its values may be lost", () => {
    expect(problemsOf(priceFeed("A3"))).toEqual([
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
    expect(fixSafely(priceFeed("A3"))).toBe(priceFeed("A3"));
    expect(resultsOf(priceFeed("A3"), "column-count")["Pad the row with 2 empty cells"]).toBe(priceFeed("A3,,"));
  });

  test("lacks its required cells too", () => {
    expect(summaryOf(priceFeed("A3"), typed)).toEqual(["4:- column-count", "4:2 required"]);
    expect(problemsOf(priceFeed("A3"), typed)[1].message).toBe("name is required, but the row ends before it.");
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
    expect(problemsOf(priceFeed('A3,Bowl,5, ,""'))).toMatchObject([
      { code: "column-count", severity: "warning", character: 10 },
    ]);
    expect(fixSafely(priceFeed('A3,Bowl,5, ,""'))).toBe(priceFeed("A3,Bowl,5"));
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
      expect(summaryOf(priceFeed(row), rules)).toEqual(["4:- column-count"]);
      expect(Object.values(resultsOf(priceFeed(row), "column-count", rules))[0]).toBe(priceFeed(mended));
      expect(fixesOf(priceFeed(row), "column-count", rules)[0]).toMatchObject({ safe: false, preferred: true });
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
    expect(summaryOf(priceFeed("A3,Bowl,n/a,extra"), typed)).toEqual(["4:- column-count", "4:3 numeric"]);
    expect(summaryOf(priceFeed('"A3","Bowl","n/a","x"'), typed)).toEqual(["4:- column-count", "4:3 numeric"]);
  });

  test("offers no join for a flood of cells, or where nothing can be quoted", () => {
    expect(fixesOf(priceFeed("x,".repeat(99)), "column-count", STATED)).toEqual([]);
    expect(fixesOf(priceFeed("A3,Bowl, deep,5"), "column-count", undefined, { flavor: { quote: "" } })).toEqual([]);
  });
});

test.each([
  "sku,price,note\nA,19.95,\nB,24.50,\nD,12.75,\nC,3\n",
  "sku,price,note\nA,19.95,\nC,3\nB,24.50,\nD,12.75,\n",
])("no row is padded where the others write their empty last cells: %j", (text) => {
  expect(fixSafely(text)).toBe(text);
});

test("parts that add up are offered a join, though a value is new to its column", () => {
  const text = "id,kind,item,ability,move,base\n493,1,1662,,,\n681,4,,176,,\n746,4,,2\n08,,10229\n741,2,889,,,\n";
  expect(fixSafely(text)).toBe(text);
  expect(resultsOf(text, "column-count")["Join rows 4 and 5"]).toBe(text.replace("2\n08", "208"));
});

test.each(["sku,stock\nA,19.95,4\nB,24.50,\nD,12.75,6\nE,1.5,7\n", "sku,pricenote\nA,1,\nB,2,\nC,3,\nD,4,late\n"])(
  "no cell is dropped where the header is at fault: %j",
  (text) => {
    expect(fixSafely(text)).toBe(text);
  },
);

test.each(["<<<<<<< HEAD,,", "B;Cap;5,,", "B,Cap;5,", "B,5,", "B,Flat,\ncap,5,"])(
  "no default hides %j, which a spreadsheet has padded",
  (row) => {
    const table = (middle) => `sku,name,stock\nA,Hat,4\n${middle}\nC,Bag,2\nD,Tie,7\n`;
    const own = { fields: [rules.fields[2]] };
    expect(fixSafely(table(row), own)).toBe(table(row));
    expect(fixSafely(table("B,Cap,"), own)).toBe(table("B,Cap,0"));
  },
);
