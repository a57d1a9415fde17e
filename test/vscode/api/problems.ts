import assert from "node:assert/strict";
import { join } from "node:path";
import * as vscode from "vscode";
import {
  COLOR_RULES,
  diagnosticsOf,
  eventually,
  execute,
  expectProblems,
  folderWith,
  open,
  openCsv,
  replace,
  undo,
  withSettings,
} from "./editor";
import { test } from "./runner";

test("underlines the unknown token alone, and follows typing and undo", async () => {
  const { document } = await openCsv('sku,color\r\nA1,"Black; Gren"\r\nA2,Green\r\n', COLOR_RULES);
  await expectProblems(document, ["2 unknown-value Gren"]);
  const [{ message, severity }] = diagnosticsOf(document);
  assert.equal(message, '"Gren" is not a known color. Did you mean "Green"?');
  assert.equal(severity, vscode.DiagnosticSeverity.Error);
  assert.equal(document.isDirty, false);

  await replace(document, "A1", "A0,Blak\nA1");
  await expectProblems(document, ["2 unknown-value Blak", "3 unknown-value Gren"]);
  await undo(document);
  await expectProblems(document, ["2 unknown-value Gren"]);
});

test("follows several cursors, and a change of line end", async () => {
  const { document } = await openCsv("sku,color\nA1,Black\nA2,Green\nA3,Black\n", COLOR_RULES);
  const editor = vscode.window.activeTextEditor;
  await editor.edit((edit) => [1, 3].forEach((line) => edit.insert(new vscode.Position(line, 8), "s")));
  await expectProblems(document, ["2 unknown-value Blacks", "4 unknown-value Blacks"]);
  await editor.edit((edit) => edit.setEndOfLine(vscode.EndOfLine.CRLF));
  await replace(document, "Green", "Gren");
  await expectProblems(document, ["2 unknown-value Blacks", "3 unknown-value Gren", "4 unknown-value Blacks"]);
});

test("the example has one of each kind of fault", async () => {
  const { extensionPath } = vscode.extensions.getExtension("csv-drawer.csv-drawer");
  const document = await open(vscode.Uri.file(join(extensionPath, "examples/feed/products.csv")));
  const kinds = `blank-row column-count date_format in numeric replaced-value required stray-quote suspect-value
    unclosed-quote unique unknown-value`.split(/\s+/);
  await eventually(() => {
    assert.deepEqual([...new Set(diagnosticsOf(document).map(({ code }) => code.value))].sort(), kinds);
  });
  const { relatedInformation } = diagnosticsOf(document).find(({ code }) => code.value === "unique");
  assert.equal(relatedInformation[0].location.range.start.line + 1, 16);
});

test("a problem across rows follows typing in the other row, and links to it", async () => {
  const { document } = await openCsv(
    'Type,SKU,Parent,Attribute 1 name,Attribute 1 value(s)\nvariable,tee,,Size,"S, M"\nvariation,tee-l,tee,Size,L\n',
    { extends: "woocommerce" },
  );
  await expectProblems(document, ["3 in_array L"]);
  assert.equal(diagnosticsOf(document)[0].relatedInformation[0].location.range.start.line + 1, 2);
  await replace(document, "S, M", "S, M, L");
  await expectProblems(document, []);
  await replace(document, "variable,tee", "variable,top");
  await expectProblems(document, ["3 exists_above tee"]);
});

test("checks every CSV extension in any letter case, and untitled documents", async () => {
  const delimiters = { "a.CSV": ",", "b.tsv": "\t", "c.Psv": "|", "d.TAB": "\t" };
  for (const [name, delimiter] of Object.entries(delimiters)) {
    const folder = folderWith({ [name]: "a,b\n1,2\n3\n4,5\n".replaceAll(",", delimiter) });
    await expectProblems(await folder.open(name), ["3 column-count 3"]);
  }
  const untitled = await vscode.workspace.openTextDocument({ language: "csv", content: "a,b\n1,2\n3\n" });
  await expectProblems(untitled, ["3 column-count 3"]);
  await vscode.languages.setTextDocumentLanguage(untitled, "plaintext");
  await expectProblems(untitled, []);
});

async function openWithSemicolonsTyped() {
  const opened = await openCsv("name,size\nMug,1\nJug\nCup,3\n");
  await expectProblems(opened.document, ["3 column-count Jug"]);
  const lines = { "name,": "name;", "Mug,": "Mug;", Jug: "Jug;2" };
  for (const [old, text] of Object.entries(lines)) await replace(opened.document, old, text);
  return opened;
}

test("the flavor holds while typing, and is sniffed again on save", async () => {
  const { document } = await openWithSemicolonsTyped();
  const expectMessage = (pattern) =>
    eventually(() =>
      assert.match(
        diagnosticsOf(document)
          .map(({ message }) => message)
          .join(),
        pattern,
      ),
    );
  await expectMessage(/^Row 4 has 2 cells, but the header has 1/);
  await document.save();
  await expectMessage(/^Row 4 has 1 cell, but the header has 2/);
});

test("the flavor holds through an automatic save", () =>
  withSettings({ "files.autoSave": "afterDelay", "files.autoSaveDelay": 50 }, async () => {
    const { folder, document } = await openWithSemicolonsTyped();
    await eventually(() => assert.match(folder.read("x.csv"), /Jug;/));
    await eventually(() => assert.equal(document.isDirty, false));
    await replace(document, "Cup,3", "Cup,3,x");
    await eventually(() =>
      assert.match(diagnosticsOf(document)[0].message, /^Row 4 has 3 cells, but the header has 1/),
    );
  }));

test("follows a file that another program rewrites in another flavor", async () => {
  const { folder, document } = await openCsv("sku,color\nA1,Gren\n", COLOR_RULES);
  await expectProblems(document, ["2 unknown-value Gren"]);
  await eventually(async () => {
    folder.write("x.csv", "sku|color\nA1|Green\nA2|Blak\n");
    await eventually(() => assert.match(document.getText(), /Blak/), 2000);
  });
  await expectProblems(document, ["3 unknown-value Blak"]);
});

test("settings change a code's severity, and turn codes and guesses off", async () => {
  const rows = Array.from({ length: 40 }, (_, nth) => `A${nth},${nth + 1}\n`).join("");
  const { document } = await openCsv(`sku,stock\n${rows}\nB1,#REF!\nB2\n`);
  await expectProblems(document, ["42 blank-row", "43 suspect-value #REF!", "44 column-count B2"]);
  const settings = {
    "csvDrawer.severity": { "blank-row": "off", "column-count": "hint" },
    "csvDrawer.suspectValues": false,
  };
  await withSettings(settings, async () => {
    await expectProblems(document, ["44 column-count B2"]);
    assert.equal(diagnosticsOf(document)[0].severity, vscode.DiagnosticSeverity.Hint);
  });
});

test("an edit that changes no problem publishes nothing", async () => {
  const { document } = await openCsv("sku,color\nA1,Gren\nA2,Black\n", COLOR_RULES);
  await expectProblems(document, ["2 unknown-value Gren"]);
  const [before] = diagnosticsOf(document);
  await replace(document, "A2", "A22");
  // A second file that is opened later, and checked, shows that this one has had its turn.
  await expectProblems((await openCsv("a,b\n1,2\n3\n")).document, ["3 column-count 3"]);
  assert.equal(diagnosticsOf(document)[0], before);
});

test("a row past a limit is named, and the rest of the editor goes on", async () => {
  const { document } = await openCsv(`a,b\n1,2\n${"x,".repeat(260_000)}\n`);
  await eventually(() => assert.match(diagnosticsOf(document)[0].message, /more than 250,000 columns/));
  await vscode.window.activeTextEditor.edit((edit) => edit.replace(document.lineAt(2).range, "3"));
  await expectProblems(document, ["3 column-count 3"]);
});

test("closing a file takes its problems away", async () => {
  const folder = folderWith({ "x.csv": "a,b\n1,2\n3\n" });
  const file = { uri: folder.uri("x.csv") };
  await execute("vscode.open", file.uri);
  await eventually(() => assert.equal(diagnosticsOf(file).length, 1));
  await execute("workbench.action.closeAllEditors");
  await eventually(() => assert.deepEqual(diagnosticsOf(file), []));
});
