// The table as a spreadsheet's user meets it: nothing that is typed or pasted may be lost or misplaced.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { beforeAll, describe, expect, test } from "vitest";
import { THEMES } from "../../../scripts/vscode/workbench.mjs";
import { useVsCode } from "../harness";
import { cellsOf, randomRun } from "../sheet-model";
import { Table } from "../table-driver";

const vscode = await useVsCode();
const { page } = vscode;
const TEXT = "sku,name,price\nA1,Mug,12\nA2,Plate,0.1\nA3,Bowl,0.2\n";
const [UNDO, REDO, PASTE] = ["ControlOrMeta+z", "ControlOrMeta+y", "ControlOrMeta+v"];
/** The keys are far ahead of the host, which on a busy machine needs longer than one action may take. */
const BACKLOG = { timeout: 120_000 };
let table;

/** Types text, in which a tab is the Tab key and a line break is Enter. */
async function enter(text: string) {
  for (const part of text.split(/(\t)/)) await (part === "\t" ? table.press("Tab") : table.type(part));
}

const expectDirty = (isDirty: boolean) => expect.poll(() => vscode.isDirty()).toBe(isDirty);
const readClipboard = async () => (await vscode.readClipboard()).replaceAll("\r", "");

function setClipboard(text: string, html: string) {
  return page.evaluate(
    ([plain, rich]) => {
      const blob = (content, type) => ({ [type]: new Blob([content], { type }) });
      return navigator.clipboard.write([
        new ClipboardItem({ ...blob(plain, "text/plain"), ...blob(rich, "text/html") }),
      ]);
    },
    [text, html],
  );
}

test("20 rows are typed into an empty file, without a pause or the mouse", async () => {
  table = await Table.open(vscode, "empty.csv", "");
  expect(await table.accessibilityFaults()).toEqual([]);
  const rows = Array.from({ length: 20 }, (_, nth) => [`A${nth}`, nth % 5 ? `Cup ${nth}` : "a;b", `${nth}.5`]);
  // The last Tab of a line is optional.
  await enter(`sku\tname\tprice\t\n${rows.map((row, nth) => `${row.join("\t")}${nth % 2 ? "\t" : ""}\n`).join("")}`);
  await table.press("ControlOrMeta+s");
  await table.button("All 20").waitFor(BACKLOG);
  await table.expectFile(`sku,name,price\n${rows.map((row) => `${row.join()}\n`).join("")}`);
});

test("a file with only a header can be typed into", async () => {
  table = await Table.open(vscode, "header.csv", "sku;name");
  expect(await table.accessibilityFaults()).toEqual([]);
  await enter("A1\tMug, tall\nA2\tJug\n");
  await table.expectSaved("sku;name\nA1;Mug, tall\nA2;Jug");
});

test("rows that are typed or pasted at the end go above a footer, which stays as it is", async () => {
  const report = (rows: string) => `Stock report\n\n${rows}\nSource: warehouse`.replaceAll("\n", "\r\n");
  table = await Table.open(vscode, "footer.csv", report(TEXT));
  await table.select(table.cell(6, 1));
  await enter("B3\nB4\tJug\t4\nB5\tPan\t5\tB6\n");
  await vscode.setClipboard("B7\tLid\t7\nB8\tWok\t8");
  await table.press(PASTE, "ControlOrMeta+s");
  await table.expectFile(report(`${TEXT.replace("A3", "B3")}B4,Jug,4\nB5,Pan,5\nB6,,\nB7,Lid,7\nB8,Wok,8\n`));
  await table.expectCurrent("B7");
  await table.status.getByText("2 rows × 3 columns").waitFor();
});

describe("in a small file", () => {
  beforeAll(async () => {
    table = await Table.open(vscode, "small.csv", TEXT);
  });

  test("Enter on the last row leads to a new one, which enters the file with its first text", async () => {
    await table.select(table.cell(4, 2));
    await table.press("Enter", "Enter");
    await expect.poll(() => table.rowNumbers()).toEqual(["2", "3", "4", "new"]);
    await table.type("x");
    await expectDirty(true);
    await table.press("Escape");
    await expectDirty(false);
    await enter("Jug\t5\n");
    await table.press("ArrowLeft");
    await enter("A5\n");
    await table.press(UNDO, UNDO);
    await table.expectOneStep(`${TEXT},Jug,\n`);
  });

  test("half-typed text is in the document; Escape cancels it, and one undo or redo takes it whole", async () => {
    const typeInTwo = async () => {
      await table.select(table.cell(2, 2));
      await table.type("a,");
      await table.expectCurrent("a,");
      await table.press("Backspace");
      await table.type("bc");
      await table.expectCurrent("abc");
      await expectDirty(true);
    };
    await typeInTwo();
    await table.press("Escape", REDO);
    await expectDirty(false);
    await table.expectCurrent("Mug");

    await typeInTwo();
    await table.press("Enter");
    await vscode.runCommand("Undo");
    await table.expectCurrent("Mug");
    await expectDirty(false);
    await table.press(REDO);
    await table.expectCurrent("abc");
    await table.expectOneStep(TEXT.replace("Mug", "abc"));
  });

  test("Ctrl+click selects several ranges, rows or columns, which Ctrl+Enter fills and the status line adds up", async () => {
    const add = (target) => target.click({ modifiers: ["ControlOrMeta"] });
    await table.drag(table.cell(2, 3), table.cell(4, 3));
    await table.status.getByText("Count: 3 Sum: 12.3 Mean: 4.1 Min: 0.1 Max: 12").waitFor();
    await add(table.cell(2, 3));
    await add(table.cell(2, 1));
    await table.status.getByText("Count: 3 Sum: 0.3 Mean: 0.15 Min: 0.1 Max: 0.2").waitFor();
    await table.type("77");
    await table.press("ControlOrMeta+Enter");
    await table.expectOneStep("sku,name,price\n77,Mug,12\nA2,Plate,77\nA3,Bowl,77\n");

    await table.select(table.cell(3, 2));
    await table.select(table.rowNumber(2));
    await add(table.rowNumber(4));
    await table.menu(table.rowNumber(4), "Delete 2 Rows");
    await table.expectOneStep("sku,name,price\nA2,Plate,0.1\n");

    await table.select(table.head("sku"));
    await add(table.head("price"));
    await table.press("Delete");
    await table.expectOneStep("sku,name,price\n,Mug,\n,Plate,\n,Bowl,\n");
  });

  test("Ctrl+R fills right", async () => {
    await table.drag(table.cell(2, 1), table.cell(3, 2));
    await table.press("ControlOrMeta+r");
    await table.expectOneStep(TEXT.replace("Mug", "A1").replace("Plate", "A2"));
  });

  test("a block is copied with its headers, as Markdown and as JSON", async () => {
    await table.drag(table.cell(2, 2), table.cell(2, 3));
    await table.press("ControlOrMeta+Shift+c");
    await expect.poll(readClipboard).toBe("name\tprice\nMug\t12");
    await table.menu(table.cell(2, 2), "Copy as Markdown");
    await expect.poll(readClipboard).toBe("| name | price |\n| --- | --- |\n| Mug | 12 |\n");
    await table.menu(table.cell(2, 2), "Copy as JSON");
    await expect.poll(readClipboard).toBe('[\n  {"name":"Mug","price":"12"}\n]\n');
  });

  const BIG_BOX = TEXT.replace("A1,Mug", '"""Big"" box","two\nlines"');
  test.each([
    ["Excel's text", '"Big" box\t"two\nlines"\r\n', undefined, BIG_BOX],
    [
      "Excel's table, with its wrapped source, runs of spaces and merged cells",
      "",
      "<table><tr>\n <td>one\n  two<span style='mso-spacerun:yes'>&nbsp; </span>three</td>\n <td rowspan=2>a<br>\n   b</td></tr>" +
        "<tr><td class=xl65>&nbsp;</td></tr></table>",
      TEXT.replace("A1,Mug", 'one two  three,"a\nb"').replace("A2,Plate", ","),
    ],
    [
      "LibreOffice, whose text loses line breaks",
      '"Big" box\ttwo lines\t\n',
      '<table>\n\t<tr>\n\t\t<td>&quot;Big&quot; box</td>\n\t\t<td align="left">two<br>lines</td>\n\t\t<td><br></td>\n\t</tr>\n</table>',
      BIG_BOX.replace(",12", ","),
    ],
    [
      "one cell of Google Sheets",
      "a,b,c",
      '<style>br {mso-data-placement:same-cell;}</style><span data-sheets-root="1">a,b,c</span>',
      TEXT.replace("A1", '"a,b,c"'),
    ],
    [
      "lines in the file's flavor",
      'B1,"Jug, tall",3\nB2,Pan,4\n',
      undefined,
      'sku,name,price\nB1,"Jug, tall",3\nB2,Pan,4\nA3,Bowl,0.2\n',
    ],
  ])("pasting %s", async (_, text, html, expected) => {
    await table.select(table.cell(4, 3));
    await table.press("ControlOrMeta+Home");
    await (html ? setClipboard(text, html) : vscode.setClipboard(text));
    await table.press(PASTE);
    await table.expectOneStep(expected);
  });

  test("a replacement for a regular expression is read as in VS Code's find widget", async () => {
    await table.press("ControlOrMeta+h", "Alt+r");
    await table.type("^(M)(ug)");
    await table.page.getByRole("textbox", { name: "Replace" }).fill(String.raw`\l$1\t\U$2\n$$`);
    await table.press("ControlOrMeta+Alt+Enter", "Escape");
    await table.expectOneStep(TEXT.replace("Mug", () => '"m\tUG\n$"'));
  });

  test("characters that are typed with AltGr are text, and no shortcuts", async () => {
    await table.select(table.cell(2, 2));
    await table.typeWithModifiers(["Control", "Alt"], { ż: "Z", đ: "F", "@": "Q" });
    await table.press("Enter");
    await table.expectOneStep(TEXT.replace("Mug", "żđ@"));
  });

  test("closing the tab on half-typed text asks to save it", async () => {
    await table.select(table.cell(2, 2));
    await table.type("Cup");
    await table.press("Control+F4");
    await vscode.answerDialog("Save");
    await expect.poll(() => vscode.read("small.csv")).toBe(TEXT.replace("Mug", "Cup"));
  });
});

test("half-typed text outlasts a hot exit", async () => {
  const hasBackupOf = (text: string) =>
    readdirSync(vscode.path("../server/data/User/Backups"), { recursive: true, withFileTypes: true }).some(
      (entry) => entry.isFile() && readFileSync(join(entry.parentPath, entry.name), "utf8").includes(text),
    );
  table = await Table.open(vscode, "exit.csv", TEXT);
  await table.type("half");
  await expect.poll(() => hasBackupOf("half,Mug")).toBe(true);
  await vscode.reload();
  await table.expectColumn(1, ["half", "A2", "A3"]);
  await expectDirty(true);
  expect(vscode.read("exit.csv")).toBe(TEXT);
});

test("text that the file cannot take is offered back when its table is closed", async () => {
  table = await Table.open(vscode, "bare.csv", TEXT, { flavor: { quote: "" } });
  await table.type(",5");
  await vscode.runCommand("View: Close Editor");
  await vscode.notification('",5" was not written to bare.csv.').getByRole("button", { name: "Copy Text" }).click();
  await expect.poll(readClipboard).toBe(",5");
});

test("a stray Enter does not agree to changing a file's line ends, and the text is given back", async () => {
  table = await Table.open(vscode, "mixed.csv", 'sku,name\r\nA1,"Mug\ntall"\r\nA2,Jug\r\n');
  await table.button("Open Table from Disk").waitFor();
  await table.type("B1\n");
  await expect
    .poll(() => page.locator(".monaco-dialog-box :focus").allTextContents())
    .toEqual(["Open Table from Disk"]);
  await vscode.answerDialog("Cancel");
  await expect.poll(() => table.input.inputValue()).toBe("B1");
  await expectDirty(false);
  await table.input.press("Escape");
});

test("random runs of typing, moving, pasting and undoing give what a simple sheet gives", async () => {
  table = await Table.open(vscode, "random.csv", TEXT, { flavor: { delimiter: ",", header: 1 } });
  for (const seed of process.env.FUZZ_RUNS ? [Date.now() % 2 ** 31] : [1, 2]) {
    const run = randomRun(vscode.read("random.csv"), seed, Number(process.env.FUZZ_RUNS ?? 60));
    for (const { key, typed, clipboard } of run.inputs) {
      if (key) await table.press(key);
      else await (typed ? table.type(typed) : vscode.setClipboard(clipboard));
    }
    await table.press("ControlOrMeta+s");
    await expect
      .poll(() => cellsOf(vscode.read("random.csv")), { ...BACKLOG, message: `seed ${seed}` })
      .toEqual(run.cells);
  }
});

describe("in a long file", () => {
  const rows = Array.from(
    { length: 200 },
    (_, nth) => `A${nth + 100},${["Red", "Blue; Red", "Grey", ""][nth % 4]},${900 - nth}`,
  );
  const text = `sku,color,count\n${rows.join("\n")}\nTotal,,160100\n`
    .replace(",897\n", ",n.a.?\n")
    .replace("A101", "a101");
  const fields = [
    { name: "sku", warn: "regex:/^[AT]/" },
    { name: "color", type: "param", delimiters: [";"], params: ["Red", "Blue", "Grey"] },
  ];
  beforeAll(async () => {
    table = await Table.open(vscode, "long.csv", text, { fields });
  });

  test("undo and redo show a change that is off screen", async () => {
    await table.type("A0\n");
    await table.press("ControlOrMeta+End", UNDO);
    await table.expectCurrent("A100");
    await table.status.getByText("Undo changed sku in row 2.").waitFor();
    await table.press("ControlOrMeta+End", REDO);
    await table.expectCurrent("A0");
    await table.press(UNDO);
    await expectDirty(false);
  });

  test("warnings and suspects have a count, a filter and a mark on their row", async () => {
    await table.rowNumber(3).locator(".severity.warning").waitFor();
    await table.rowNumber(5).locator(".severity.info").waitFor();
    await table.button("Warnings 1").click();
    await expect.poll(() => table.rowNumbers()).toEqual(["2", "3", "4..202"]);
    await table.button("Suspects 1").click();
    await expect.poll(() => table.rowNumbers()).toEqual(["2..4", "5", "6..202"]);
    await table.button("All 201").click();
  });

  test("a filter is a searchable tick list of tags, which axe-core accepts in each theme", async () => {
    const tick = (name: string) => table.page.getByRole("checkbox", { name, exact: true });
    await table.button("Unknown Values").waitFor();
    await table.menu(table.head("color"), "Filter…");
    await expect
      .poll(() => table.page.locator(".tick-list label").allTextContents())
      .toEqual(["All", "Red 100", "(empty) 51", "Blue 50", "Grey 50"]);
    await table.press("ArrowDown", "Space");
    await tick("Grey 50").check();
    await table.page.getByRole("textbox", { name: "Search values" }).fill("bl");
    await tick("Grey 50").waitFor({ state: "detached" });
    await tick("Blue 50").check();
    for (const [theme, { className }] of Object.entries(THEMES)) {
      await vscode.setTheme(theme);
      const kind = { "vs-dark": "dark", vs: "light", "hc-black": "high-contrast", "hc-light": "high-contrast-light" };
      await table.page
        .locator(`body[data-vscode-theme-kind="vscode-${kind[className]}"]`)
        .waitFor({ state: "attached" });
      await expect.poll(() => table.accessibilityFaults(), { message: theme }).toEqual([]);
    }
    await table.press("Enter");
    await table.page.getByText('color is "Grey" or "Blue"').waitFor();
    await table.page.getByText("100 rows", { exact: true }).waitFor();
    await table.button("Reset").click();
  });

  test("Apply Sort leaves a totals row where it is", async () => {
    await table.menu(table.head("count"), "Sort Descending");
    await table.button("Apply Sort to File").click();
    const odd = "A103,,n.a.?\n";
    await table.expectSaved(text.replace(odd, "").replace("Total", `${odd}Total`));
  });
});

describe("in a file with links and right-to-left text", () => {
  const ADDRESS = "https://shop.example/a%2Fb%20c?q=1%2B1%26x%3D%23";
  beforeAll(async () => {
    // From here on, the table's page takes itself to be on a Mac.
    await page.addInitScript(() => {
      if (window !== top) Object.defineProperty(navigator, "userAgent", { value: `${navigator.userAgent} Macintosh` });
    });
    const text = `name,link\nשלום abc!,${ADDRESS}\n`;
    table = await Table.open(vscode, "links.csv", text, { fields: [{ name: "link", display: "link" }] });
  });

  test("right-to-left text is shown and edited from the right", async () => {
    const leftOf = (nth: number) =>
      table.cell(2, 1).evaluate((cell, at) => {
        const range = new Range();
        range.setStart(cell.querySelector(".text").firstChild, at);
        range.setEnd(range.startContainer, at + 1);
        return range.getBoundingClientRect().left;
      }, nth);
    expect(await leftOf(8)).toBeLessThan(await leftOf(5));
    expect(await leftOf(5)).toBeLessThan(await leftOf(0));
    await table.press("F2");
    await expect.poll(() => table.input.evaluate((input) => getComputedStyle(input).direction)).toBe("rtl");
    await table.press("Escape");
  });

  test("on a Mac, Option types characters, and Cmd+A and Cmd+Z work in a cell, in Find and on the table", async () => {
    await table.typeWithModifiers(["Alt"], { Ω: "Z", ç: "C" });
    await table.press("Enter", "ArrowUp", "F2", "Meta+a");
    await expect.poll(() => table.input.evaluate((input) => input.selectionEnd - input.selectionStart)).toBe(2);
    await table.type("x");
    await table.press("Meta+z");
    await expect.poll(() => table.input.inputValue()).toBe("Ωç");
    await table.press("Enter", "Meta+z");
    await table.expectCurrent("שלום abc!");

    const find = table.page.getByRole("textbox", { name: "Find" });
    await table.press("Meta+f");
    await table.type("old");
    await table.press("Meta+a");
    await table.typeWithModifiers(["Alt"], { ç: "C", "@": "L" });
    expect(await find.inputValue()).toBe("ç@");
    await table.press("Meta+Alt+c");
    await table.button("Match Case").and(table.page.locator("[aria-pressed=true]")).waitFor();
    await table.press("Escape", "Meta+a");
    await table.status.getByText("1 row × 2 columns").waitFor();
  });

  test("a link opens with its percent escapes as they are", async () => {
    // The browser notes the address, and does not go there.
    await page.evaluate(() => void (window.open = (address) => void (window.opened = address)));
    await table.grid.getByRole("link").click();
    await vscode.answerDialog("Open");
    await expect.poll(() => page.evaluate(() => window.opened)).toBe(ADDRESS);
  });
});
