// Drives the embedded VS Code as a user would: by keys and clicks, waiting for conditions.
import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";

export const THEMES = {
  dark: { name: "Default Dark Modern", className: "vs-dark" },
  light: { name: "Default Light Modern", className: "vs" },
  "high-contrast": { name: "Default High Contrast", className: "hc-black" },
  "high-contrast-light": { name: "Default High Contrast Light", className: "hc-light" },
};

const WAIT_MS = 3000;

const exactly = (text) => new RegExp(`^\\s*${text.replace(/[\\^$.*+?()[\]{}|]/g, "\\$&")}\\s*$`);

export class Workbench {
  constructor(page, folder) {
    this.page = page;
    this.folder = folder;
    this.quickInput = page.locator(".quick-input-widget");
    this.activeGroup = page.locator(".editor-group-container.active");
    this.activeTab = this.activeGroup.locator(".tab.active");
  }

  path(name) {
    return join(this.folder, name);
  }

  read(name, encoding = "utf8") {
    return readFileSync(this.path(name), encoding);
  }

  write(name, content) {
    mkdirSync(dirname(this.path(name)), { recursive: true });
    writeFileSync(this.path(name), content);
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  setClipboard(text) {
    return this.page.evaluate((value) => navigator.clipboard.writeText(value), text);
  }

  readClipboard() {
    return this.page.evaluate(() => navigator.clipboard.readText());
  }

  /** Repeats an action until its effect shows: a key pressed while VS Code moves the focus is lost. */
  async #until(locator, action, firstWaitMs = WAIT_MS) {
    for (let attemptsLeft = 15, timeout = firstWaitMs; ; attemptsLeft--, timeout = Math.min(WAIT_MS, 2 * timeout)) {
      try {
        await action(timeout);
        return await locator.first().waitFor({ timeout });
      } catch (error) {
        if (attemptsLeft === 0) throw error;
      }
    }
  }

  #item(label) {
    const text = this.page.locator(".label-name", { hasText: label instanceof RegExp ? label : exactly(label) });
    return this.quickInput.locator(".monaco-list-row", { has: text }).filter({ visible: true }).first();
  }

  async #quickOpen(text, shown) {
    const input = this.quickInput.locator(".quick-input-box input");
    const type = async (timeout) => {
      // F1 would first list every command, which takes longer than all the rest.
      if (!(await input.isVisible())) await this.press("ControlOrMeta+p");
      else await input.fill("", { timeout });
      await input.fill(text, { timeout });
    };
    // An editor that has just opened often closes the list, or is not yet known to it.
    await this.#until(shown, type, WAIT_MS / 4);
  }

  /** Chooses from the open quick pick, by exact label or by pattern. */
  async pick(label) {
    await this.#item(label).click();
  }

  /** Runs a command by its full title in the palette. */
  async runCommand(title) {
    await this.#quickOpen(`>${title}`, this.#item(title));
    await this.pick(title);
  }

  /** Runs a command that asks for a choice. A table that takes the focus late closes the list, so it may run again. */
  async runCommandAndPick(title, label) {
    await this.#until(this.#item(label), () => this.runCommand(title));
    await this.pick(label);
  }

  /** The titles in the palette that start with this text. */
  async commandsMatching(start) {
    await this.#quickOpen(`>${start}`, this.#item(new RegExp(`^${start}`)));
    const titles = await this.quickInput.locator(".monaco-list-row .label-name").allTextContents();
    await this.press("Escape");
    return titles.filter((title) => title.startsWith(start)).sort();
  }

  /** Opens a file of the workspace in its default editor. */
  async openFile(name) {
    await this.#quickOpen(this.path(name), this.#item(basename(name)));
    await this.pick(basename(name));
    await this.activeTab.filter({ hasText: basename(name) }).waitFor();
    await this.activeGroup.locator(".editor-instance > *").first().waitFor({ state: "attached" });
  }

  /** Puts the cursor of the text editor at a line and character, both from 1. */
  async goTo(line, character = 1) {
    await this.#quickOpen(`:${line}:${character}`, this.#item(new RegExp(`line ${line}\\b`, "i")));
    await this.press("Enter");
    await this.quickInput.waitFor({ state: "hidden" });
  }

  async setLanguage(name) {
    const mode = this.page.locator("#status\\.editor\\.mode");
    await this.#until(mode.getByText(name), async () => {
      await mode.click({ timeout: WAIT_MS });
      await this.quickInput.getByPlaceholder("Select Language Mode").fill(name, { timeout: WAIT_MS });
      await this.#item(name).click({ timeout: WAIT_MS });
    });
  }

  /** The rows that the Problems panel shows, as `{ severity, message, code, line, character }`. Opens the panel. */
  async problems() {
    const panel = this.page.locator(".markers-panel");
    if (!(await panel.isVisible())) await this.#until(panel, () => this.page.locator("#status\\.problems").click());
    return panel.locator(".monaco-list-row:has(.marker-message-details-container)").evaluateAll((rows) =>
      rows
        .sort((a, b) => a.dataset.index - b.dataset.index)
        .map((row) => {
          const text = (selector) => row.querySelector(selector)?.textContent ?? "";
          const [line, character] = text(".marker-line").match(/\d+/g).map(Number);
          const severity = /codicon-(error|warning|info)/.exec(row.innerHTML)?.[1];
          const code = (text(".marker-code") || text(".code-link")).replace(/[()]/g, "");
          return { severity, message: text(".marker-message"), code, line, character };
        }),
    );
  }

  /** Opens the quick-fix menu at the cursor, and returns its titles. */
  async quickFixes() {
    const titles = this.page.locator(".action-widget .monaco-list-row.action .title");
    if ((await titles.count()) === 0) await this.#until(titles, () => this.press("ControlOrMeta+."));
    return titles.allTextContents();
  }

  /** Applies the quick-fix at the cursor that has this exact title, or matches this pattern. */
  async quickFix(title) {
    const titles = await this.quickFixes();
    const index = titles.findIndex((each) => (title instanceof RegExp ? title.test(each) : each === title));
    if (index < 0) throw new Error(`No quick-fix ${title} among: ${titles.join(" | ")}`);
    // The menu ignores the mouse until it has moved, so the keys choose.
    const focused = this.page.locator(".action-widget .monaco-list-row.focused .title");
    while ((await focused.textContent()) !== titles[index]) await this.press("ArrowDown");
    await this.press("Enter");
  }

  isDirty() {
    return this.activeTab.evaluate((tab) => tab.classList.contains("dirty"));
  }

  /** Waits for the active editor to have unsaved changes, and saves them. */
  async save() {
    await this.activeGroup.locator(".tab.active.dirty").waitFor();
    await this.runCommand("File: Save");
    await this.activeGroup.locator(".tab.active:not(.dirty)").waitFor();
  }

  /** Closes every editor, dropping unsaved changes. */
  async closeAll() {
    await this.press("Escape");
    const tabs = this.page.locator(".editor-group-container .tab");
    if ((await tabs.count()) === 0) return;
    await this.runCommand("View: Close All Editors");
    const discard = this.page.getByRole("button", { name: "Don't Save" });
    while ((await tabs.count()) > 0) {
      if (await discard.isVisible()) await discard.click();
    }
  }

  /** The page inside the visible webview; with several, the one at `index`. */
  table(index = 0) {
    const webview = this.page.locator("iframe.webview").filter({ visible: true }).nth(index);
    return webview.contentFrame().frameLocator("#active-frame");
  }

  /** Opens a file, then its table, and returns the table's page. */
  async openTable(name) {
    await this.openFile(name);
    await this.runCommand("CSV Drawer: Open Table");
    await this.table().getByRole("grid").waitFor();
    return this.table();
  }

  notification(text) {
    return this.page.locator(".notification-list-item", { hasText: text }).first();
  }

  /** Clicks a button of the open modal dialog. */
  async answerDialog(button) {
    await this.page.locator(".monaco-dialog-box").getByRole("button", { name: button, exact: true }).click();
  }

  /** Changes settings of the workspace. */
  configure(settings) {
    this.settings = { ...this.settings, ...settings };
    this.write(".vscode/settings.json", JSON.stringify(this.settings));
  }

  /** Switches to one of THEMES. */
  async setTheme(theme) {
    this.configure({ "workbench.colorTheme": THEMES[theme].name });
    await this.page.locator(`.monaco-workbench.${THEMES[theme].className}`).waitFor();
  }

  async ready() {
    await this.page.locator("#status\\.problems").waitFor({ timeout: 120_000 });
    await this.page.locator(".explorer-folders-view").waitFor({ state: "attached", timeout: 120_000 });
  }

  async reload() {
    await Promise.all([this.page.waitForEvent("load"), this.runCommand("Developer: Reload Window")]);
    await this.ready();
  }

  screenshot(path) {
    return this.page.screenshot({ path });
  }
}
