import assert from "node:assert/strict";
import * as vscode from "vscode";
import {
  actionsAt,
  COLOR_RULES,
  diagnosticsOf,
  eventually,
  execute,
  expectProblems,
  openCsv,
  quickFix,
  withSettings,
} from "./editor";
import { test } from "./runner";

const FEED = "name,color\nCafé crème,Noir\nThéière à motifs,Black\n";
const latin1 = (text) => Buffer.from(text, "latin1");

test("a misread file is reported and not edited until it is reopened", async () => {
  const { folder, document } = await openCsv(latin1(FEED), COLOR_RULES);
  await expectProblems(document, ["1 encoding name,color", "2 replaced-value Noir"]);
  await execute("csvDrawer.fixAll");
  assert.equal(document.isDirty, false);
  const titles = (await actionsAt(document, "Noir")).map(({ title }) => title);
  assert.deepEqual(titles, ["Reopen as Windows-1252", "Show in Table"]);

  await quickFix(document, "name", "Reopen as Windows-1252");
  await expectProblems(document, ["2 replaced-value Noir"]);
  await execute("csvDrawer.fixAll");
  await document.save();
  assert.equal(folder.read("x.csv", "latin1"), FEED.replace("Noir", "Black"));
});

test("the chosen encoding is remembered for the file", async () => {
  const { folder } = await openCsv("");
  folder.write("y.csv", latin1(FEED));
  const uri = folder.uri("y.csv");
  const shown = () => vscode.window.activeTextEditor.document;
  await execute("vscode.open", uri);
  await eventually(() => assert.equal(shown().uri.path, uri.path));
  await quickFix(shown(), "name", "Reopen as Windows-1252");
  await execute("workbench.action.closeAllEditors");
  await execute("vscode.open", uri);
  await eventually(() => assert.equal(shown().getText(), FEED));
});

test("a UTF-8 file that is opened in a code page is reported", () =>
  withSettings({ "files.encoding": "windows1252" }, async () => {
    const { document } = await openCsv(FEED);
    await quickFix(document, "name", "Reopen as UTF-8");
    assert.equal(document.getText(), FEED);
  }));

test("a character that the encoding cannot hold is refused", () =>
  withSettings({ "files.encoding": "windows1252" }, async () => {
    const { document } = await openCsv(latin1(FEED), COLOR_RULES.replace("Black", "Чёрный"));
    await quickFix(document, "Noir", 'Replace with "Чёрный"');
    assert.equal(document.getText(), FEED);
  }));

test("one bad byte in a UTF-8 file is reported at its place", async () => {
  const { document } = await openCsv(Buffer.concat([Buffer.from(FEED), latin1("Th\xE9,Black\n")]));
  await expectProblems(document, ["4 encoding \uFFFD"]);
});

test("UTF-16, and a replacement character that the file really holds, raise no encoding error", async () => {
  for (const bytes of [Buffer.from(`\uFEFF${FEED}`, "utf16le"), Buffer.from(FEED.replace("à", "\uFFFD"))]) {
    const { document } = await openCsv(bytes, COLOR_RULES);
    await quickFix(document, "Noir", 'Replace with "Black"');
    assert.ok(!document.getText().includes("Noir"));
    assert.ok(!diagnosticsOf(document).some(({ code }) => code.value === "encoding"));
  }
});
