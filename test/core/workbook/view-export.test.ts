import { expect, test } from "vitest";
import { openTable } from "../../support/table";
import { cellsOf } from "../../support/workbooks";

const RULES = { fields: [{ name: "qty", rules: "integer" }] };
const TEXT = "Stock list\n\nsku,qty\nB,2\nC,x\nA,1\n";

async function exported(view?) {
  const page = await openTable(TEXT, RULES);
  if (view) await page.setView(view);
  page.format = "xlsx";
  await page.ask("export", { columns: [1, 2] });
  return Buffer.concat(page.exported);
}

test("a table exports every row under its number", async () => {
  const bytes = await exported();
  expect(cellsOf(bytes).map(String)).toEqual(["Stock list,", ",", "sku,qty", "B,2", "C,x", "A,1"]);
  expect(cellsOf(bytes, "Problems").at(-1).slice(0, 3)).toEqual(["B5", "5", "qty"]);
});

test("a sorted table exports its header, and its data rows in that order", async () => {
  const bytes = await exported({ sort: { column: 1, descending: false } });
  expect(cellsOf(bytes).map(String)).toEqual(["sku,qty", "A,1", "B,2", "C,x"]);
  expect(cellsOf(bytes, "Problems").at(-1).slice(0, 3)).toEqual(["B4", "5", "qty"]);
});
