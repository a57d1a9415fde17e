// Excel workbooks in and out of the editor.
import { existsSync, readFileSync } from "node:fs";
import { afterEach, expect, test } from "vitest";
import { cellsOf, workbookOf } from "../../support/workbooks";
import { useVsCode } from "../harness";
import { Table } from "../table-driver";

const vscode = await useVsCode();
afterEach(() => vscode.closeAll());

const RULES = { fields: [{ name: "color", type: "param", params: ["Green", "Gold"] }] };
const notification = (text) => vscode.page.locator(".notification-list-item", { hasText: text }).first();

async function exportWorkbook(name) {
  await vscode.runCommandAndPick("CSV Drawer: Export…", /^Excel workbook/);
  const input = vscode.quickInput.locator(".quick-input-box input");
  await expect.poll(() => input.inputValue()).toContain(vscode.folder);
  await input.fill(vscode.path(name));
  await vscode.press("Enter");
  await expect.poll(() => existsSync(vscode.path(name))).toBe(true);
  return readFileSync(vscode.path(name));
}

test("a sheet opens as CSV under the workbook's rules, and the workbook stays as it was", async () => {
  const feed = [
    ["sku", "color", "total"],
    ["007", "Gren", "<c><f>1+1</f></c>"],
    ["A2", "Gold", 1.5],
  ];
  const book = workbookOf({ Feed: feed, Notes: [["note"]] });
  vscode.write("stock.xlsx", book);
  vscode.write("stock.csvrules.json", JSON.stringify(RULES));
  await vscode.openFile("stock.xlsx");
  await vscode.runCommand("CSV Drawer: Open Workbook as CSV");
  await vscode.pick("Feed");
  await notification("The formula in C2 has no stored result").waitFor();
  await expect.poll(() => vscode.problems()).toMatchObject([{ code: "unknown-value", line: 2 }]);
  await vscode.save();
  await expect.poll(() => vscode.read("stock.csv")).toBe("sku,color,total\n007,Gren,\nA2,Gold,1.5\n");
  expect(readFileSync(vscode.path("stock.xlsx"))).toEqual(book);
});

test("a workbook that is named .csv opens under another name, and a damaged one is refused", async () => {
  const book = workbookOf({
    Only: [
      ["a", "b"],
      [1, 2],
    ],
  });
  vscode.write("named.csv", book);
  await vscode.openFile("named.csv");
  await vscode.runCommand("CSV Drawer: Open Workbook as CSV");
  await vscode.activeTab.filter({ hasText: "named-2.csv" }).waitFor();
  await vscode.save();
  await expect.poll(() => vscode.read("named-2.csv")).toBe("a,b\n1,2\n");

  vscode.write("cut.xlsx", book.subarray(0, 500));
  await vscode.openFile("cut.xlsx");
  await vscode.runCommand("CSV Drawer: Open Workbook as CSV");
  await notification("cut.xlsx is a damaged workbook").waitFor();
});

test("Export writes the table as a workbook with its problems, whole or as filtered", async () => {
  const table = await Table.open(vscode, "feed.csv", "sku;color\n=1+1;Gold\n007;Gren\n", RULES);
  const whole = await exportWorkbook("whole.xlsx");
  expect(cellsOf(whole).map(String)).toEqual(["sku,color", "=1+1,Gold", "007,Gren"]);
  expect(cellsOf(whole, "Problems")).toContainEqual(expect.arrayContaining(["B3", "Gren", "Green"]));

  await table.page
    .getByText(/^Invalid/)
    .first()
    .click();
  await table.expectColumn(1, ["007"]);
  const filtered = await exportWorkbook("filtered.xlsx");
  expect(cellsOf(filtered).map(String)).toEqual(["sku,color", "007,Gren"]);
  expect(cellsOf(filtered, "Problems")).toContainEqual(expect.arrayContaining(["B2", "3", "Gren"]));
});
