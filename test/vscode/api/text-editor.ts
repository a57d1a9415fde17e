import assert from "node:assert/strict";
import * as vscode from "vscode";
import { COLOR_RULES, execute, folderWith, openCsv, positionOf, replace, withSettings } from "./editor";
import { test } from "./runner";

async function hoverAt(document, text) {
  const [{ contents }] = await execute("vscode.executeHoverProvider", document.uri, positionOf(document, text));
  return contents[0].value;
}

/** The line as it would be after each completion that is offered at the "|". */
async function completed(line, rules = COLOR_RULES) {
  const { document } = await openCsv(`sku,color\nA1,Black\n${line.replace("|", "")}\n`, rules);
  const position = new vscode.Position(2, line.indexOf("|"));
  const { items } = await execute("vscode.executeCompletionItemProvider", document.uri, position);
  const { text } = document.lineAt(2);
  return items.map(({ range, insertText }) => {
    const { start, end } = range.replacing ?? range;
    return text.slice(0, start.character) + insertText + text.slice(end.character);
  });
}

test("a hover names the column, its rules and the token's id", async () => {
  const { document } = await openCsv("sku,color\nA1,Green; Noir\n", COLOR_RULES);
  const plain = async (text) => (await hoverAt(document, text)).replaceAll("\\", "");
  assert.match(
    await plain("Green"),
    /\*\*color\*\* · row 2, column 2\s+"Green", id 7\s+- A list out of 3 known values/,
  );
  assert.match(await plain("Noir"), /"Noir" is replaced with "Black", id 1\./);
  assert.match(await plain("A1"), /^\*\*sku\*\* · row 2, column 1\s*$/);
});

test("a header stays text in a hover", async () => {
  const { document } = await openCsv("![x](y.png),size\nMug,1\nJug,2\n", { flavor: { header: true } });
  assert.ok((await hoverAt(document, "Mug")).startsWith(String.raw`**\!\[x\]\(y\.png\)**`));
});

test("completion replaces the token, and adds quotes when the value needs them", async () => {
  assert.deepEqual(await completed("A2,Black; Gr|"), ["A2,Black; Green"]);
  assert.deepEqual(await completed("A2,Black; Na|"), ['A2,"Black; Navy, dark"']);
  assert.deepEqual(await completed('A2,"Green; |"'), [
    'A2,"Green; Black"',
    'A2,"Green; Green"',
    'A2,"Green; Navy, dark"',
  ]);
  assert.deepEqual(await completed("A2,r|", { fields: [{ name: "color", rules: "in:Black,Red" }] }), ["A2,Red"]);
  assert.deepEqual(await completed("A|2,Black"), []);
});

test("go to definition leads from a token to its dictionary entry", async () => {
  const folder = folderWith({
    "x.csv": "sku,color\nA1,Black; green\n",
    "x.csvrules.json": JSON.stringify({ fields: [{ name: "color", type: "param", params: "d.csv" }] }),
    "d.csv": "id,value\n1,Black\n2,Green\n",
  });
  const document = await folder.open("x.csv");
  const [link] = await execute("vscode.executeDefinitionProvider", document.uri, positionOf(document, "green"));
  assert.equal(link.targetUri.path, folder.uri("d.csv").path);
  assert.equal(link.targetRange.start.line, 2);
});

test("saving keeps a TSV row's empty last cells, and Tab types a tab", () =>
  withSettings({ "files.trimTrailingWhitespace": true, "editor.insertSpaces": true }, async () => {
    const folder = folderWith({ "x.tsv": "a\tb\tc\n1\t\t\n" });
    const document = await folder.open("x.tsv");
    await replace(document, "1", "2");
    await execute("workbench.action.files.save");
    assert.equal(folder.read("x.tsv"), "a\tb\tc\n2\t\t\n");
    assert.equal(vscode.window.activeTextEditor.options.insertSpaces, false);

    for (const languageId of ["csv", "psv", "csv (semicolon)", "csv (pipe)", "csv (whitespace)", "dynamic csv"]) {
      const settings = vscode.workspace.getConfiguration(undefined, { languageId });
      const keys = ["files.trimTrailingWhitespace", "editor.trimAutoWhitespace", "editor.insertSpaces"];
      for (const key of keys) assert.equal(settings.get(key), false, `${key} in ${languageId}`);
    }
  }));
