// The table as a part of VS Code: outside changes, tabs, splits, reloads, source control, themes and accessibility.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { THEMES } from "../../../scripts/vscode/workbench.mjs";
import { useVsCode } from "../harness";
import { Table, userCase } from "../table-driver";

const { text: TABLEWARE } = userCase("R35");

/** A Git repository that tracks one file, so that the source control view lists no other. */
function makeRepository() {
  const folder = mkdtempSync(join(tmpdir(), "csv-drawer-git-"));
  const git = (...args: string[]) => execFileSync("git", args, { cwd: folder, stdio: "pipe" });
  writeFileSync(join(folder, ".gitignore"), "*\n");
  writeFileSync(join(folder, "tracked.csv"), TABLEWARE);
  git("init");
  git("add", "--force", "tracked.csv");
  git("-c", "user.name=Test", "-c", "user.email=test@example.com", "commit", "--no-gpg-sign", "--message=Add the file");
  return folder;
}

const repository = makeRepository();
const vscode = await useVsCode({ copy: repository, settings: { "files.readonlyInclude": { "**/locked.csv": true } } });
rmSync(repository, { recursive: true });
let table;

test("R34: the table follows a file that another program rewrites or replaces", async () => {
  table = await Table.open(vscode, "outside.csv", TABLEWARE);
  const rewritten = TABLEWARE.replace("White", "Blue");
  vscode.write("outside.csv", rewritten);
  await table.expectColumn(3, ["Black", "Blue", "Grey"]);
  rmSync(vscode.path("outside.csv"));
  vscode.write("outside.csv", `${rewritten}A4,Jug,Red\n`);
  await table.expectColumn(3, ["Black", "Blue", "Grey", "Red"]);
  vscode.write("outside.csv", `${rewritten}A4,Jug\n`);
  await table.button("Invalid 1").waitFor();
  expect(await vscode.isDirty()).toBe(false);
});

test("an open editor follows its row, and is never written to another", async () => {
  table = await Table.open(vscode, "moving.csv", TABLEWARE);
  await table.select(table.cell(3, 2));
  await table.press("F2");
  const longer = TABLEWARE.replace("A1", "A0,Pot,Red\nA1");
  vscode.write("moving.csv", longer);
  await table.expectColumn(1, ["A0", "A1", "A2", "A3"]);
  await table.type("s\n");
  await table.expectSaved(longer.replace("Plate", "Plates"));

  await table.press("F2");
  vscode.write("moving.csv", "sku,name,color\nB1,Pan,Red\nB2,Lid,Red\nB3,Wok,Red\nB4,Urn,Red\n");
  await table.expectColumn(1, ["B1", "B2", "B3", "B4"]);
  await table.type("s\n");
  await table.status.getByText("This row changed while you were typing.").waitFor();
  expect(await table.input.inputValue()).toBe("Bowls");
  await table.press("Escape");
  expect(await vscode.isDirty()).toBe(false);
});

test("two views of one file stay in step, each with its own sort", async () => {
  table = await Table.open(vscode, "split.csv", TABLEWARE);
  await vscode.runCommand("View: Split Editor Right");
  const other = new Table(vscode, "split.csv", 1);
  await other.menu(other.head("name"), "Sort Ascending");
  await other.expectColumn(2, ["Bowl", "Mug", "Plate"]);
  await other.select(other.cell(4, 3));
  await other.type("Green\n");
  await table.expectColumn(3, ["Black", "White", "Green"]);
  await table.menu(table.rowNumber(2), "Delete Row");
  await other.expectColumn(2, ["Bowl", "Plate"]);
});

test("a read-only file cannot be edited", async () => {
  table = await Table.open(vscode, "locked.csv", TABLEWARE);
  await table.status.getByText("Read-only").waitFor();
  await table.select(table.cell(2, 2));
  await table.type("x");
  await table.press("Delete", "ControlOrMeta+Shift+k", "F2", "Shift+F10");
  expect(await table.page.getByRole("menuitem", { name: "Delete Row" }).getAttribute("aria-disabled")).toBe("true");
  expect(await table.input.inputValue()).toBe("");
  expect(await table.column(2)).toEqual(["Mug", "Plate", "Bowl"]);
  expect(await vscode.isDirty()).toBe(false);
});

test("cell text stays text, and only web and mail addresses are links", async () => {
  const markup = "<img src=x onerror=document.title=1><b>bold</b>";
  const addresses = [
    "https://example.com/a",
    "mailto:a@example.com",
    "javascript:void(0)",
    "command:noop",
    "file:///a",
  ];
  const text = `<i>note</i>,link\n${addresses.map((address) => `${markup},${address}\n`).join("")}`;
  const rules = { flavor: { header: true }, fields: [{ name: "link", display: "link" }] };
  table = await Table.open(vscode, "markup.csv", text, rules);
  expect(await table.heads()).toEqual(["<i>note</i>", "link"]);
  expect(await table.cell(2, 1).textContent()).toBe(markup);
  expect(await table.page.locator("img, b, i").count()).toBe(0);
  const links = () => table.grid.getByRole("link").evaluateAll((all) => all.map((link) => link.href));
  await expect.poll(links).toEqual(addresses.slice(0, 2));
  const policy = await table.page.locator("meta[http-equiv=Content-Security-Policy]").getAttribute("content");
  expect(policy).toContain("default-src 'none'");
  expect(policy).not.toContain("unsafe");
});

test("R35: source control shows a text diff of the one changed line", async () => {
  table = await Table.open(vscode, "tracked.csv", TABLEWARE);
  await table.select(table.cell(4, 3));
  await table.type("Green\n");
  await table.expectSaved(TABLEWARE.replace("Grey", "Green"));
  await vscode.runCommand("Git: Refresh");
  await vscode.page.getByRole("tab", { name: /^Source Control/ }).click();
  // The tab's tooltip would cover the list for as long as the mouse rests on the tab.
  await vscode.page.mouse.move(0, 0);
  await vscode.page.locator(".scm-view .resource", { hasText: "tracked.csv" }).click();
  const diff = vscode.page.locator(".monaco-diff-editor");
  const changedLines = () =>
    diff.locator(".modified .margin-view-overlays > div:has(.gutter-insert) .line-numbers").allTextContents();
  await expect.poll(changedLines).toEqual(["4"]);
  await diff.getByText("Grey").first().waitFor();
  await diff.getByText("Green").first().waitFor();
  await vscode.page.getByRole("tab", { name: /^Explorer/ }).click();
});

describe("a long and wide file", () => {
  const line = (cell: (column: number) => string) =>
    Array.from({ length: 40 }, (_, index) => cell(index + 1)).join(",");
  const rows = Array.from({ length: 3000 }, (_, index) => line((column) => `r${index + 2}c${column}`));
  const text = [line((column) => `head${column}`), ...rows, ""].join("\n").replace("r2c2", "long ".repeat(150));
  const boxOf = (target) => target.boundingBox();
  const look = async () => ({
    rows: await table.rowNumbers(),
    heads: await table.heads(),
    current: await table.current.allTextContents(),
    widths: await table.grid.getByRole("columnheader").evaluateAll((all) => all.map((head) => head.offsetWidth)),
  });
  beforeAll(async () => {
    table = await Table.open(vscode, "long.csv", text);
  });

  test("long text wraps, and a column can be resized and fitted", async () => {
    await table.select(table.cell(3, 1));
    await table.press("Alt+z");
    await expect.poll(async () => (await boxOf(table.cell(2, 2))).height).toBeGreaterThan(100);
    await table.press("Alt+z");
    const { width } = await boxOf(table.head("head1"));
    await table.drag(table.head("head1").locator(".resizer"), table.head("head2"));
    expect((await boxOf(table.head("head1"))).width).toBeGreaterThan(width + 100);
    await table.head("head1").locator(".resizer").dblclick();
    await expect.poll(async () => (await boxOf(table.head("head1"))).width).toBeLessThanOrEqual(width);
  });

  test("Ctrl+End reaches the last cell; heads and frozen columns stay, and little is drawn", async () => {
    const before = await boxOf(table.head("head1"));
    await table.menu(table.head("head1"), "Freeze up to Here");
    await table.press("ControlOrMeta+End");
    await table.expectCurrent("r3001c40");
    expect(await boxOf(table.head("head1"))).toEqual(before);
    const [cell, frame] = [await boxOf(table.current), await boxOf(table.page.locator(".scroller"))];
    expect(cell.x + cell.width).toBeLessThanOrEqual(frame.x + frame.width);
    expect(cell.y + cell.height).toBeLessThanOrEqual(frame.y + frame.height);
    expect(await table.grid.getByRole("gridcell").count()).toBeLessThan(1000);
  });

  test("one click leads to the same cell of the text, and back", async () => {
    await table.press("ControlOrMeta+g");
    await table.type("1500\n");
    await table.expectCurrent("r1500c40");
    await vscode.activeGroup.getByRole("button", { name: "Open Text" }).click();
    await vscode.page.locator("#status\\.editor\\.selection", { hasText: "Ln 1500," }).waitFor();
    await vscode.goTo(1200, rows[1198].indexOf("r1200c30") + 1);
    await vscode.activeGroup.getByRole("button", { name: "Open Table", exact: true }).click();
    await table.grid.waitFor();
    await table.expectCurrent("r1200c30");
  });

  test("scroll position, selection and widths survive an edit, its undo, a tab switch and a reload", async () => {
    await table.select(table.cell(1200, 30));
    await table.press("Shift+Alt+ArrowRight");
    await vscode.page.mouse.wheel(0, 120);
    await expect.poll(async () => (await table.rowNumbers()).indexOf("1200")).toBeLessThan(11);
    const before = await look();

    await table.press("Delete");
    await table.expectCurrent("");
    await table.press("ControlOrMeta+z");
    await expect.poll(look).toEqual(before);

    await vscode.runCommand("File: New Untitled Text File");
    await vscode.activeTab.filter({ hasText: "Untitled" }).waitFor();
    await vscode.runCommand("View: Close Editor");
    await table.grid.waitFor();
    await expect.poll(look).toEqual(before);

    await vscode.reload();
    await table.grid.waitFor();
    await expect.poll(look).toEqual(before);
  });
});

describe("themes and accessibility", () => {
  const { fileName, text } = userCase("R40");
  const params = ["Black", "White", "Yellow", "Navy", "Grey"];
  const missings = { Ink: { replace: "Navy" }, Mixed: { ignore: true } };
  const styleOf = (target, property: string) => target.evaluate((node, name) => getComputedStyle(node)[name], property);
  beforeAll(async () => {
    const rules = { fields: [{ name: "color", type: "param", required: true, params, missings }] };
    table = await Table.open(vscode, fileName, `${text}A4,Ink; Mixed\n`, rules);
  });

  test("axe-core finds nothing in the menus, the forms and each panel", async () => {
    const scenes = {
      "quick fixes": [() => table.grid.getByText("Gery").click(), table.page.getByRole("menu")],
      "column menu": [() => table.head("sku").click({ button: "right" }), table.page.getByRole("menu")],
      filter: [() => table.choose("Filter…"), table.page.getByRole("dialog")],
      columns: [() => table.button("Columns").click(), table.button(/^Field of color/)],
      picker: [() => table.button(/^Field of color/).click(), table.page.getByRole("option").first()],
      profile: [() => table.menu(table.head("color"), "Show Profile"), table.button("Gery 1")],
      "view bar": [() => table.button("Filled 4").click(), table.button("Reset")],
      replace: [() => table.button("Toggle Replace").click(), table.button("Replace All")],
      "missing values": [() => table.button("Unknown Values").click(), table.button(/^What to do with "Gery"/)],
    };
    for (const [name, [show, sign]] of Object.entries(scenes)) {
      await show();
      await sign.waitFor();
      expect(await table.accessibilityFaults(), name).toEqual([]);
    }
  });

  test("R40: everything follows the theme and can be read, and an unknown value has a sign of its own", async () => {
    await table.cell(3, 2).dblclick();
    await table.button("Remove Navy").waitFor();
    const seen = new Set();
    for (const theme of Object.keys(THEMES)) {
      await vscode.setTheme(theme);
      const editorBackground = await styleOf(vscode.activeGroup.locator(".editor-container"), "backgroundColor");
      await expect.poll(() => styleOf(table.page.locator("body"), "backgroundColor")).toBe(editorBackground);
      await expect.poll(() => table.accessibilityFaults(), { message: theme }).toEqual([]);
      const colours = [
        styleOf(table.head("sku"), "backgroundColor"),
        styleOf(table.current, "outlineColor"),
        styleOf(table.input, "backgroundColor"),
      ];
      seen.add((await Promise.all(colours)).join());
    }
    expect(seen.size).toBe(4);
    expect(await table.grid.locator("[data-state=not-found]").getByRole("img", { name: "unknown" }).count()).toBe(1);
  });
});
