// Sorting, Apply Sort, filters, the profile and alignment read a column alike, by its declared or guessed type.
import { describe, expect, test } from "vitest";
import { openTable } from "../../support/table";

const FLAVOR = { header: 1, delimiter: "\t" };
const ASCENDING = { sort: { column: 1, descending: false } };
const textOf = (values) => `v\tw\n${values.join("\tx\n")}\tx\n`;
const schema = (field, more = {}) => ({
  fields: [
    { name: "v", ...field },
    { name: "w", type: "string" },
  ],
  ...more,
});
const between = (min, max) => ({ filters: [{ column: 1, test: { kind: "between", min, max } }] });

describe.each([
  [
    "a schema's date format",
    schema({ type: "date", format: "%d/%m/%Y" }),
    "date",
    ["02/01/2024", "01/02/2024", "01/03/2024"],
  ],
  ["a schema's group mark", schema({ type: "number", groupChar: "," }), "number", ["2", "950", "1,200"]],
  [
    "a schema's decimal mark",
    schema({ type: "number", decimalChar: ",", groupChar: "." }),
    "number",
    ["1,25", "1,5", "1.000"],
  ],
  [
    "date_format",
    { fields: [{ name: "v", rules: "date_format:d/m/Y" }] },
    "date",
    ["02/01/2024", "01/02/2024", "01/03/2024"],
  ],
  ["prices", undefined, "integer", ["-$20", "$950", "$1,200"]],
  ["a field that names no type", { fields: [{ name: "v", required: true }] }, "number", ["-3.5", "1.25", "1.5"]],
  ["dates whose last shows their order", undefined, "date", ["02/01/2024", "01/02/2024", "13/02/2024"]],
])("%s", (_, rules, kind, [low, middle, high]) => {
  const open = () => openTable(textOf([middle, high, low]), rules, FLAVOR);

  test("decides the order of the view and of the file", async () => {
    const page = await open();
    await page.setView(ASCENDING);
    expect([await page.column(), page.state.sortDoubt]).toEqual([[low, middle, high], null]);
    await page.edit("applySort");
    expect(page.file.text).toBe(textOf([low, middle, high]));
  });

  test("reads the limits of a range", async () => {
    const page = await open();
    await page.setView(between(middle, null));
    expect(await page.column()).toEqual([middle, high]);
    await page.setView(between(null, middle));
    expect(await page.column()).toEqual([middle, low]);
  });

  test("is the type of the profile, and of the column that is drawn", async () => {
    const page = await open();
    const { type, dates } = await page.ask("readProfile", { column: 1 });
    expect([type, page.state.columns[0].kind]).toEqual([kind, kind]);
    expect(dates).toEqual(kind === "date" ? { first: low, last: high } : null);
  });
});

test("a null value is empty to the sort, the filter and the profile", async () => {
  const page = await openTable(textOf(["", "NA", "10", "9", "8"]), undefined, FLAVOR);
  await page.setView({ sort: { column: 1, descending: true } });
  expect(await page.column()).toEqual(["10", "9", "8", "NA", ""]);
  await page.setView({ sort: null, filters: [{ column: 1, test: { kind: "empty" } }] });
  expect(await page.column()).toEqual(["", "NA"]);
  expect(await page.ask("readProfile", { column: 1 })).toMatchObject({ type: "integer", isGuessed: true, empty: 2 });
});

test("a sort says when the order of day and month is a guess", async () => {
  const page = await openTable(textOf(["01/02/2024", "02/01/2024"]), undefined, FLAVOR);
  await page.setView(ASCENDING);
  expect(page.state.sortDoubt).toContain("with the month first");
  await page.setView({ sort: null });
  expect(page.state.sortDoubt).toBeNull();
});

test("a range of days takes in the whole last day, and refuses what is no date", async () => {
  const page = await openTable(textOf(["2024-01-31 18:00:00", "2024-02-01 00:00:00"]), undefined, FLAVOR);
  await page.setView(between(null, "2024-01-31"));
  expect(await page.column()).toEqual(["2024-01-31 18:00:00"]);
  await expect(page.setView(between("soon", null))).rejects.toThrow('"soon" is not a date. Write it like 2024-12-31');
  await page.open(between("soon", null));
  expect(page.state.view.filters).toEqual([]);
});

test.each([
  [
    "a split row",
    "id,name,address,zip\n3,Ida,Main St 4,10115\n2,Max,Mill Rd 9\nBack door,20095\n1,Eva,Park Ln 2,80331\n",
  ],
  ["a merge conflict", "id,n\n9,1\n<<<<<<< HEAD\n2,2\n=======\n2,3\n>>>>>>> topic\n1,4\n"],
  ["an unclosed quote", 'id,n\n9,1\n2,"2\n1,4\n3,5\n'],
])("Apply Sort refuses a file with %s", async (_, text) => {
  const page = await openTable(text);
  await page.setView(ASCENDING);
  await expect(page.edit("applySort")).rejects.toThrow("Fix row 3 first");
  expect(page.file.text).toBe(text);
});
