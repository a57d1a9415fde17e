// The table's keys and every kind of action, each checked by the exact text that it saves and by its one undo step.
import { beforeAll, describe, expect, test } from "vitest";
import { useVsCode } from "../harness";
import { Table, userCase } from "../table-driver";

const vscode = await useVsCode();
let table;

describe("typing", () => {
  const { text } = userCase("R30");
  beforeAll(async () => {
    table = await Table.open(vscode, "tableware.csv", text);
  });

  test("the table has the focus on opening; typing replaces, and Enter commits and moves down", async () => {
    await table.expectCurrent("A1");
    await table.type("B1");
    await table.press("Enter");
    await table.expectCurrent("A2");
    await table.expectOneStep(text.replace("A1", "B1"));
  });

  test("keys move the current cell, which the input names to a screen reader", async () => {
    const stops = [
      ["ControlOrMeta+End", "Grey"],
      ["Home", "A3"],
      ["PageUp", "A1"],
      ["End", "Black"],
      ["Tab", "A2"],
      ["ArrowRight", "Plate"],
      ["PageDown", "Bowl"],
      ["Shift+Tab", "A3"],
      ["ControlOrMeta+Home", "A1"],
      ["ArrowUp", "sku"],
    ];
    for (const [key, cell] of stops) {
      await table.press(key);
      await table.expectCurrent(cell);
      expect(await table.input.getAttribute("aria-activedescendant")).toBe(await table.current.getAttribute("id"));
    }
  });

  test("Escape and then Tab leaves the table", async () => {
    await table.select(table.cell(2, 2));
    await table.press("Escape", "Tab");
    expect(await table.page.locator(":focus").textContent()).toBe("Add Row");
  });

  test("F2 edits in place, Alt+Enter breaks the line, and Escape drops the text", async () => {
    await table.select(table.cell(2, 2));
    await table.type("dropped");
    await table.press("Escape", "F2", "Alt+Enter");
    await table.type('6", tall');
    await table.press("Enter");
    await table.expectOneStep(text.replace("Mug", '"Mug\n6"", tall"'));
  });

  test("a row can be added and filled faster than the host answers", async () => {
    await table.select(table.cell(4, 1));
    await table.press("ControlOrMeta+Enter");
    for (const [value, key] of [
      ["A4", "Tab"],
      ["Jug", "Tab"],
      ["Red", "ControlOrMeta+s"],
    ]) {
      await table.type(value);
      await table.press(key);
    }
    await table.expectFile(`${text}A4,Jug,Red\n`);
    await table.press("ControlOrMeta+Shift+k");
    await table.expectSaved(text);
  });

  test("R31: an input method composes from the first keystroke", async () => {
    await table.select(table.cell(2, 2));
    const browser = await vscode.page.context().newCDPSession(vscode.page);
    const imeKey = (key: string) =>
      browser.send("Input.dispatchKeyEvent", { type: "rawKeyDown", key, windowsVirtualKeyCode: 229 });
    for (const composed of ["k", "か", "かs", "かさ"]) {
      await imeKey("Process");
      const end = composed.length;
      await browser.send("Input.imeSetComposition", { text: composed, selectionStart: end, selectionEnd: end });
    }
    await imeKey("Enter");
    await browser.send("Input.insertText", { text: "かさ" });
    expect(await table.page.getByRole("textbox", { name: "Edit name" }).inputValue()).toBe("かさ");
    await table.press("Enter");
    await table.expectOneStep(text.replace("Mug", "かさ"));
  });

  test("R32: a block from Excel pastes cell for cell, in one undo step", async () => {
    await table.select(table.cell(2, 2));
    await vscode.setClipboard('Jug\tRed; Blue\r\n"Tray\nlarge"\tGreen\r\n');
    await table.press("ControlOrMeta+v");
    await table.expectOneStep('sku,name,color\nA1,Jug,Red; Blue\nA2,"Tray\nlarge",Green\nA3,Bowl,Grey\n');
  });

  test("R30: text being typed survives a save and a switch of tabs", async () => {
    await table.select(table.cell(2, 2));
    await table.type("Cup");
    await table.press("ControlOrMeta+s");
    await table.expectFile(text.replace("Mug", "Cup"));

    await table.select(table.cell(3, 2));
    await table.type("Dish");
    await vscode.runCommand("File: New Untitled Text File");
    await vscode.activeTab.filter({ hasText: "Untitled" }).waitFor();
    await vscode.activeGroup.locator(".tab", { hasText: "tableware.csv" }).last().click();
    await table.grid.waitFor();
    await table.expectColumn(2, ["Cup", "Dish", "Bowl"]);
  });
});

describe("blocks, rows and columns keep the file's own quotes and line ends", () => {
  const file = (...rows: string[]) => rows.map((row) => `"${row.replaceAll(";", '";"')}"\r\n`).join("");
  const [HEAD, MUG, PLATE, BOWL] = ["sku;name;count", "A1;Mug;12", "A2;Plate;100", "A3;Bowl;8"];
  beforeAll(async () => {
    table = await Table.open(vscode, "quoted.csv", file(HEAD, MUG, PLATE, BOWL));
  });

  test.each([
    ["Delete", ["Shift+ArrowRight", "Delete"], [MUG, "A2;;", BOWL]],
    ["fill down", ["Shift+ArrowDown", "ControlOrMeta+d"], [MUG, PLATE, "A3;Plate;8"]],
    ["insert a row", ["ControlOrMeta+Shift+Enter"], [MUG, ";;", PLATE, BOWL]],
    ["duplicate a row", ["Shift+Alt+ArrowDown"], [MUG, PLATE, PLATE, BOWL]],
    ["delete two rows", ["Shift+ArrowUp", "ControlOrMeta+Shift+k"], [BOWL]],
    ["move a row", ["Alt+ArrowUp"], [PLATE, MUG, BOWL]],
  ])("%s", async (_, keys, rows) => {
    await table.select(table.cell(3, 2));
    await table.press(...keys);
    await table.expectOneStep(file(HEAD, ...rows));
  });

  test.each([
    ["Insert Column Left", ["sku;Column 2;name;count", "A1;;Mug;12", "A2;;Plate;100", "A3;;Bowl;8"]],
    ["Duplicate Column", ["sku;name;name;count", "A1;Mug;Mug;12", "A2;Plate;Plate;100", "A3;Bowl;Bowl;8"]],
    ["Delete Column", ["sku;count", "A1;12", "A2;100", "A3;8"]],
    ["Move Right", ["sku;count;name", "A1;12;Mug", "A2;100;Plate", "A3;8;Bowl"]],
  ])("%s", async (title, rows) => {
    await table.menu(table.head("name"), title);
    await table.expectOneStep(file(...rows));
  });

  test("rename a column", async () => {
    await table.menu(table.head("name"), "Rename Column");
    await table.type(" (en)");
    await table.press("Enter");
    await table.expectOneStep(file("sku;name (en);count", MUG, PLATE, BOWL));
  });

  test("drag a row, and a column", async () => {
    await table.select(table.rowNumber(2));
    await table.drag(table.rowNumber(2), table.rowNumber(4));
    await table.expectOneStep(file(HEAD, PLATE, BOWL, MUG));
    await table.select(table.head("name"));
    await table.drag(table.head("name"), table.head("sku"));
    await table.expectOneStep(file("name;sku;count", "Mug;A1;12", "Plate;A2;100", "Bowl;A3;8"));
  });

  test("copy and cut a block that the mouse selected", async () => {
    await table.drag(table.cell(2, 2), table.cell(3, 3));
    await table.press("ControlOrMeta+c");
    await expect.poll(() => vscode.readClipboard()).toMatch(/^Mug\t12\r?\nPlate\t100\s*$/);
    await table.press("Shift+ArrowUp", "ControlOrMeta+x");
    await expect.poll(() => vscode.readClipboard()).toMatch(/^Mug\t12\s*$/);
    await table.expectOneStep(file(HEAD, "A1;;", PLATE, BOWL));
  });

  test("find, and replace all", async () => {
    await table.select(table.cell(2, 1));
    await table.press("ControlOrMeta+h");
    await table.type("l");
    await table.expectCurrent("Plate");
    await table.press("Enter");
    await table.page.getByText("2 of 2").waitFor();
    await table.page.getByRole("textbox", { name: "Replace" }).fill("LL");
    await table.press("ControlOrMeta+Alt+Enter");
    await table.status.getByText("Replaced in 2 cells.").waitFor();
    await table.press("Escape");
    await table.expectOneStep(file(HEAD, MUG, "A2;PLLate;100", "A3;BowLL;8"));
  });

  test("a sort changes the view alone, until it is applied", async () => {
    await table.menu(table.head("count"), "Sort Ascending");
    await table.expectColumn(3, ["8", "12", "100"]);
    expect(await table.rowNumbers()).toEqual(["4", "2", "3"]);
    expect(await vscode.isDirty()).toBe(false);
    await table.button("Apply Sort to File").click();
    await table.expectOneStep(file(HEAD, BOWL, MUG, PLATE));
  });

  test("an edit in a filtered view lands on the row that is shown", async () => {
    await table.menu(table.head("name"), "Filter…");
    await table.page.getByRole("textbox", { name: "Value" }).fill("bow");
    await table.press("Enter");
    await table.expectColumn(2, ["Bowl"]);
    await table.press("ArrowDown");
    await table.type("Dish\n");
    await table.expectOneStep(file(HEAD, MUG, PLATE, "A3;Dish;8"));
    await table.button("Clear Filter on name").click();
    await table.expectColumn(2, ["Mug", "Plate", "Bowl"]);
  });

  test("hidden rows collapse to one line, which a click expands", async () => {
    await table.drag(table.rowNumber(2), table.rowNumber(3));
    await table.menu(table.rowNumber(3), "Hide 2 Rows");
    await expect.poll(() => table.rowNumbers()).toEqual(["2..3", "4"]);
    await table.grid.getByText("2 rows hidden").click();
    await expect.poll(() => table.rowNumbers()).toEqual(["2", "3", "4"]);
  });

  test("typing and filling down pass over hidden rows", async () => {
    await table.menu(table.rowNumber(3), "Hide Row");
    await table.grid.getByText("1 row hidden").waitFor();
    await table.select(table.cell(2, 3));
    await table.type("1\n2");
    await table.press("ArrowUp", "Tab");
    await table.type("B3\n");
    await table.expectSaved(file(HEAD, "A1;Mug;1", PLATE, "B3;Bowl;2"));
    await table.press("ControlOrMeta+z", "ControlOrMeta+z", "ControlOrMeta+z");
    await table.expectSaved(file(HEAD, MUG, PLATE, BOWL));

    await table.select(table.cell(4, 2));
    await table.press("ControlOrMeta+d");
    await table.expectOneStep(file(HEAD, MUG, PLATE, "A3;Mug;8"));
    await table.grid.getByText("1 row hidden").click();
    await table.expectColumn(2, ["Mug", "Plate", "Bowl"]);
  });

  test("a hidden column is left out of a paste", async () => {
    await table.menu(table.head("name"), "Hide Column");
    await expect.poll(() => table.heads()).toEqual(["sku", "count"]);
    await table.select(table.cell(2, 1));
    await vscode.setClipboard("B1\t5");
    await table.press("ControlOrMeta+v");
    await table.expectOneStep(file(HEAD, "B1;Mug;5", PLATE, BOWL));
  });
});

describe("a file with a dictionary", () => {
  const text =
    "sku,colors,note\nA1,Black; Gery,x\nA2,Gold; Charcoal,x\nA3,White; Mixed,x\nA4,Gery,x\nA5,Teal; Whte,x\n";
  const params = ["Black", "Grey", "White", "Gold"];
  const missings = { Charcoal: { replace: "Grey" }, Mixed: { ignore: true } };
  const fields = [
    { name: "sku", required: true },
    { name: "colors", title: "Colors", type: "param", params, missings },
    { name: "remark", title: "Remark" },
  ];
  const savedFields = () => JSON.parse(vscode.read("feed.csvrules.json")).fields;
  const tags = (row: number) =>
    table
      .cell(row, 2)
      .locator("[data-state]")
      .evaluateAll((all) => all.map((tag) => tag.dataset.state));
  beforeAll(async () => {
    table = await Table.open(vscode, "feed.csv", text, { fields });
  });

  test("tags, invalid cells and field titles are drawn", async () => {
    await expect.poll(() => table.heads()).toEqual(["sku", "Colors", "note"]);
    expect(await table.head("sku").getAttribute("aria-required")).toBe("true");
    await expect
      .poll(() => Promise.all([2, 3, 4].map(tags)))
      .toEqual([
        ["found", "not-found"],
        ["found", "replaced"],
        ["found", "ignored"],
      ]);
    expect(await table.grid.locator("[aria-invalid=true]").allTextContents()).toEqual([
      "BlackGery",
      "Gery",
      "TealWhte",
    ]);
  });

  test("invalid rows can be shown alone", async () => {
    await table.button("Invalid 3").click();
    await expect.poll(() => table.rowNumbers()).toEqual(["2", "3..4", "5", "6"]);
    await table.button("Valid 2").click();
    await expect.poll(() => table.rowNumbers()).toEqual(["2", "3", "4", "5..6"]);
    await table.button("All 5").click();
    await expect.poll(() => table.rowNumbers()).toEqual(["2", "3", "4", "5", "6"]);
  });

  test("a click on an unknown tag offers its quick-fixes", async () => {
    await table.cell(6, 2).getByText("Whte").click();
    await table.choose('Replace with "White"');
    await table.expectOneStep(text.replace("Whte", "White"));
  });

  test("F8 and Ctrl+. fix a problem without the mouse", async () => {
    await table.select(table.cell(4, 3));
    await table.press("F8");
    await table.expectCurrent("Gery");
    await table.status.getByText(/"Gery" is not a known/).waitFor();
    await table.press("ControlOrMeta+.");
    await table.page.getByRole("menu").waitFor();
    await table.press("Enter");
    await table.expectOneStep(text.replace("A4,Gery", "A4,Grey"));
  });

  test("Fix All applies the safe fixes alone", async () => {
    await table.button("Fix All").click();
    await table.expectOneStep(text.replace("Charcoal", "Grey"));
  });

  test("a param cell edits as tags, with completion", async () => {
    await table.select(table.cell(4, 1));
    await table.press("ArrowRight", "F2");
    await table.button("Remove Mixed").click();
    await table.page.getByRole("option", { name: "Black" }).click();
    await table.type("; go");
    await expect.poll(() => table.page.getByRole("option").first().textContent()).toBe("Gold");
    await table.press("ArrowDown", "Enter", "Enter");
    await table.expectOneStep(text.replace("White; Mixed", "White; Black; Gold"));
  });

  test("a bar of the profile filters its column", async () => {
    await table.menu(table.head("Colors"), "Show Profile");
    await table.button("Gery 2").click();
    await table.expectColumn(1, ["A1", "A4"]);
    await table.button("Gery 2").click();
    await table.expectColumn(1, ["A1", "A2", "A3", "A4", "A5"]);
  });

  test("the missing values are replaced in one step, and remembered", async () => {
    await table.button("Unknown Values").click();
    await table.button(/^What to do with "Gery": Grey/).waitFor();
    expect(await table.panel.getByRole("listitem").first().textContent()).toMatch(/^Gery\s*×2/);
    await table.button(/^What to do with "Teal"/).click();
    await table.type("remo\n");
    await table.button(/^What to do with "Teal": Remove/).waitFor();
    await table.button("Replace in File").click();
    await table.expectOneStep(text.replaceAll(/Gery|Charcoal/g, "Grey").replace("Teal; Whte", "White"));

    await table.button("Remember").click();
    const decided = { Gery: { replace: "Grey" }, Whte: { replace: "White" }, Teal: { remove: true } };
    await expect.poll(() => savedFields()[1].missings).toEqual({ ...missings, ...decided });
    await table.button("Invalid 0").waitFor();
    expect(vscode.read("feed.csv")).toBe(text);
  });

  test("a column's field is chosen from its head, and saved by the header's name", async () => {
    await table.menu(table.head("note"), "Choose Field…");
    await table.page.getByRole("option", { name: /^Remark/ }).click();
    await expect.poll(() => table.heads()).toEqual(["sku", "Colors", "Remark"]);
    await expect.poll(() => savedFields()[2]).toEqual({ ...fields[2], headers: ["note"] });
  });

  test("the columns panel skips a column", async () => {
    await table.page.getByRole("tab", { name: "Columns" }).click();
    await table.button(/^Field of colors/).click();
    await table.page.getByRole("option", { name: "Skip this column" }).click();
    await expect.poll(() => table.cell(2, 2).textContent()).toBe("Black; Gery");
  });
});

test("R39: title lines stay above the header and out of a whole column, and a first field creates the rules file", async () => {
  const { fileName, text } = userCase("R39");
  table = await Table.open(vscode, fileName, text);
  expect(await table.heads()).toEqual(["sku", "name", "count"]);
  await table.button("Invalid 0").waitFor();
  // The only sign is the one that says that the titles were passed over.
  expect(await table.grid.locator(".severity").count()).toBe(1);
  expect(await table.grid.locator(".passed-over .severity.info").count()).toBe(1);
  await table.select(table.head("count"));
  await table.press("ControlOrMeta+d");
  await table.expectOneStep(text.replaceAll(/(?<=^A\d;\w+;)\d+/gm, "12"));
  await table.select(table.cell(7, 3));
  await table.type("9\n");
  await table.expectSaved(text.replace("Bowl;8", "Bowl;9"));

  await table.menu(table.head("count"), "Choose Field…");
  await table.page.getByRole("option", { name: 'New field "count"' }).click();
  await expect.poll(() => JSON.parse(vscode.read("report.csvrules.json")).fields).toMatchObject([{ name: "count" }]);

  await table.menu(table.rowNumber(5), "Use Row 5 as Header");
  await expect.poll(() => table.heads()).toEqual(["A1", "Mug", "12"]);
});
