// The host's side of the Rules panel.
import { describe, expect, test } from "vitest";
import { openTable } from "../../support/table";

const PRICES = "sku,price\nA1,5\nA2,n/a\nA2,-1\nA4,\n";
const COLORS = `sku,color\n${Array.from({ length: 60 }, (_, nth) => `A${100 + nth},${["Yellow", "Purple", "Orange"][nth % 3]}\n`).join("")}A160,Yelow\n`;

const draft = (form, ...dictionary) => ({ form, dictionary });
const attempt = (page, column, form, wholeFile = false) =>
  page.ask("tryField", { column, draft: draft(form), wholeFile });
const save = (page, column, ...parts) => page.edit("saveField", { column, draft: draft(...parts) });

function problemsOf({ file: { document } }) {
  while (!document.isDone) document.step();
  const rows = Array.from({ length: document.frontier.row - 1 }, (_, nth) => document.row(nth + 1));
  return rows.flatMap(({ diagnoses }) => diagnoses.map(({ row, code, severity }) => `${row} ${code} ${severity}`));
}

describe("the count of failing cells", () => {
  test("writes nothing, and comes true on saving", async () => {
    const page = await openTable(PRICES);
    const form = { type: "number", min: "0", required: true, warnings: ["required"] };
    expect(await attempt(page, 2, form)).toMatchObject({
      cells: 4,
      errors: 2,
      warnings: 1,
      byCheck: { type: 1, range: 1, required: 1 },
      examples: [
        { row: 3, message: 'price must be a number, not "n/a".' },
        { row: 4 },
        { row: 5, severity: "warning" },
      ],
      isComplete: true,
      isChanged: true,
    });
    expect(page.file.rules).toBeUndefined();

    expect(await save(page, 2, form)).toEqual(["x.csvrules.json"]);
    expect(page.file.rules.fields).toEqual([
      { name: "price", suspects: true, rules: "numeric|min:0", warn: "required" },
    ]);
    expect(problemsOf(page)).toEqual(["3 numeric error", "4 min error", "5 required warning"]);
    expect(await attempt(page, 2, {})).toMatchObject({ errors: 2, warnings: 1, isChanged: false });
  });

  test("takes in rules that the form does not know, and leaves out skipped rows and other columns", async () => {
    const fields = [
      { name: "sku", rules: "ends_with:2,4" },
      { name: "price", rules: "integer" },
    ];
    const page = await openTable(PRICES, { fields, skipRows: [5] });
    expect((await page.ask("readField", { column: 1 })).others).toEqual(["ends_with:2,4"]);
    expect(await attempt(page, 1, { unique: true })).toMatchObject({ cells: 3, errors: 2, byCheck: { unique: 1 } });
  });

  test("knows the rows further down that a cell refers to", async () => {
    const fields = [{ name: "sku" }, { name: "parent", references: ["sku"], rules: "exists_in_file" }];
    const page = await openTable("sku,parent\nA1,A2\nA2,\nA3,A9\n", { fields });
    expect(await attempt(page, 2, { maxLength: "2" })).toMatchObject({ errors: 1, examples: [{ row: 4 }] });
  });

  test("says when it rests on the first rows, and a newer count ends one of the whole file", async () => {
    const page = await openTable(`sku,note\n${`A,${"x".repeat(998)}\n`.repeat(1200)},last\n`);
    expect(await attempt(page, 1, { required: true })).toMatchObject({ errors: 0, isComplete: false });
    expect(await attempt(page, 1, { required: true }, true)).toMatchObject({
      cells: 1201,
      errors: 1,
      isComplete: true,
    });
    page.onPause = () => {
      page.onPause = undefined;
      return attempt(page, 1, { unique: true });
    };
    await expect(attempt(page, 1, { required: true }, true)).rejects.toThrow("cancelled");
  });
});

test.each([
  [{ pattern: "(a" }, 'The pattern "(a" cannot be used'],
  [{ values: "dictionary", dictionaryFile: "gone.csv" }, "Cannot read gone.csv"],
])("%j is neither counted nor saved", async (form, cause) => {
  const page = await openTable(PRICES);
  await expect(attempt(page, 1, form)).rejects.toThrow(cause);
  await expect(save(page, 1, form)).rejects.toThrow(cause);
  expect(page.file.rules).toBeUndefined();
});

test("a Table Schema is not edited", async () => {
  const page = await openTable(PRICES, { fields: [{ name: "sku", type: "string", constraints: { required: true } }] });
  await expect(page.ask("readField", { column: 1 })).rejects.toThrow(
    "is a Table Schema, which the table does not edit",
  );
});

test("a column offers the format of its dates, or the delimiter of its lists", async () => {
  const lists = await openTable(COLORS.replace(/Yellow|Purple/g, "$&|Orange"));
  expect((await lists.ask("readField", { column: 2 })).likelyDelimiters).toBe("|");
  const page = await openTable("id,day\n1,01/02/2024\n2,25/02/2024\n");
  expect((await page.ask("readField", { column: 2 })).likelyDateFormat).toBe("d/m/Y");
});

describe("a new field keeps the column's help", () => {
  test.each([
    ["the form", (page) => save(page, 2, { required: true }), ["62 suspect-value info"]],
    ["Choose Field", (page) => page.ask("setField", { column: 2, field: "new" }), ["62 suspect-value info"]],
    ["a rule that faults the same cell", (page) => save(page, 2, { minLength: "6" }), ["62 min error"]],
    ["the form, told not to", (page) => save(page, 2, { suspects: false }), []],
  ])("made by %s", async (_, make, problems) => {
    const page = await openTable(COLORS);
    expect(problemsOf(page)).toEqual(["62 suspect-value info"]);
    await make(page);
    expect(page.state.columns[1].field.name).toBe("color");
    expect(problemsOf(page)).toEqual(problems);
  });

  test("and that of the columns before it, in a file without a header", async () => {
    const text = COLORS.replace(/^.*\n/, "").replaceAll("\n", ",1\n");
    const page = await openTable(text, undefined, { header: false });
    await save(page, 3, { type: "integer" });
    expect(page.state.columns[2].field.name).toBe("column_3");
    expect(problemsOf(page)).toEqual(["61 suspect-value info"]);
  });

  test("and a dictionary made from the column reports the suspect", async () => {
    const page = await openTable(COLORS);
    const { values, suspects } = await page.ask("readAllowable", { column: 2, delimiters: "" });
    expect([values, suspects]).toEqual([["Orange", "Purple", "Yellow"], 1]);
    await save(page, 2, { values: "dictionary" }, ...values.map((value) => ({ kind: "add-param", value })));
    expect(page.file.rules.fields).toEqual([{ name: "color", type: "param", delimiters: [], params: values }]);
    expect(problemsOf(page)).toEqual(["62 unknown-value error"]);
  });
});

test("a large dictionary is searched and paged, as the draft leaves it", async () => {
  const params = Array.from({ length: 5000 }, (_, id) => ({ id: id + 1, value: `Shade ${5000 - id}` }));
  const missings = { Yelow: { replace: 1 }, Mixed: -1, Open: 0 };
  const page = await openTable(COLORS, { fields: [{ name: "color", type: "param", params, missings }] });
  const edits = [
    { kind: "add-alias", id: 1, alias: "Shade 49x" },
    { kind: "forget", text: "Yelow" },
  ];
  const read = (text, ...dictionary) =>
    page.ask("readDictionary", { column: 2, draft: draft({}, ...dictionary), text, limit: 2 });
  expect((await read("")).decisions.items).toEqual([
    { text: "Yelow", kind: "replace", value: "Shade 5000" },
    { text: "Mixed", kind: "ignore", value: null },
  ]);
  expect(await read("shade 49", ...edits)).toMatchObject({
    entries: {
      items: [{ value: "Shade 49" }, { value: "Shade 5000", aliases: ["Shade 49x"] }],
      matching: 112,
      total: 5000,
    },
    decisions: { items: [], total: 1 },
    isKnown: true,
  });
  await save(page, 2, {}, ...edits);
  expect(page.file.rules.fields[0].missings).toEqual({ Mixed: -1, Open: 0 });
});

describe("a renamed column", () => {
  async function renamed(field) {
    const page = await openTable(PRICES, { fields: [field] });
    await page.edit("setCell", { row: 1, column: 2, value: "Cost" });
    await page.ask("runNoticeAction", { id: page.state.notices[0].actions[0].id });
    return page.file.rules.fields[0];
  }

  test.each([
    [{ name: "price" }, { name: "price", headers: ["Cost"], title: "Cost" }],
    [
      { name: "p", title: "Price" },
      { name: "p", headers: ["price", "Cost"], title: "Cost" },
    ],
    [
      { name: "price", title: "Net" },
      { name: "price", headers: ["Cost"], title: "Net" },
    ],
  ])("takes %j along, which still fits the old name", async (field, after) => {
    expect(await renamed({ ...field, rules: "numeric" })).toEqual({ ...after, rules: "numeric" });
  });
});
