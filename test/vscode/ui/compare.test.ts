// Comparing two files in the table: the three ways to begin, the marks, filters, keys, and taking changes back.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, test } from "vitest";
import { THEMES } from "../../../scripts/vscode/workbench.mjs";
import { useVsCode } from "../harness";
import { Table } from "../table-driver";

const OLD = `sku,name,price,color,ean
A1,Hat,19.00,Black; Grey,401
A2,Cap,12.50,Red,402
A3,"Bag, large",4.00,Gren,403
A4,Tie,5.00,Grey,404
A6,Belt,8.00,Black,406
`;
const NEW = `sku,price,name,color,stock
A3,4.00,"Bag, large",Gren,1
"A1",21.00,Hat,Black; Red,2
A2,n/a,Cap,Red,3
A5,7.00,Pin,Grey,4
A6,8.00,Belt,Black,5
`;
const RULES = {
  fields: [
    { name: "sku", rules: "required|unique" },
    { name: "price", rules: "numeric" },
    { name: "color", type: "param", params: ["Black", "Grey", "Red"] },
  ],
};

const repository = mkdtempSync(join(tmpdir(), "csv-drawer-git-"));
writeFileSync(join(repository, "tracked.csv"), OLD);
for (const line of ["init", "add .", "-c user.name=Test -c user.email=test@example.com commit --no-gpg-sign -m Add"]) {
  execFileSync("git", line.split(" "), { cwd: repository, stdio: "pipe" });
}
const files = { "monday.csv": OLD, "tuesday.csv": NEW, "tuesday.csvrules.json": JSON.stringify(RULES) };
const vscode = await useVsCode({ copy: repository, files });
rmSync(repository, { recursive: true });

const table = new Table(vscode, "tuesday.csv");
const marks = () => table.grid.locator(".row-sign").evaluateAll((all) => all.map((sign) => sign.ariaLabel));
const cellOf = (sku, column) =>
  table.grid.getByRole("row").filter({ hasText: sku }).locator(`[role=gridcell][data-column="${column}"]`);

test("Compare with… shows the rows that differ, with the key, counts, old and new values, tags and new problems", async () => {
  await vscode.openFile("tuesday.csv");
  await vscode.runCommandAndPick("CSV Drawer: Compare with…", "monday.csv");
  await table.button("Key: sku, from the rules").waitFor();
  await table.expectColumn(1, ["A4", "A1", "A2", "A5"]);
  expect(await marks()).toEqual(["removed row", "changed row", "changed row", "added row"]);
  expect(await table.rowNumbers()).toEqual(["5", "3", "4", "5"]);
  expect(await table.heads()).toEqual(["sku", "price2 changed", "name", "color1 changed", "stock", "ean"]);
  expect(await cellOf("A1", 2).locator("del, ins").allTextContents()).toEqual(["19.00", "21.00"]);
  expect(await cellOf("A1", 4).locator(".diff-removed, .diff-added").allTextContents()).toEqual(["Grey", "Red"]);
  expect(await cellOf("A2", 2).getAttribute("title")).toMatch(/^Was: 12.50\nNow: n\/a\nNew: price must be a number/);
  await table.status.getByText("1 new problem").waitFor();
});

test("the marks can be read in each theme", async () => {
  await table.button("All 6").click();
  await table.expectColumn(1, ["A3", "A4", "A1", "A2", "A5", "A6"]);
  for (const theme of Object.keys(THEMES).reverse()) {
    await vscode.setTheme(theme);
    await table.page.locator(`body[data-vscode-theme-kind="vscode-${theme}"]`).waitFor({ state: "attached" });
    await expect.poll(() => table.accessibilityFaults(), { message: theme }).toEqual([]);
    if (process.env.SHOTS) await vscode.screenshot(`${process.env.SHOTS}/${theme}.png`);
  }
});

test("the keys go from change to change, and the filters show one kind or one column", async () => {
  await table.select(cellOf("A3", 1));
  for (const [key, text] of [
    ["Alt+F5", "A4"],
    ["Alt+F5", "19.0021.00"],
    ["F7", "GreyBlackRed"],
    ["Shift+F7", "19.0021.00"],
  ]) {
    await table.press(key);
    await table.expectCurrent(text);
  }
  await table.button("New Problems 1").click();
  await table.expectColumn(1, ["A2"]);
  await table.menu(table.grid.getByRole("columnheader", { name: "color" }), "Only Rows Changed in This Column");
  await table.expectColumn(1, ["A1"]);
  await table.button("Different 4").click();
  await table.expectColumn(1, ["A4", "A1", "A2", "A5"]);
});

test("a cell or a row is taken back as one minimal edit, which one undo reverts", async () => {
  await table.select(cellOf("A1", 2));
  await table.press("ControlOrMeta+Backspace");
  await table.expectOneStep(NEW.replace("21.00", "19.00"));
  await cellOf("A1", 2).locator("del").waitFor();

  await table.menu(cellOf("A4", 3), "Take Row Back");
  await table.button("Removed 0").waitFor();
  await table.expectOneStep(NEW.replace('"A1"', 'A4,5.00,Tie,Grey,\n"A1"'));
  await table.button("Removed 1").waitFor();

  await table.select(cellOf("A5", 1));
  await table.button("Take Row Back").click();
  await table.button("Added 0").waitFor();
  await table.expectOneStep(NEW.replace("A5,7.00,Pin,Grey,4\n", ""));
});

test("it follows the old file, and takes another key, which outlasts a reload", async () => {
  vscode.write("monday.csv", `${OLD}A5,Pin,7.00,Grey,405\n`);
  await table.button("Different 3").waitFor();
  await table.button(/^Key: sku/).click();
  await vscode.pick("name");
  await vscode.quickInput.getByRole("button", { name: "OK" }).click();
  await table.button("Key: sku + name").waitFor();
  await vscode.reload();
  await table.button("Key: sku + name").waitFor();
});

test("two files selected in the Explorer are compared, the first as the old one, and can be swapped", async () => {
  await vscode.closeAll();
  const item = (name) => vscode.page.locator(".explorer-folders-view").getByText(name, { exact: true });
  await item("tuesday.csv").click();
  await item("monday.csv").click({ modifiers: ["ControlOrMeta"] });
  await item("monday.csv").click({ button: "right" });
  // A menu ignores a click that comes at once after it has opened.
  await vscode.page.getByRole("menuitem", { name: "Compare Selected as Tables" }).hover();
  await vscode.press("Enter");
  await table.button("Compared with tuesday.csv").waitFor();
  await table.button("Added 1").waitFor();
  await table.button("Swap Old and New").click();
  await vscode.activeTab.filter({ hasText: "tuesday.csv" }).waitFor();
  await table.button("Compared with monday.csv").waitFor();
});

test("Compare with Git HEAD shows what changed since the commit, and says when there is none", async () => {
  await vscode.closeAll();
  vscode.write("tracked.csv", OLD.replace("Hat", "Top hat"));
  await vscode.openFile("tracked.csv");
  await vscode.runCommand("CSV Drawer: Compare with Git HEAD");
  await table.button("Compared with tracked.csv (HEAD)").waitFor();
  await table.button("Key: sku, guessed from the data").waitFor();
  await table.expectColumn(2, ["HatTop hat"]);

  await vscode.openFile("monday.csv");
  await vscode.runCommand("CSV Drawer: Compare with Git HEAD");
  await vscode.notification("monday.csv is not in Git's HEAD").waitFor();
});
