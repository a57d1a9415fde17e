// Rules without JSON: the Rules panel, and a week in the life of a feed.
import { expect, test } from "vitest";
import { THEMES } from "../../../scripts/vscode/workbench.mjs";
import { useVsCode } from "../harness";
import { Table } from "../table-driver";

const vscode = await useVsCode();
let table;

const COLORS = ["Yellow", "Purple", "Orange"];
const lines = (rows) => rows.map((cells) => `${cells.join(",")}\n`).join("");
const products = (first: number) =>
  Array.from({ length: 60 }, (_, nth) => [`A${first + nth}`, `${10 + nth}.50`, COLORS[nth % 3]]);

const textbox = (name: string) => table.panel.getByRole("textbox", { name, exact: true });
const count = (text: string) => table.panel.getByRole("status").filter({ hasText: text }).waitFor();

const shown = (setting: string) =>
  table.panel.getByRole("combobox", { name: setting }).locator(".selected-value").innerText();

async function editRules(column: string) {
  await table.menu(table.head(column), "Edit Rules…");
  await table.panel.getByRole("heading", { name: column, exact: true }).waitFor();
}

async function pick(setting: string, option: string) {
  await table.panel.getByRole("combobox", { name: setting }).click();
  await table.panel.getByRole("option", { name: option, exact: true }).click();
}

async function save() {
  await table.button("Save Rules").click();
  await table.page.getByRole("button", { name: "Discard", disabled: true }).waitFor();
}

/** Presses Tab until the focus is on the target. */
async function tabTo(target) {
  await target.waitFor();
  for (let left = 30; !(await target.evaluate((node) => node.matches(":focus"))); left--) {
    expect(left).toBeGreaterThan(0);
    await table.press("Tab");
  }
}

test("with no JSON typed, this week's rules and decisions mend next week's delivery", async () => {
  const slips = [
    ["A901", "12.00", "Yelow"],
    ["A902", "950.00", "Purpel"],
  ];
  table = await Table.open(vscode, "feed/week-1.csv", lines([["sku", "price", "color"], ...slips, ...products(100)]));
  await vscode.runCommand("CSV Drawer: Create Rules from This File");
  await vscode.activeTab.filter({ hasText: "week-1.csvrules.json" }).waitFor();
  await vscode.runCommand("View: Close Editor");

  await editRules("price");
  await expect.poll(() => shown("Type")).toBe("Number");
  await textbox("Maximum").fill("500");
  await count("1 of 62 cells would get a warning");
  await table.button("Range: Warning").click();
  await count("1 of 62 cells would fail");
  await save();
  await editRules("sku");
  await textbox("Pattern").fill("^A\\d{3}$");
  await count("None of the 62 cells would fail");
  await save();

  await table.button("Unknown Values").click();
  await table.button(/^What to do with "Purpel"/).waitFor();
  await table.button("Remember").click();
  await table.status.getByText("Remembered 2 choices").waitFor();

  const delivery = (colors) =>
    lines(
      [["sku", "price", "color"], ["B1", "10.00", colors[0]], ["A802", "700.00", colors[1]], ...products(200)].map(
        ([sku, price, color]) => [color, sku, price],
      ),
    );
  table = await Table.open(vscode, "feed/supplier_2024-02-05.csv", delivery(["Purpel", "Yelow"]));
  await table.button("Invalid 2").waitFor();
  expect(await table.cell(2, 2).getAttribute("aria-invalid")).toBe("true");
  expect(await table.cell(3, 3).getAttribute("aria-invalid")).toBe("true");
  await table.button("Fix All").click();
  await table.expectSaved(delivery(["Purple", "Yellow"]));
});

test("a renamed column takes its field along, though the rules know the file by that column", async () => {
  await table.select(table.head("price"));
  await table.press("F2", "ControlOrMeta+a");
  await table.type("net\n");
  await table.button("Invalid 0").waitFor();
  await table.button("Update the Rules").click();
  await table.button("Invalid 2").waitFor();
  await table.head("net").waitFor();
});

test("the keyboard alone makes the first rule of a file, and a draft waits for its column", async () => {
  table = await Table.open(vscode, "stock.csv", "sku,stock\nA1,5\nA2,\nA3,many\n");
  await table.select(table.cell(2, 2));
  await table.press("ArrowUp", "Enter");
  await table.page.getByRole("menu").waitFor();
  const item = table.page.getByRole("menuitem", { name: "Edit Rules…" });
  while (!(await item.evaluate((node) => node.matches(":focus")))) await table.press("ArrowDown");
  await table.press("Enter");
  await tabTo(table.panel.getByRole("combobox", { name: "Type" }));
  await table.press("ArrowDown");
  await count("1 of 3 cells would fail.");
  await tabTo(table.panel.getByRole("checkbox", { name: "Required" }));
  await table.press("Space");
  await count("2 of 3 cells would fail.");
  await table.press("Tab", "Enter");
  await count("1 of 3 cells would fail, and 1 would get a warning.");
  await tabTo(textbox("Minimum"));
  await table.type("x");
  await count('must be a plain number, such as 1200.5, not "x"');
  await table.press("Backspace", "0", "Escape", "ArrowLeft");
  await table.panel.getByText("Also unsaved:").waitFor();
  await table.press("ArrowRight");
  await textbox("Minimum").press("Enter");
  await table.button("Invalid 1").waitFor();
  expect(JSON.parse(vscode.read("stock.csvrules.json"))).toEqual({
    fields: [{ name: "stock", suspects: true, rules: "integer|min:0", warn: "required" }],
  });
  expect(await vscode.isDirty()).toBe(false);
});

test("a dictionary is edited in its own file, a wrong decision is taken back, and axe-core finds nothing", async () => {
  const rules = (missings: string) =>
    `{\n  // Agreed with the shop.\n  "fields": [{ "name": "color", "type": "param", "rules": "ascii", "params": "colors.csv", "missings": { ${missings} } }]\n}\n`;
  vscode.write("colors.csv", "id,value,hex\n1,Red,#f00\n2,Gold,#fd0\n3,Teal,#088\n");
  vscode.write("paint.csvrules.json", rules('"Rot": 2, "Mixed": -1'));
  table = await Table.open(vscode, "paint.csv", "sku,color\nA1,Rot\nA2,Gold; Sand\nA3,Mixed\n");
  await editRules("color");
  await count("1 of 3 cells fails.");
  await table.button('Forget the decision on "Rot"').click();
  await count("2 of 3 cells would fail.");
  await table.button("Red").click();
  await textbox("Add an alias").fill("gold");
  await table.press("Enter");
  await table.status.getByText('"gold" is already in the dictionary, as "Gold".').waitFor();
  await textbox("Add an alias").fill("Rot");
  await table.press("Enter");
  await count("1 of 3 cells would fail.");
  for (const theme of Object.keys(THEMES)) {
    await vscode.setTheme(theme);
    await table.page.locator(`body[data-vscode-theme-id="${THEMES[theme].name}"]`).waitFor({ state: "attached" });
    await expect.poll(() => table.accessibilityFaults(), { message: theme }).toEqual([]);
  }
  await table.button('Remove "Teal"').click();
  await textbox("Search or add a value").fill("Sand");
  await table.press("Enter", "ControlOrMeta+s");
  await table.status.getByText("Saved in paint.csvrules.json and colors.csv.").waitFor();
  await count("None of the 3 cells fails.");
  expect(vscode.read("colors.csv")).toBe("id,value,hex,alias\n1,Red,#f00,Rot\n2,Gold,#fd0,\n4,Sand,,\n");
  expect(vscode.read("paint.csvrules.json")).toBe(rules('"Mixed": -1'));
});

test("an inherited field is changed in the file's own rules, and a Table Schema not at all", async () => {
  const base = '{ "fields": [{ "name": "size", "rules": "in:S,M" }] }';
  vscode.write("base.csvrules.json", base);
  table = await Table.open(vscode, "heir.csv", "sku,size\nA1,S\nA2,L\n", { extends: "base.csvrules.json" });
  await editRules("size");
  await table.panel.getByText("comes from base.csvrules.json. Changes go into heir.csvrules.json.").waitFor();
  await textbox("Add a value").fill("L");
  await table.press("Enter");
  await count("None of the 2 cells would fail.");
  expect(await table.accessibilityFaults()).toEqual([]);
  await save();
  expect(JSON.parse(vscode.read("heir.csvrules.json")).fields).toEqual([{ name: "size", rules: "in:S,M,L" }]);
  expect(vscode.read("base.csvrules.json")).toBe(base);

  await editRules("sku");
  await pick("Allowed values", "From a dictionary");
  await table.button("A2").waitFor();
  await table.button("Discard").click();
  await expect.poll(() => shown("Allowed values")).toBe("Any");
  await count("No rule checks this column.");

  vscode.write("typed.schema.json", '{ "fields": [{ "name": "sku" }, { "name": "size" }] }');
  table = await Table.open(vscode, "typed.csv", "sku,size\nA1,S\n");
  await editRules("size");
  await count("typed.schema.json is a Table Schema, which the table does not edit.");
});
