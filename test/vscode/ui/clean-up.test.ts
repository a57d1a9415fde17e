// The Clean Up panel.
import { expect, test } from "vitest";
import { THEMES } from "../../../scripts/vscode/workbench.mjs";
import { useVsCode } from "../harness";
import { Table } from "../table-driver";

const vscode = await useVsCode();
let table;

const ORDERS = `name,city,ordered,total
Ann Lee,Oslo,01/02/2024,"1,250"
Bo  Berg ,oslo,03/04/2024,980
Cy Dahl,Oslo,soon,
Di Eng,Bergen,05/06/2024,15
Di Eng,Bergen,05/06/2024,15
Ed Foss,Bergn,2024-07-08,"2,400"
Flo Gran,OSLO ,09/10/2024,7
`;

const panel = () => table.page.getByRole("region", { name: "Clean Up" });
const outcome = (text: string) => panel().getByRole("status").filter({ hasText: text }).waitFor();

async function pick(setting: string, option: string) {
  await panel().getByRole("combobox", { name: setting, exact: true }).click();
  await panel().getByRole("option", { name: option, exact: true }).click();
}

async function start(column: string, action: string) {
  await table.menu(table.head(column), "Clean Up…");
  await pick("Action", action);
}

async function apply(promise: string, changed: string) {
  await outcome(promise);
  await table.button("Apply").click();
  await table.expectOneStep(changed);
}

test("similar values are merged by keyboard, in one undo step, and remembered for Fix All", async () => {
  table = await Table.open(vscode, "orders.csv", ORDERS);
  await table.menu(table.head("city"), "Clean Up…");
  await outcome("Tick the groups to merge.");
  await table.press("Tab", "Tab", "ArrowDown", "ArrowDown");
  await panel().getByText("2 groups").waitFor();
  await table.press("Tab", "Space");
  await outcome("3 cells would change.");
  for (const theme of Object.keys(THEMES)) {
    await vscode.setTheme(theme);
    await table.page.locator(`body[data-vscode-theme-id="${THEMES[theme].name}"]`).waitFor({ state: "attached" });
    await expect.poll(() => table.accessibilityFaults(), { message: theme }).toEqual([]);
  }
  await table.button('Leave "oslo" out').press("Enter");
  await outcome("2 cells would change.");
  await table.press("ControlOrMeta+Enter");
  const merged = ORDERS.replace("Bergn", "Bergen").replace("OSLO ", "Oslo");
  await table.status.getByText("Changed 2 cells.").waitFor();
  await table.button("Remember").click();
  await table.status.getByText("Remembered 2 merges").waitFor();
  await panel().getByRole("combobox", { name: "Action" }).focus();
  await table.expectOneStep(merged);
  await outcome("2 cells would change.");
  expect(JSON.parse(vscode.read("orders.csvrules.json")).fields).toMatchObject([
    { name: "city", replace: { OSLO: "Oslo", Bergn: "Bergen" } },
  ]);
  await table.button("Fix All").click();
  await table.expectOneStep(merged);
});

test("an open order of day and month is asked about, and so is an open decimal mark", async () => {
  await start("ordered", "Rewrite dates");
  await outcome('"01/02/2024" can be read in more than one way.');
  await table.page.getByRole("button", { name: "Apply", disabled: true }).waitFor();
  await pick("Read with", "The day first");
  await outcome("5 cells would change. 1 is left.");
  expect(await table.accessibilityFaults()).toEqual([]);
  await apply("5 cells", ORDERS.replace(/(\d\d)\/(\d\d)\/2024/g, "2024-$2-$1"));
  await outcome("can be read in more than one way.");

  await start("total", "Rewrite numbers");
  await outcome('"1,250" can be read in more than one way.');
  await pick("Read with", "A decimal point");
  await apply("2 cells would change.", ORDERS.replace("1,250", "1250").replace("2,400", "2400"));
});

test("rows are removed, and columns split and joined", async () => {
  await start("name", "Remove duplicate rows");
  await apply("1 row would be removed.", ORDERS.replace("Di Eng,Bergen,05/06/2024,15\n", ""));

  await pick("Action", "Split a column");
  await apply("7 cells would be split.", ORDERS.replace("name", "name,name 2").replace(/^(\w+) +(\w+) ?/gm, "$1,$2"));

  await pick("Action", "Join columns");
  await outcome("Tick at least two columns.");
  await panel().getByRole("checkbox", { name: "city" }).check();
  await outcome("7 rows would have cells joined.");
  expect(await table.accessibilityFaults()).toEqual([]);
  await apply("7 rows", ORDERS.replace(/^(.*?) ?,(\w+) ?,/gm, "$1 $2,"));
});

test("the panel says whether hidden rows are changed", async () => {
  await table.menu(table.rowNumber(2), "Hide Row");
  await start("name", "Tidy spaces, case and lists");
  await pick("Case", "UPPER CASE");
  await panel().getByText("Hidden and filtered rows stay as they are.").waitFor();
  await outcome("6 cells would change.");
  await pick("Rows", "All rows of the file");
  await panel().getByText("This includes hidden and filtered rows.").waitFor();
  const tidied = ORDERS.replace("Bo  Berg ", "Bo Berg").replace(/^\w+ \w+/gm, (name) => name.toUpperCase());
  await apply("7 cells would change.", tidied);
});
