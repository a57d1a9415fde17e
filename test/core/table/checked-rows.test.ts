// The table calls valid only the rows that a rule checked, and makes no edit where it cannot tell the columns.
import { expect, test } from "vitest";
import { block, openTable } from "../../support/table";

const QUANTITY = { name: "qty", rules: "integer" };
const TITLED = "Stock report\nMade on Friday\nsku,qty,price\nA,1,2.50\nB,x,3.50\nC,3,4.50\nTotal,4,10.50\n";

test("titles and skipped rows are neither valid nor invalid", async () => {
  const page = await openTable(TITLED, { fields: [QUANTITY], skipRows: [{ firstCell: "Total" }] });
  expect(page.state).toMatchObject({ hasRules: true, counts: { all: 4, invalid: 1, valid: 2 } });
  await page.setView({ show: "valid" });
  expect(await page.column()).toEqual(["1..2", "sku", "A", "5..5", "C", "7..7"]);
});

test("no row is valid while a required column is missing", async () => {
  const page = await openTable("sku,qty\nA,1\n", { fields: [QUANTITY, { name: "price", required: true }] });
  await page.setView({ show: "valid" });
  expect([page.state.counts.valid, await page.column()]).toEqual([0, ["2..2"]]);
});

test.each([undefined, { fields: [{ name: "qty" }] }, { fields: [{ ...QUANTITY, name: "other" }] }])(
  "the rules %j check no row",
  async (rules) => expect((await openTable("sku,qty\nA,1\n", rules)).state.hasRules).toBe(false),
);

test("every row of a passed-over run offers the run's fixes", async () => {
  const page = await openTable(TITLED);
  for (const row of [1, 2]) {
    const [{ fixes }] = await page.edit("listFixes", { row, column: null, tag: null });
    expect(fixes.map(({ title }) => title)).toEqual(["Treat as data", "Use as header", "Always skip"]);
  }
});

test("a header that is one name short stands over its columns, and takes no edit", async () => {
  const text = '"mpg","cyl"\n"Mazda",21.5,6\n"Datsun",22.8,4\n"Hornet",21.4,6\n"Valiant",18.1,6\n';
  const page = await openTable(text);
  expect(page.state.columns.map(({ header }) => header)).toEqual(["", "mpg", "cyl"]);
  await expect(page.edit("setCell", { row: 1, column: 2, value: "x" })).rejects.toThrow("does not line up");
  await expect(page.edit("deleteColumns", { columns: [2] })).rejects.toThrow("does not line up");
  expect(page.file.text).toBe(text);
});

test("pasted rows go above a footer", async () => {
  const [rows, footer] = ["sku,qty,price\nA,1,2.50\nB,2,3.50\nC,3,4.50\n", "\n# Exported on Friday\n"];
  const page = await openTable(rows + footer, undefined, { comment: "#" });
  await page.edit("paste", { block: block(5, 5, 1), hiddenColumns: [], text: "D\t4\t5.50" });
  expect(page.file.text).toBe(`${rows}D,4,5.50\n${footer}`);
});

test("a table whose text becomes JSON says so, and comes back", async () => {
  const page = await openTable("sku,qty\nA,1\n");
  page.file.reload('[\n  {"sku": "A", "qty": 1},\n  {"sku": "B", "qty": 2}\n]\n');
  await expect(page.edit("fixAll")).rejects.toThrow("This is JSON");
  expect(page.messages.findLast(({ type }) => type === "failure").message).toContain("This is JSON");
  page.file.reload("sku,qty\nB,2\n");
  expect(await page.column()).toEqual(["B"]);
});
