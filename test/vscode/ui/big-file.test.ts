import { createHash } from "node:crypto";
import { readdirSync, readFileSync, renameSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test } from "vitest";
import { useVsCode } from "../harness";
import { Table, userCase } from "../table-driver";

const vscode = await useVsCode();

const SLOW = { timeout: 60_000 };

const hashOf = (content: string | Buffer) => createHash("sha256").update(content).digest("hex");

async function openWith(command: string, name: string) {
  await vscode.openFile(name);
  await vscode.runCommand(command);
  const table = new Table(vscode, name);
  await table.current.waitFor();
  return table;
}

describe("a file above 50 MB", () => {
  const ROWS = 250_000;
  const note = "Café au lait. ".repeat(14);
  const rows = Array.from({ length: ROWS }, (_, nth) => `A${nth + 1},"${note}",Black; White`);
  const text = `\uFEFFsku,note,color\r\n${rows.join("\r\n")}\r\nA250001,"two\nlines",Black; Gery`;
  const last = ROWS + 2;
  let table: Table;

  test("opens through Open Table, and its last row can be reached", async () => {
    expect(Buffer.byteLength(text)).toBeGreaterThan(50 * 2 ** 20);
    const color = { name: "color", type: "param", params: ["Black", "Grey", "White"] };
    vscode.write("big.csvrules.json", JSON.stringify({ fields: [color] }));
    vscode.write("big.csv", text);
    table = await openWith("CSV Drawer: Open Table", "big.csv");
    await table.expectCurrent("A1");
    await table.button(/^All 250,001$/).waitFor();
    await table.press("ControlOrMeta+End");
    await table.cell(last, 3).locator('[data-state="not-found"]').waitFor();
  });

  test("lists its fault in the Problems panel", async () => {
    await expect
      .poll(() => vscode.problems())
      .toMatchObject([{ code: "unknown-value", line: last + 1, character: 15 }]);
  });

  test("shows the invalid row alone, has its value fixed, and saves exactly that change", async () => {
    await table.button("Invalid 1").click();
    await expect.poll(() => table.column(1)).toEqual(["A250001"]);
    await table.cell(last, 3).getByText("Gery").click();
    await table.choose('Replace with "Grey"');
    await vscode.save();
    expect(hashOf(readFileSync(vscode.path("big.csv")))).toBe(hashOf(text.replace("Gery", "Grey")));
    await expect.poll(() => vscode.problems()).toEqual([]);
  });

  test("does not show an earlier search's count during a long one", async () => {
    const field = table.page.getByRole("textbox", { name: "Find" });
    await table.button("All 250,001").click();
    await table.cell(last - 1, 1).waitFor();
    await field.fill("A250001");
    await table.page.getByText("1 of 1", { exact: true }).waitFor();
    await field.press("Alt+R");
    await field.fill(String.raw`\d{7}`);
    await table.page.getByText("Counting…").waitFor();
    await table.page.getByText("No results").waitFor();
    await field.press("Alt+R");
    await field.press("Escape");
  });

  test("sorts its view", async () => {
    await table.button("All 250,001").click();
    await table.menu(table.head("sku"), "Sort Descending");
    await expect.poll(async () => (await table.column(1)).slice(0, 3), SLOW).toEqual(["A250001", "A250000", "A249999"]);
    await table.menu(table.head("sku"), "Sort Descending");
    await table.cell(2, 1).waitFor();
  });

  test("deletes a column, undoes that after a save, and keeps the undo through a reload", async () => {
    const fixed = text.replace("Gery", "Grey");
    await table.menu(table.head("note"), "Delete Column");
    await expect.poll(() => table.heads(), SLOW).toEqual(["sku", "color"]);
    await vscode.save();
    expect(hashOf(readFileSync(vscode.path("big.csv")))).toBe(hashOf(fixed.replace(/,note|,"[^"]*"/g, "")));

    await table.select(table.cell(2, 1));
    await table.press("ControlOrMeta+z");
    await expect.poll(() => table.heads(), SLOW).toEqual(["sku", "note", "color"]);
    await table.select(table.cell(3, 1));
    await table.type("Z\n");
    await expect.poll(() => backups().join(), SLOW).toMatch(/"Z".*"copy"/);
    await vscode.reload();
    await table.cell(3, 1).getByText("Z").waitFor();
    await vscode.save();
    expect(hashOf(readFileSync(vscode.path("big.csv")))).toBe(hashOf(fixed.replace("A2,", "Z,")));
    await expect.poll(() => storedFiles().filter((path) => path.endsWith(".text"))).toEqual([]);
  });
});

describe("a small file with mixed line ends, from disk", () => {
  const { text, after } = userCase("R26");

  async function openEdited(name: string, value = "west") {
    await vscode.closeAll();
    vscode.write(name, text);
    const table = await openWith("CSV Drawer: Open Table from Disk (Keeps Every Byte)", name);
    await table.select(table.cell(3, 3));
    await table.type(`${value}\n`);
    await table.expectColumn(3, ["north", value]);
    return table;
  }

  test("R26: keeps every byte, and an edit can be undone after saving", async () => {
    const table = await openEdited("depots.csv");
    await table.expectOneStep(after);
  });

  test("is unsaved after a save, an undo and another edit", async () => {
    const table = await openEdited("branched.csv", "x");
    await table.expectSaved(after.replace("west", "x"));
    await table.press("ControlOrMeta+z");
    await table.expectColumn(3, ["north", "east"]);
    await table.select(table.cell(3, 3));
    await table.type("y\n");
    await table.expectColumn(3, ["north", "y"]);
    await table.expectSaved(after.replace("west", "y"));
  });

  test("follows another program's change, and can be reverted", async () => {
    const table = await openEdited("followed.csv");
    await vscode.runCommand("File: Revert File");
    await table.expectColumn(3, ["north", "east"]);
    vscode.write("followed.csv", text.replace("north", "south"));
    await table.expectColumn(3, ["south", "east"]);
    expect(await vscode.isDirty()).toBe(false);
  });

  test("is not saved over a file that has changed, but can be saved as another", async () => {
    const table = await openEdited("raced.csv");
    vscode.write("raced.new", "id\n1\n");
    renameSync(vscode.path("raced.new"), vscode.path("raced.csv"));
    await table.press("ControlOrMeta+s");
    await vscode.notification("raced.csv has changed on disk since it was opened.").waitFor();
    expect(vscode.read("raced.csv")).toBe("id\n1\n");

    await vscode.runCommand("Notifications: Clear All Notifications");
    await table.button("Save As…").click();
    await answerSaveDialog("copy.csv");
    await expect.poll(() => vscode.read("copy.csv")).toBe(after);
  });

  test("keeps its unsaved edit through a reload of the window", async () => {
    // One keystroke, since the backup holds longer text in the pieces in which it was typed.
    const table = await openEdited("kept.csv", "K");
    await expect.poll(() => hasBackupOf("K")).toBe(true);
    await vscode.reload();
    await table.expectColumn(3, ["north", "K"]);
    expect(vscode.read("kept.csv")).toBe(text);
    await vscode.save();
    expect(vscode.read("kept.csv")).toBe(after.replace("west", "K"));
  });
});

describe("the text table's host", () => {
  test("exports the rows of a text editor", async () => {
    await vscode.closeAll();
    vscode.write("parts.csv", "sku;name\nA1;Mug\n");
    await vscode.openFile("parts.csv");
    await vscode.runCommandAndPick("CSV Drawer: Export…", /^JSON Lines/);
    await answerSaveDialog("parts.jsonl");
    await expect.poll(() => vscode.read("parts.jsonl")).toBe('{"sku":"A1","name":"Mug"}\n');
  });

  test("keeps the header when a title above it is deleted, and when that is undone", async () => {
    const text = "Stock report\nPrinted today\nsku;count\nA1;12\nA2;30\n";
    const table = await Table.open(vscode, "titled.csv", text, { flavor: { header: 3 } });
    await table.select(table.cell(2, 1));
    await table.press("ControlOrMeta+Shift+K");
    await table.page.getByText(/header row 2/).waitFor();
    expect(await table.heads()).toEqual(["sku", "count"]);
    await table.expectOneStep(text.replace("Printed today\n", ""));
    await table.page.getByText(/header row 3/).waitFor();
  });
});

function storedFiles() {
  return readdirSync(vscode.path("../server"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile() && /workspaceStorage.*csv-drawer/.test(entry.parentPath))
    .map(({ parentPath, name }) => join(parentPath, name));
}

/** VS Code asks for a backup about a second after an edit. */
function backups() {
  return storedFiles()
    .filter((path) => !/\.text/.test(path))
    .map((path) => readFileSync(path, "utf8"));
}

function hasBackupOf(value: string) {
  return backups().some((backup) => backup.includes(`"${value}"`));
}

async function answerSaveDialog(name: string) {
  const input = vscode.quickInput.locator(".quick-input-box input");
  await expect.poll(() => input.inputValue()).toContain(vscode.folder);
  await input.fill(vscode.path(name));
  await vscode.press("Enter");
}
