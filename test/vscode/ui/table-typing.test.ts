// The keys of the table, and typing in a cell.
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
