// The extension in VS Code's web worker host, as on vscode.dev, and its page in the Extensions view.
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { strFromU8, strToU8, unzipSync, zipSync } from "fflate";
import iconv from "iconv-lite";
import { afterEach, expect, inject, test } from "vitest";
import { cellsOf, workbookOf } from "../../support/workbooks";
import { useVsCode } from "../harness";
import { Table } from "../table-driver";

/** With `main` or `extensionKind` left in, this VS Code would run the Node build. */
function writeWebOnlyVsix(path) {
  const files = unzipSync(readFileSync(inject("vsix")));
  const manifest = JSON.parse(strFromU8(files["extension/package.json"]));
  files["extension/package.json"] = strToU8(JSON.stringify({ ...manifest, main: undefined, extensionKind: undefined }));
  const kept = Object.entries(files).filter(([name]) => !/dist\/(extension\.js|vendor)/.test(name));
  writeFileSync(path, zipSync(Object.fromEntries(kept), { level: 0 }));
}

const FEED = 'sku;color\r\n"A1";Gren\r\nA2;Gold\r\nb3;Gold\r\n';
const RULES = {
  fields: [
    { name: "sku", rules: "regex:/^A\\d$/" },
    { name: "color", type: "param", params: "..\\lists (old)\\colors.json" },
  ],
};
const files = {
  "feeds/feed.csv": FEED,
  "feeds/feed.csvrules.json": JSON.stringify(RULES),
  "lists (old)/colors.json": '["Green", "Gold"]',
  "monday.csv": "id,price\nA1,5\nA2,6\n",
  "tuesday.csv": "id,price\nA1,5\nA2,7\n",
  "shop.csv": "Handle,Title,Variant Price\ncup,Cup,free\n",
  "stock.xlsx": workbookOf({
    Feed: [
      ["item", "count"],
      ["Teapot", 1.5],
    ],
  }),
  "towns.csv": iconv.encode('town,note\r\nМосква,"большой\nгород"\r\nКазань,старый город\r\n', "windows-1251"),
};
const folder = mkdtempSync(join(tmpdir(), "csv-drawer-web-"));
writeWebOnlyVsix(join(folder, "web.vsix"));
const vscode = await useVsCode({ vsix: join(folder, "web.vsix"), files });
rmSync(folder, { recursive: true });
afterEach(() => vscode.closeAll());

const codes = async () => (await vscode.problems()).map(({ line, code }) => `${line} ${code}`);

test("in the web worker: rules with a dictionary file, Problems, a quick-fix, a table edit and the saved bytes", async () => {
  await vscode.openFile("feeds/feed.csv");
  await expect.poll(codes).toEqual(["2 unknown-value", "4 regex"]);
  await vscode.goTo(2, 7);
  await vscode.quickFix('Replace with "Green"');
  await vscode.save();

  await vscode.openTable("feeds/feed.csv");
  const table = new Table(vscode, "feeds/feed.csv");
  await table.select(table.cell(4, 1));
  await table.type("A3\n");
  await table.expectSaved(FEED.replace("Gren", "Green").replace("b3", "A3"));
  await expect.poll(codes).toEqual([]);

  await vscode.runCommand("Developer: Show Running Extensions");
  await vscode.page
    .locator(".runtime-extensions-editor .monaco-list-row", { hasText: "CSV Drawer" })
    .getByText("web worker")
    .waitFor();
});

test("on the web, the table from disk keeps a code page and mixed line ends", async () => {
  await vscode.openFile("towns.csv");
  await vscode.runCommand("CSV Drawer: Open Table from Disk (Keeps Every Byte)");
  const table = new Table(vscode, "towns.csv");
  await table.expectColumn(1, ["Москва", "Казань"]);
  await table.select(table.cell(3, 1));
  await table.type("Omsk\n");
  await vscode.save();
  const saved = () => iconv.decode(readFileSync(vscode.path("towns.csv")), "windows-1251");
  await expect.poll(saved).toBe('town,note\r\nМосква,"большой\nгород"\r\nOmsk,старый город\r\n');

  vscode.write("towns.csv", "town,note\nOslo,new\n");
  await table.expectColumn(1, ["Oslo"]);
});

test("on the web, a built-in set is offered and adopted", async () => {
  await vscode.openFile("shop.csv");
  await expect.poll(codes).toEqual(["1 rules-available"]);
  await vscode.quickFix("Use the built-in rules for Shopify");
  await expect.poll(() => vscode.problems()).toMatchObject([{ line: 2, severity: "error" }]);
});

test("on the web, a workbook is read and written", async () => {
  await vscode.openFile("stock.xlsx");
  await vscode.runCommand("CSV Drawer: Open Workbook as CSV");
  await vscode.activeGroup.locator(".view-line", { hasText: "Teapot,1.5" }).waitFor();

  await vscode.openFile("monday.csv");
  await vscode.runCommandAndPick("CSV Drawer: Export…", /^Excel workbook/);
  await expect.poll(() => vscode.quickInput.locator(".quick-input-box input").inputValue()).toContain("monday-export");
  await vscode.quickInput.getByRole("button", { name: "OK" }).click();
  await vscode.notification("Exported monday-export.xlsx").waitFor();
  expect(cellsOf(readFileSync(vscode.path("monday-export.xlsx"))).map(String)).toEqual(["id,price", "A1,5", "A2,6"]);
});

test("on the web, two files are compared", async () => {
  await vscode.openFile("tuesday.csv");
  await vscode.runCommandAndPick("CSV Drawer: Compare with…", "monday.csv");
  await expect.poll(() => vscode.table().locator("[role=grid] :is(del, ins)").allTextContents()).toEqual(["6", "7"]);
});

test("on the web, Check All reads files that are not open, and the example opens", async () => {
  vscode.write("broken.csv", "a,b\n1,2\n3,4,5\n6,7\n");
  await vscode.runCommand("CSV Drawer: Check All CSV Files");
  await expect.poll(codes).toContain("3 column-count");
  await vscode.runCommand("CSV Drawer: Open Example");
  await vscode.page.locator(".markers-panel").getByText('"Golden" is not a known color').waitFor();
});

test("the page in the Extensions view has no link or picture to break, and names real commands", async () => {
  await vscode.page.locator(".activitybar .codicon-extensions-view-icon").click();
  await vscode.page.locator(".extension-list-item", { hasText: "CSV Drawer" }).first().click();
  const page = vscode.table();
  await page.getByRole("heading", { name: "What it does" }).waitFor();
  expect(await page.locator("a:not(#scroll-to-top), img").count()).toBe(0);
  const named = await page.locator("td:first-child").allTextContents();
  const { contributes } = JSON.parse(readFileSync("package.json", "utf8"));
  expect(named).toContain("Open Table");
  expect(contributes.commands.map(({ title }) => title)).toEqual(expect.arrayContaining(named));
  if (process.env.SHOTS) await vscode.screenshot(`${process.env.SHOTS}/extension-page.png`);
});
