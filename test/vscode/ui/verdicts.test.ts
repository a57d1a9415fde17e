// A verdict says what it rests on, and a fix that rests on a guess waits to be chosen: in the text and in the table.
import { readFileSync } from "node:fs";
import { afterEach, describe, expect, test } from "vitest";
import { hasShared, readJson, sharedPath } from "../../support/shared";
import { useVsCode } from "../harness";
import { Table } from "../table-driver";

const vscode = await useVsCode({ viewport: { width: 1600, height: 1100 } });
const statusBar = vscode.page.locator(".statusbar");
afterEach(() => vscode.closeAll());

const codes = async () => (await vscode.problems()).map(({ code }) => code);

async function openText(name, text, rules?) {
  if (rules) vscode.write(name.replace(/csv$/, "csvrules.json"), JSON.stringify(rules));
  vscode.write(name, text);
  await vscode.openFile(name);
}

async function goToProblem(code, message = "") {
  const find = async () =>
    (await vscode.problems()).find((each) => each.code === code && each.message.includes(message));
  await expect.poll(find).toBeDefined();
  const { line, character } = await find();
  await vscode.goTo(line, character);
}

async function fixInTable(table, row, column, title) {
  await table.select(table.cell(row, column));
  await table.press("ControlOrMeta+.");
  await table.choose(title);
}

test.skipIf(!hasShared)("the retailer's file, with two titles and a split row, changes only where asked", async () => {
  const path = (name) => sharedPath("reference/retailer", name);
  const { fields, fieldsOrder } = readJson(path("config.json"));
  for (const name of ["colors.json", "sizes.json"]) vscode.write(`retailer/${name}`, readFileSync(path(name)));
  const rules = { fieldsOrder, fields: fields.map(({ paramsFile, ...field }) => ({ ...field, params: paramsFile })) };
  const whole = `Autumn catalogue\nExported on 3 October\n${readFileSync(path("products.csv"), "utf8")}`;
  // The split falls at the first space of a description, in the file's ninth line.
  const lines = whole.split("\n");
  const description = lines[8].split(";")[8];
  const halves = lines[8].replace(description, description.replace(" ", "\n"));
  const damaged = lines.with(8, halves).join("\n");
  const name = "retailer/products.csv";
  await openText(name, damaged, rules);

  await expect
    .poll(() => vscode.problems())
    .toEqual(
      expect.arrayContaining([
        expect.objectContaining({ code: "passed-over", line: 1, message: expect.stringMatching(/1.*2/) }),
        expect.objectContaining({ code: "column-count", line: 9, message: expect.stringMatching(/9.*10/) }),
      ]),
    );
  await statusBar.getByText(/by products\.csvrules\.json; 2 title rows passed over/).waitFor();

  await vscode.runCommand("CSV Drawer: Fix All");
  await vscode.save();
  // Those are the replacements that the rules' `missings` decide.
  const decided = vscode.read(name);
  expect(decided).toBe(damaged.replace('"6; 7 (S); 8 (S); 10 (M); 16 (XL)"', '"6; 7; 8; 10; 16 (XL)"'));
  await vscode.runCommand("Undo");

  await goToProblem("column-count");
  await vscode.quickFix("Join rows 9 and 10 with a space");
  await expect.poll(codes).not.toContain("column-count");
  await goToProblem("unknown-value", '"Golden"');
  expect((await vscode.quickFixes())[0]).toBe('Replace with "Gold"');
  await vscode.quickFix('Replace with "Gold"');
  await vscode.save();
  expect(vscode.read(name)).toBe(whole.replace(/Golden(?!-)/, "Gold"));
});

test("rows are valid only once a rule checks them", async () => {
  const table = await Table.open(vscode, "stock.csv", "sku,qty\nA,1\nB,2\nC,3\n");
  for (const place of [statusBar, table.status]) await place.getByText("Well formed; no rules apply").waitFor();
  await table.button("Well formed 3").waitFor();
  expect(await table.page.getByText(/\bValid\b/).count()).toBe(0);

  const fields = ["sku", "qty"].map((name) => ({ name, required: true }));
  vscode.write("stock.csvrules.json", JSON.stringify({ fields }));
  for (const place of [statusBar, table.status])
    await place.getByText("No problems in 3 rows, by stock.csvrules.json").waitFor();
  await table.button("Valid 3").waitFor();
});

describe("rows that were passed over", () => {
  const TITLED = "Stock report\nWarehouse,North\nsku,qty,price\nA,1,2.50\nB,2,3.50\nC,3,4.50\nD,4,5.50\n";

  test("are marked in the table, where one becomes the header", async () => {
    const table = await Table.open(vscode, "titled.csv", TITLED);
    await table.status.getByText("2 title rows passed over").waitFor();
    expect(await table.page.locator(".row.passed-over").getByRole("rowheader").allTextContents()).toEqual(["1", "2"]);
    expect(await table.accessibilityFaults()).toEqual([]);
    await fixInTable(table, 2, 1, /as header/);
    await expect.poll(() => table.heads()).toEqual(["Warehouse", "North", "Column 3"]);
    expect(await vscode.isDirty()).toBe(false);
  });

  test("are skipped for good, in a rules file that is made for it", async () => {
    await openText("skipped.csv", TITLED);
    await goToProblem("passed-over");
    await vscode.quickFix(/^Always skip/);
    await expect.poll(codes).toEqual([]);
    expect(vscode.read("skipped.csvrules.json")).toMatch(/skipRows|header/);
    expect(await vscode.isDirty()).toBe(false);
  });

  test("are treated as data, with no rules file", async () => {
    await openText("notes.csv", "shelf,count\nA,1\n# counted on Friday\nB,2\nC,3\n");
    await goToProblem("passed-over");
    await vscode.quickFix(/^Treat as data/);
    await expect.poll(() => vscode.problems()).toMatchObject([{ code: "column-count", line: 3 }]);
    expect(await vscode.isDirty()).toBe(false);
  });
});

const GUESSES = [
  {
    name: "split",
    text: "id,name,address,zip\n1,Ida,Main St 4,10115\n2,Max,Mill Rd 9\nBack door,20095\n3,Eva,Park Ln 2,80331\n",
    problem: { code: "column-count", row: 3, column: 1 },
    title: "Join rows 3 and 4 with a space",
    change: ["9\nBack", "9 Back"],
  },
  {
    name: "short",
    text: "id,name,born,score\n1,Ann,2001-02-03,5\n2,2002-03-04,6\n3,Cy,2003-04-05,7\n4,Di,2003-04-06,7\n5,Ed,2003-04-07,7\n",
    problem: { code: "column-count", row: 3, column: 1 },
    title: /^Insert .*name/,
    change: ["2,2002", "2,,2002"],
  },
  {
    name: "dates",
    text: "order,shipped\n1,02/07/2024\n2,02/19/2024\n",
    rules: { fields: [{ name: "shipped", rules: "date_format:d/m/Y" }] },
    problem: { code: "date_format", row: 3, column: 2 },
    title: /^Convert .*column/,
    change: ["02/07/2024\n2,02/19", "07/02/2024\n2,19/02"],
  },
  {
    name: "conflict",
    text: "sku,qty\nA,1\n<<<<<<< HEAD\nB,2\n=======\nB,3\n>>>>>>> topic\nC,4\n",
    problem: { code: "merge-conflict", row: 3, column: 1 },
    title: /topic/,
    change: ["<<<<<<< HEAD\nB,2\n=======\nB,3\n>>>>>>> topic", "B,3"],
  },
];

test.each(GUESSES)("$name: the same quick-fix in the text and in the table", async (guess) => {
  const { text, rules, problem, title, change } = guess;
  const name = `${guess.name}.csv`;
  await openText(name, text, rules);
  await goToProblem(problem.code);
  await vscode.quickFix(title);
  await vscode.save();
  expect(vscode.read(name)).toBe(text.replace(...change));

  const table = await Table.open(vscode, `table-${name}`, text, rules);
  await fixInTable(table, problem.row, problem.column, title);
  await table.expectOneStep(text.replace(...change));
});

test("a file that is no table has one problem, and Fix All leaves it alone", async () => {
  await openText("export.csv", '[\n  {"sku": "A", "qty": 1},\n  {"sku": "B", "qty": 2, "note": "new"}\n]\n');
  await expect
    .poll(() => vscode.problems())
    .toMatchObject([{ severity: "error", message: expect.stringMatching(/JSON/) }]);
  await statusBar.getByText("Not a table").waitFor();
  await vscode.runCommand("CSV Drawer: Fix All");
  await vscode.notification(/JSON/).waitFor();
  expect(await vscode.isDirty()).toBe(false);

  await vscode.runCommand("CSV Drawer: Open Table");
  await vscode.table().getByRole("alert").getByText("JSON").waitFor();
  vscode.write("export.csv", "sku,qty\nA,1\nB,2\n");
  await new Table(vscode, "export.csv").expectColumn(1, ["A", "B"]);
});
