// Open a CSV file, see its problems, fix them: with the packaged extension, by keys and clicks.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, test } from "vitest";
import { hasShared, projectRoot, readJson, sharedPath } from "../../support/shared";
import { useVsCode } from "../harness";
import { userCase } from "../table-driver";

const vscode = await useVsCode({ copy: join(projectRoot, "examples/feed"), viewport: { width: 1800, height: 1200 } });
const { page } = vscode;
afterEach(() => vscode.closeAll());

const unknownValues = async () => (await vscode.problems()).filter(({ code }) => code === "unknown-value");
const quoted = ({ message }) => /"(.*?)"/.exec(message)[1];
const lines = () => vscode.activeGroup.locator(".view-line");
const statusBar = page.locator(".statusbar");
const colorRules = (params) => JSON.stringify({ fields: [{ name: "color", type: "param", params }] });

async function openNew(name, content, rules?) {
  if (rules) vscode.write(name.replace(/csv$/, "csvrules.json"), rules);
  vscode.write(name, content);
  await vscode.openFile(name);
  await statusBar.getByText(/^Row 1, Column 1/).waitFor();
}

async function replaceGolden(name, unknown) {
  const before = vscode.read(name, "latin1");
  await vscode.openFile(name);
  await expect.poll(async () => [...new Set((await unknownValues()).map(quoted))].sort()).toEqual(unknown);

  const { line, character } = (await unknownValues()).find((problem) => quoted(problem) === "Golden");
  await vscode.goTo(line, character);
  expect((await vscode.quickFixes())[0]).toBe('Replace with "Gold"');
  await vscode.quickFix('Replace with "Gold"');
  await vscode.save();
  expect(vscode.read(name, "latin1")).toBe(before.replace(/Golden(?!-)/, "Gold"));

  const table = await vscode.openTable(name);
  for (const state of ["found", "replaced", "ignored", "not-found"]) {
    await table.locator(`[data-state=${state}]`).first().waitFor();
  }
}

test("the example: Golden becomes Gold, nothing else changes, and the table shows four kinds of tag", () =>
  replaceGolden("products.csv", ["Golden", "Gren", "Terracotta"]));

test.skipIf(!hasShared)("the same on the retailer's file", async () => {
  const path = (name) => sharedPath("reference/retailer", name);
  const { fields, fieldsOrder } = readJson(path("config.json"));
  for (const name of ["products.csv", "colors.json", "sizes.json"]) {
    vscode.write(`retailer/${name}`, readFileSync(path(name)));
  }
  const rules = { fieldsOrder, fields: fields.map(({ paramsFile, ...field }) => ({ ...field, params: paramsFile })) };
  vscode.write("retailer/products.csvrules.json", JSON.stringify(rules));
  await replaceGolden("retailer/products.csv", ["5-6", "6-7", "Golden", "Golden-orange"]);
});

test("R38: validating rewrites nothing, and replacing one item leaves the rest of its cell", async () => {
  const { fileName, text } = userCase("R38");
  await openNew(fileName, text, colorRules(["Black", "Grey", "White"]));
  const table = await vscode.openTable(fileName);
  await expect
    .poll(() => table.locator("[data-state=found]").allTextContents())
    .toEqual(["Black", "Grey", "Black", "Grey", "Black", "White"]);
  await vscode.runCommand("CSV Drawer: Open Text");
  await expect.poll(() => vscode.problems()).toMatchObject([{ code: "unknown-value", line: 4, character: 11 }]);
  const underlinedCharacters = async () => {
    const line = lines().getByText("Gery").first();
    const [squiggle, whole] = await Promise.all([page.locator(".squiggly-error").boundingBox(), line.boundingBox()]);
    return Math.round((squiggle.width / whole.width) * (await line.textContent()).length);
  };
  await expect.poll(underlinedCharacters).toBe("Gery".length);
  expect(await vscode.isDirty()).toBe(false);

  await vscode.goTo(4, 12);
  await vscode.quickFix('Replace with "Grey"');
  await vscode.save();
  expect(vscode.read(fileName)).toBe(text.replace("Gery", "Grey"));
});

test("a value is chosen from the dictionary, after a notice that line ends will be unified", async () => {
  await openNew("mixed.csv", 'sku,color\r\n"A\n1",Red\r\nA2,Pink\r\n', colorRules(["Red", "Navy, dark"]));
  for (const answer of ["Cancel", "Edit Anyway"]) {
    expect(await vscode.isDirty()).toBe(false);
    await vscode.goTo(4, 5);
    await vscode.quickFix("Choose from the dictionary…");
    await vscode.pick("Navy, dark");
    await page.locator(".monaco-dialog-box").getByText("mixed line ends").waitFor();
    await vscode.answerDialog(answer);
  }
  await vscode.save();
  expect(vscode.read("mixed.csv")).toBe('sku,color\r\n"A\r\n1",Red\r\nA2,"Navy, dark"\r\n');
});

test("the status bar names the cell and the flavor, and changes how the file is read", async () => {
  await openNew("parts.csv", "name,kind;size\nMug,cup;1\nJug,pot;2\nPan,pot\n");
  await vscode.goTo(3, 6);
  await statusBar.getByText("Row 3, Column 2: kind;size").waitFor();
  await statusBar.getByText("Comma · UTF-8 · LF · header row 1").click();
  await vscode.pick("Delimiter");
  await vscode.pick("Semicolon");
  await statusBar.getByText("Row 3, Column 1: name,kind").waitFor();
  await expect.poll(() => vscode.problems()).toMatchObject([{ code: "column-count", line: 4 }]);

  await vscode.closeAll();
  await vscode.openFile("parts.csv");
  await statusBar.getByText("Semicolon · UTF-8").click();
  await vscode.pick("Write to the rules");
  await expect.poll(() => JSON.parse(vscode.read("parts.csvrules.json"))).toEqual({ flavor: { delimiter: ";" } });
  expect(await vscode.isDirty()).toBe(false);
});

test("Convert Flavor keeps every value, and can be undone and redone", async () => {
  const text = 'name;price\n"Mug; small";1,50\nJug;2,00\n';
  await openNew("prices.csv", text);
  await vscode.runCommandAndPick("CSV Drawer: Convert Flavor…", "Excel");
  await statusBar.getByText("Comma · UTF-8 · CRLF").waitFor();
  await vscode.save();
  expect(vscode.read("prices.csv")).toBe('name,price\r\nMug; small,"1,50"\r\nJug,"2,00"\r\n');

  const converted = vscode.read("prices.csv");
  for (const [command, flavor, expected] of [
    ["Undo", "Comma · UTF-8 · LF", converted.replaceAll("\r", "")],
    ["Undo", "Semicolon · UTF-8 · LF", text],
    ["Redo", "Comma · UTF-8 · LF", converted.replaceAll("\r", "")],
    ["Redo", "Comma · UTF-8 · CRLF", converted],
  ]) {
    await vscode.runCommand(command);
    await statusBar.getByText(flavor).waitFor();
    await vscode.save();
    expect(vscode.read("prices.csv")).toBe(expected);
  }
});

test("columns get colours, and line up without a change to the file", async () => {
  await openNew("shelf.tsv", "name\tsize\tnote\nA very long name\tXL\tnew\nMug\tL\tnew\n");
  const colorOf = (text) =>
    lines()
      .getByText(text, { exact: true })
      .evaluate((span) => getComputedStyle(span).color);
  await expect.poll(async () => new Set(await Promise.all(["size", "note"].map(colorOf))).size).toBe(2);
  expect(await colorOf("XL")).toBe(await colorOf("size"));

  const lastColumn = lines().getByText(/^(note|new)$/);
  const places = () => lastColumn.evaluateAll((all) => all.map((span) => Math.round(span.getBoundingClientRect().x)));
  expect(new Set(await places()).size).toBeGreaterThan(1);
  await vscode.runCommand("CSV Drawer: Toggle Column Alignment");
  await expect.poll(async () => new Set(await places()).size).toBe(1);
  expect(await vscode.isDirty()).toBe(false);
  await vscode.runCommand("CSV Drawer: Toggle Column Alignment");
  await expect.poll(async () => new Set(await places()).size).toBeGreaterThan(1);
});

test("a failure is one message, and leads to the output channel", async () => {
  await openNew("broken.csv", 'a,b\n1,"2\n3,4\n5,6\n');
  await vscode.runCommandAndPick("CSV Drawer: Convert Flavor…", "Tab");
  await vscode.notification("Row 2 has an unclosed quote").getByRole("button", { name: "Show Details" }).click();
  // The embedded VS Code lacks the native logger that fills a channel, so its text cannot be read here.
  await expect.poll(() => page.locator(".part.panel select").last().inputValue()).toBe("CSV Drawer");
  expect(await vscode.isDirty()).toBe(false);
});

test("the walkthrough opens the example, whose problem codes lead to the manual", async () => {
  await vscode.runCommand("Welcome: Open Walkthrough...");
  await vscode.pick("Get Started with CSV Drawer");
  const image = page.locator(".getting-started-media img");
  await expect.poll(() => image.evaluate((loaded) => loaded.naturalWidth)).toBeGreaterThan(0);
  await page.getByRole("button", { name: "Open Example" }).click();
  await page.locator(".markers-panel").getByText("unknown-value").first().click();
  await vscode.table().getByRole("heading", { name: "unknown-value" }).waitFor();
});

test("the commands and buttons are only there for CSV files", async () => {
  vscode.write("notes.txt", "a,b\n");
  await vscode.openFile("notes.txt");
  expect(await vscode.activeGroup.getByRole("button", { name: /Open Table/ }).count()).toBe(0);
  expect(await vscode.commandsMatching("CSV Drawer: ")).toEqual([
    "CSV Drawer: Check All CSV Files",
    "CSV Drawer: Open Example",
    "CSV Drawer: Open Workbook as CSV",
  ]);
  await statusBar.getByText(/header row/).waitFor({ state: "hidden" });
});
