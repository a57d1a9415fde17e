// Works a table as a user would, by the roles and names that a screen reader meets too.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { expect } from "vitest";
import { readFixture } from "../support/shared";

const AXE_SOURCE = readFileSync(createRequire(import.meta.url).resolve("axe-core/axe.min.js"), "utf8");

/** Saving is checked some hundred times, and each wait is shorter than the usual interval. */
const OFTEN = { interval: 20 };

export const userCase = (id: string) => readFixture("user-cases.json").find((each) => each.id === id);

export class Table {
  constructor(vscode, name: string, index = 0) {
    this.vscode = vscode;
    this.name = name;
    this.page = vscode.table(index);
    this.grid = this.page.getByRole("grid");
    this.current = this.page.locator(".cell.current");
    this.input = this.page.locator("textarea");
    this.status = this.page.locator(".status-line");
    this.panel = this.page.getByRole("tabpanel");
  }

  /** Closes every editor, writes the file and its rules, and opens its table. */
  static async open(vscode, name: string, text: string, rules?: object) {
    await vscode.closeAll();
    if (rules) vscode.write(name.replace(/\.csv$/, ".csvrules.json"), JSON.stringify(rules, null, 2));
    vscode.write(name, text);
    await vscode.openTable(name);
    const table = new Table(vscode, name);
    await (text.includes("\n") ? table.rowNumber(2) : table.current).waitFor();
    return table;
  }

  /** By the numbers of the file's row and column. */
  cell(row: number, column: number) {
    const line = this.grid.getByRole("row").filter({ has: this.rowNumber(row) });
    return line.locator(`[role=gridcell][data-column="${column}"]`);
  }

  rowNumber(row: number | "new") {
    return this.page.getByRole("rowheader", { name: String(row), exact: true });
  }

  head(name: string) {
    return this.grid.getByRole("columnheader", { name, exact: true });
  }

  button(name: string | RegExp) {
    return this.page.getByRole("button", { name, exact: true });
  }

  rowNumbers() {
    return this.grid.getByRole("rowheader").allTextContents();
  }

  async heads() {
    return (await this.grid.getByRole("columnheader").allTextContents()).slice(1);
  }

  /** Without the new row, which the file does not have. */
  column(column: number) {
    const rows = this.grid.getByRole("row").filter({ hasNot: this.rowNumber("new") });
    return rows.locator(`[role=gridcell][data-column="${column}"]`).allTextContents();
  }

  /** Clicks an element's empty right-hand side, clear of any tag, link or button. */
  async select(target) {
    const { width } = await target.boundingBox();
    await target.click({ position: { x: Math.max(width - 32, width / 2), y: 10 } });
    await target.and(this.page.locator(".current, .marked")).waitFor();
  }

  async press(...keys: string[]) {
    for (const key of keys) await this.vscode.press(key);
  }

  type(text: string) {
    return this.vscode.page.keyboard.type(text);
  }

  /** Types each character with the letter key that gives it, on some layout, while the modifiers are held. */
  async typeWithModifiers(modifiers: ("Alt" | "Control")[], letters: Record<string, string>) {
    const { page } = this.vscode;
    const browser = await page.context().newCDPSession(page);
    const bits = Number(modifiers.includes("Alt")) + 2 * Number(modifiers.includes("Control"));
    for (const [key, letter] of Object.entries(letters)) {
      const event = { key, code: `Key${letter}`, windowsVirtualKeyCode: letter.charCodeAt(0), modifiers: bits };
      await browser.send("Input.dispatchKeyEvent", { ...event, type: "rawKeyDown" });
      // Chromium on Linux types nothing while Ctrl is held. It drops this event if the key was taken for a shortcut.
      await browser.send("Input.dispatchKeyEvent", { ...event, type: "char", text: key, modifiers: 0 });
      await browser.send("Input.dispatchKeyEvent", { ...event, type: "keyUp" });
    }
  }

  /** Chooses from the open menu. */
  choose(title: string | RegExp) {
    const name = { name: title, exact: true };
    return this.page.getByRole("menuitem", name).or(this.page.getByRole("menuitemcheckbox", name)).click();
  }

  async menu(target, title: string) {
    await target.click({ button: "right" });
    await this.choose(title);
  }

  async drag(from, to) {
    const { mouse } = this.vscode.page;
    await from.hover();
    await mouse.down();
    await to.hover();
    await mouse.up();
  }

  async expectCurrent(text: string) {
    await expect.poll(() => this.current.allTextContents()).toEqual([text]);
  }

  async expectColumn(column: number, texts: string[]) {
    await expect.poll(() => this.column(column)).toEqual(texts);
  }

  async expectFile(text: string) {
    await expect.poll(() => this.vscode.read(this.name), OFTEN).toBe(text);
    await expect.poll(() => this.vscode.isDirty(), OFTEN).toBe(false);
  }

  async expectSaved(text: string) {
    await expect.poll(() => this.vscode.isDirty(), OFTEN).toBe(true);
    await this.press("ControlOrMeta+s");
    await this.expectFile(text);
  }

  /** The last action turned the saved text into exactly `changed`, and one undo turns it back. */
  async expectOneStep(changed: string) {
    const before = this.vscode.read(this.name);
    await this.expectSaved(changed);
    await this.press("ControlOrMeta+z");
    await this.expectSaved(before);
  }

  /** Everything that axe-core finds wrong with the page as it now is, however slight. */
  async accessibilityFaults() {
    const frame = await (await this.grid.elementHandle()).ownerFrame();
    if (!(await frame.evaluate("'axe' in window"))) await frame.evaluate(AXE_SOURCE);
    const violations = await frame.evaluate("axe.run({ resultTypes: ['violations'] }).then((run) => run.violations)");
    return violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html} ${node.failureSummary}`));
  }
}
