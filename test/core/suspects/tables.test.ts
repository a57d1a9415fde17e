import fc from "fast-check";
import Papa from "papaparse";
import { describe, expect, test } from "vitest";
import { safeFixes } from "../../../src/core/document/document-fixes";
import { applyEdits, editsBetween } from "../../../src/core/edits/edit";
import { parseDocument } from "../../../src/library/document";
import { planChanges } from "../../../src/core/rules-edits/plan-changes";
import { documentOf, fixesOf, problemsIn, problemsOf, resultsOf, summaryOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";
import { memoryHost } from "../../support/memory-host";
import { made, times } from "./columns";

const THOROUGH = { thorough: true };
const csv = (header, rows) => `${Papa.unparse([header.split(","), ...rows], { newline: "\n" })}\n`;
const column = (cells, header = "thing") =>
  csv(
    `n,${header}`,
    cells.map((cell, nth) => [nth + 1, cell]),
  );
/** Each suspect's text, and then its suggestions. */
const found = (text, options?) =>
  problemsOf(text, undefined, options).map((problem) => [problem.text, ...problem.suggestions]);

const PLACES = [
  ["LS1", "Leeds"],
  ["YO1", "York"],
  ["HU1", "Hull"],
  ["BA1", "Bath"],
  ["DE1", "Derby"],
];
const addresses = (...more) =>
  csv(
    "n,postcode,city",
    [...made(8, () => PLACES).flat(), ...more].map((row, nth) => [nth + 1, ...row]),
  );
const CODES = made(40, (nth) => `AB-${1000 + 137 * nth}`);
const SKUS = made(12, (nth) => [`P${200 + nth}`, "Cup", "3.50"]);

describe("a dependency", () => {
  test("that one row breaks blames one cell, and gives the evidence", () => {
    expect(problemsOf(addresses(["LS1", "York"]))).toMatchObject([
      {
        row: 42,
        column: 3,
        message: '"York" may not belong in this row: 8 of the 9 rows where "postcode" is "LS1" have "Leeds".',
        suggestions: ["Leeds"],
      },
    ]);
  });

  test("has a fix that even --unsafe leaves to the user", () => {
    expect(fixesOf(addresses(["LS1", "York"]), "suspect-value")[0]).toMatchObject({ safe: false, preferred: false });
  });

  test("blames the key where the other cells agree against it", () => {
    const rows = made(8, () => PLACES.map(([code, city]) => [code, city, `${city} Council`])).flat();
    expect(found(csv("postcode,city,council", [...rows, ["LS1", "York", "York Council"]]))).toEqual([["LS1", "YO1"]]);
  });

  test("that many rows break, or leave empty, is for a thorough check", () => {
    const text = addresses(["LS1", "Otley"], ["LS1", "Otley"], ["YO1", "Selby"], ["HU1", "Hessle"], ["BA1", ""]);
    expect(found(text)).toEqual([]);
    expect(found(text, THOROUGH).map(([, usual]) => usual)).toEqual(["Leeds", "Leeds", "York", "Hull", "Bath"]);
  });

  test("clears a near-spelling that has its own code, but not one that has the other's", () => {
    expect(found(addresses(["DE9", "Darby"]))).toEqual([]);
    expect(found(addresses(["DE1", "Darby"]))).toEqual([["Darby", "Derby"]]);
  });
});

describe("one column", () => {
  const amounts = made(20, (nth) => `$${900 + nth}`);
  const ounces = made(20, (nth) => `${nth + 1} oz`);
  const tracts = made(30, (nth) => `Census Tract ${nth}`);
  const weights = made(40, (nth) => String(60 + nth));

  test.each([
    ["a letter in a code", [...CODES, "AB-12O4"], ["AB-12O4", "AB-1204"]],
    ["a code without its dash", [...CODES, "AB1234"], ["AB1234", "AB-1234"]],
    ["a code that lacks a digit", [...CODES, "AB-123"], ["AB-123"]],
    ["a letter in an amount", [...amounts, "$9O5"], ["$9O5", "$905"]],
    ["an amount without its currency", [...amounts, "950"], ["950", "$950"]],
    ["one amount in another currency", [...amounts, "€950"], ["€950"]],
    ["another spelling of the unit", [...ounces, "12.0 ounces"], ["12.0 ounces", "12.0 oz"]],
    ["a range that became a date", [...made(20, (nth) => `${7 * nth}-${9 * nth + 5}`), "22-Dec"], ["22-Dec"]],
    ["a stray bracket", [...times(30, "Red", "Green"), "Green)"], ["Green)", "Green"]],
    ["a misspelt word", [...tracts, "Census Trct 81"], ["Trct", "Tract"]],
    ["a placeholder among empty cells", [...times(10, "Red", ""), "N/A"], ["N/A", ""]],
  ])("has %s", (_, cells, expected) => expect(found(column(cells))).toEqual([expected]));

  test.each(
    Object.entries({
      "a counter that gains a digit": made(91, (nth) => `F${nth + 10}`),
      "a second series of codes": [...CODES, ...CODES.map((code) => `${code}9`), "AB-123X5", "AB-124X5"],
      "other units, plurals and a recurring word": [
        ...made(20, (nth) => `${nth + 2} days`),
        "1 day",
        "3 weeks",
        "Never",
        "Never",
      ],
      "amounts of any size and sign": [...amounts, "$1,200.50", "-$5", "$0"],
      "a month among financial years": [
        ...made(15, (nth) => `${2005 + nth}-${String(nth + 6).padStart(2, "0")}`),
        "Mar-21",
      ],
      "a comma within brackets": [...times(30, "red, dark", "blue, matte"), "red (matte, dark)"],
      "abbreviations that differ by a letter": [...times(40, "Mrs.", "https", "mpfi"), "Ms.", "http", "mfi"],
      "names that differ by a syllable": [...times(40, "Australia", "Ghana"), "Austria"],
      "long codes of one length": [
        ...times(30, "NATCON;COLOUR;HEIGHT;STATUS", "OBJNAM;VERDAT;DATEND;CONVIS"),
        "CATCON",
      ],
      "lists of numbers": [...made(200, String), "3,4,5", "12,7,40", "6,7"],
      "another ending": [...tracts, "Census Tracts 81"],
      "its only way to say nothing": [...times(10, "Red", "N/A")],
    }),
  )("is sound with %s", (_, cells) => expect(found(column(cells))).toEqual([]));

  test("has no right spelling of a unit that it writes in four ways alike", () => {
    const problems = problemsOf(column(times(3, "12 oz", "12 oz.", "16 OZ", "16 ounce")));
    expect(problems).toHaveLength(12);
    expect(problems[1]).toMatchObject({ text: "12 oz.", suggestions: ["12 oz", "12"] });
  });

  test.each([
    ["an empty cell", [...weights, ""], [""]],
    ["a far-off number", [...weights, "7250"], ["7250", "72.5"]],
  ])("has %s only for a thorough check", (_, cells, expected) => {
    expect([found(column(cells)), found(column(cells), THOROUGH)]).toEqual([[], [expected]]);
  });
});

test("a name in many columns of translations counts once against another spelling", () => {
  const header = made(13, (nth) => `language${nth}`).join();
  const rows = ["Saint Martin", "Faroe Islands", "New Zealand"].map((name) => times(13, name));
  expect(found(csv(header, [...rows, [...times(12, "San Marino"), "Saint Marin"]]))).toEqual([]);
});

describe("a value in the wrong column", () => {
  const rows = times(6, ["Austin", "TX"], ["Salem", "OR"]);

  test("has run into its neighbour", () => {
    expect(found(csv("city,state", [...rows, ["Austin TX", ""]]))).toEqual([
      ["Austin TX", "Austin"],
      ["", "TX"],
    ]);
  });

  test("has changed places with another", () => {
    expect(found(csv("city,state", [...rows, ["OR", "Salem"]]))).toEqual([
      ["OR", "Salem"],
      ["Salem", "OR"],
    ]);
  });
});

test("a file that has many slips is checked more closely", () => {
  const slips = [
    "Departmnet",
    "Deprtment",
    "Deparment",
    "Departmen",
    "Ddepartment",
    "Depatrment",
    "Departtment",
    "Dpartment",
  ];
  const table = (units) =>
    csv(
      "unit,state",
      [...units, ...times(60, "Department")].map((unit, nth) => [unit, nth === 30 ? "KzY" : "KY"]),
    );
  expect(found(table([]))).toEqual([]);
  expect(found(table(slips))).toEqual([...slips.map((slip) => [slip, "Department"]), ["KzY", "KY"]]);
});

describe("a copied row", () => {
  const text = csv("sku,name,price", [...SKUS, SKUS[3]]);

  test("names its original, and can be deleted", () => {
    expect(problemsOf(text)).toMatchObject([
      {
        code: "duplicate-row",
        severity: "info",
        row: 14,
        column: null,
        message: expect.stringContaining("copy of row 5"),
      },
    ]);
    expect(resultsOf(text, "duplicate-row")).toEqual({ "Delete the row": csv("sku,name,price", SKUS) });
  });

  test("is normal where rows have no key of their own", () => {
    expect(summaryOf(csv("sku,name,price", [...SKUS, SKUS[3], ["P200", "Cup", "4.50"]]))).toEqual([]);
  });

  test("must be equal in the columns that have rules too", () => {
    const rules = { fields: [{ name: "price", rules: "numeric" }] };
    expect(summaryOf(text, rules)).toEqual(["14:- duplicate-row"]);
    expect(summaryOf(text.replace(/3.50\n$/, "4.50\n"), rules)).toEqual([]);
  });

  test("follows an edit above it", () => {
    const document = documentOf(text);
    problemsIn(document);
    const at = text.indexOf("P200");
    document.update([{ start: at, end: at, text: "P199,Cup,3.50\n" }]);
    expect(problemsIn(document)).toMatchObject([{ row: 15, message: expect.stringContaining("copy of row 6") }]);
  });
});

describe("a decision", () => {
  async function rulesAfter(text, code, title) {
    const fix = fixesOf(text, code).find((offered) => offered.title.startsWith(title));
    const [{ edits }] = await planChanges([fix.change], { csvFile: "/a.csv", rulesFile: undefined }, memoryHost({}));
    return JSON.parse(applyEdits("", edits));
  }

  const CASES = [
    ["in", column([...times(9, "Bottom", "Top"), "Botom"])],
    ["numeric", column([...made(20, String), "1O5"])],
    ["date_format", column([...made(20, (nth) => `March ${nth + 10}, 2024`), "2024-03-05"])],
    ["regex", column([...CODES, "AB1234"])],
    ["regex", column([...made(20, (nth) => `$${nth}.50`), "950"])],
    ["same_in_group", addresses(["LS1", "York"])],
    ["not_in", column(["a", "#REF!"])],
    ["unique", csv("sku,name,price", [...SKUS, SKUS[3]])],
  ];

  test.each(CASES)("turns a suspect into the rule %s, which fails that row alone", async (code, text) => {
    const [suspect] = problemsOf(text);
    const errors = problemsOf(text, await rulesAfter(text, suspect.code, "Add the rule")).filter(
      ({ severity }) => severity === "error",
    );
    expect(errors).toMatchObject([{ code, row: suspect.row }]);
  });

  test.each(CASES)("dismisses for good what %s would catch", async (_, text) => {
    expect(problemsOf(text, await rulesAfter(text, problemsOf(text)[0].code, "Accept"))).toEqual([]);
  });

  test("dismisses one value, or a whole column", () => {
    const text = column([...times(20, "Bottom"), "Botom", "Bottm"]);
    expect(summaryOf(text, { dismissed: [{ column: "Thing", value: "Botom" }] })).toEqual(["23:2 suspect-value"]);
    expect(summaryOf(text, { dismissed: [{ column: 2 }] })).toEqual([]);
  });

  test("offers no rule that bans a value which is right in other rows", () => {
    const titles = fixesOf(addresses(["LS1", "York"]), "suspect-value").map(({ title }) => title);
    expect(titles.filter((title) => title.includes("not_in"))).toEqual([]);
  });
});

describe("structure that is no fault", () => {
  test("a run of blank rows is one problem, and one fix deletes it", () => {
    const text = `item,qty\nbolt,4\n${",\n".repeat(400)}nut,9\n\n`;
    expect(summaryOf(text)).toEqual(["3:- blank-row", "404:- blank-row"]);
    expect(resultsOf(text, "blank-row")).toEqual({ "Delete the 400 blank rows": "item,qty\nbolt,4\nnut,9\n\n" });
    const edits = [...safeFixes(documentOf(text), true)].flatMap((fix) => fix.edits);
    expect(applyEdits(text, edits)).toBe("item,qty\nbolt,4\nnut,9\n");
  });

  test("an unnamed first column needs no name while its labels differ", () => {
    expect(summaryOf(",town,rain\n0,Leeds,718\n1,York,530\n")).toEqual([]);
    expect(summaryOf(",town,rain\n0,Leeds,718\n0,York,530\n")).toEqual(["1:1 empty-header"]);
  });

  test("each further row of a stacked header is one problem", () => {
    const rows = made(8, (nth) => `${nth},1.5,2.${nth},3.5,4.${nth}\n`).join("");
    const text = `plate,1,1,2,2\nwell,1,1,1,1\nside,left,right,left,right\n${rows}`;
    expect(summaryOf(text)).toEqual(["2:- non-data-row", "3:- non-data-row"]);
  });
});

test("after any edits, a document counts and lists the suspects that a fresh one does", () => {
  const cell = fc.constantFrom(
    "LS1",
    "YO1",
    "DE9",
    "Leeds",
    "York",
    "Darby",
    "Derby",
    "Leds",
    "",
    "N/A",
    "7",
    "Leeds YO1",
  );
  const change = fc.tuple(fc.nat(39), fc.nat(2), cell);
  fuzz(
    fc.array(change, { minLength: 1, maxLength: 8 }),
    (changes) => {
      // The padding spreads the rows over several blocks, each of which is kept unless the survey's signature changes.
      const rows = made(40, (nth) => [String(nth), ...PLACES[nth % 5], " ".repeat(1200)]);
      const text = () => `n,postcode,city,pad\n${rows.map((row) => `${row.join()}\n`).join("")}`;
      const document = documentOf(text());
      for (const [row, index, value] of changes) {
        problemsIn(document);
        const before = text();
        rows[row][index] = value;
        document.update(editsBetween(before, text(), 0));
      }
      const fresh = problemsOf(text());
      expect(problemsIn(document)).toEqual(fresh);
      expect(document.totals.infos).toBe(fresh.length);
    },
    40,
  );
});

test("a summary says when the suspects rest on a sample", () => {
  const summary = (rows) => parseDocument(`n,text\n${`1,${"x".repeat(1021)}\n`.repeat(rows)}`).summary().text;
  expect(summary(2000)).not.toContain("suspects");
  expect(summary(2100)).toContain("; suspects rest on the first 512 rows");
});
