import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import { dirname } from "node:path";
import * as vscode from "vscode";
import {
  COLOR_RULES,
  diagnosticsOf,
  eventually,
  execute,
  expectProblems,
  folderWith,
  openCsv,
  quickFix,
  replace,
  workspaceFolder,
} from "./editor";
import { test } from "./runner";

const FEED = "sku,color\nA1,Gren\n";
const withDictionary = (params) => JSON.stringify({ fields: [{ name: "color", type: "param", params }] });

for (const [title, written, problems] of [
  ['Always replace "Gren" with "Green"', '"Gren": { "replace": 7 }', ["2 replaced-value Gren"]],
  ['Ignore "Gren"', '"Gren": { "ignore": true }', []],
  ['Add "Gren" as an alias of "Green"', '"alias": ["Gren"]', []],
  ['Add "Gren" to the dictionary', '"value": "Gren"', []],
]) {
  test(`${title} writes to the rules, keeps their comments, and takes effect`, async () => {
    const { folder, document } = await openCsv(FEED, COLOR_RULES);
    await quickFix(document, "Gren", title);
    await expectProblems(document, problems);
    const rules = folder.read("x.csvrules.json");
    for (const part of [written, "// Our colours", "// from the French supplier"])
      assert.ok(rules.includes(part), rules);
    assert.equal(document.isDirty, false);
  });
}

test("a dictionary in a CSV file keeps its mark and line ends", async () => {
  const dictionary = "\uFEFFid,value\r\n1,Black\r\n";
  const folder = folderWith({ "x.csv": FEED, "x.csvrules.json": withDictionary("d.csv"), "d.csv": dictionary });
  const document = await folder.open("x.csv");
  await quickFix(document, "Gren", 'Add "Gren" to the dictionary');
  assert.equal(folder.read("d.csv"), `${dictionary}2,Gren\r\n`);
  await expectProblems(document, []);
});

test("unsaved rules count, take a fix without being saved, and stop counting when dropped", async () => {
  const { folder, document } = await openCsv("sku,color\nA1,Gren\nA2,Pink\n", COLOR_RULES);
  const rules = await folder.open("x.csvrules.json");
  await replace(rules, '"Green"', '"Gren"');
  await expectProblems(document, ["3 unknown-value Pink"]);
  await quickFix(document, "Pink", 'Ignore "Pink"');
  await expectProblems(document, []);
  assert.equal(folder.read("x.csvrules.json"), COLOR_RULES);
  await execute("workbench.action.revertAndCloseActiveEditor");
  await expectProblems(document, ["2 unknown-value Gren", "3 unknown-value Pink"]);
});

for (const [where, parent] of [
  ["in", workspaceFolder],
  ["outside", dirname(workspaceFolder)],
]) {
  test(`rules and dictionaries ${where} the workspace are watched as they come, change and go`, async () => {
    const folder = folderWith({ "x.csv": "sku,color\nA1,Gren\nA2\n" }, parent);
    const document = await folder.open("x.csv");
    await expectProblems(document, ["3 column-count A2"]);
    // Not with its parent: VS Code's watcher misses a folder that is made in one that it has yet to see.
    folder.write("lists/d.json", '["Green"]');
    // VS Code starts a watcher a little after it is asked to, and does not say when.
    const writeUntil = (name, text, count) =>
      eventually(() => {
        folder.write(name, text);
        return eventually(() => assert.equal(diagnosticsOf(document).length, count), 1500);
      });
    await writeUntil("x.csvrules.json", withDictionary("lists/d.json"), 2);
    await writeUntil("lists/d.json", '["Gren"]', 1);
    await writeUntil("lists/d.json", '["Green"]', 2);
    rmSync(folder.uri("x.csvrules.json").fsPath);
    await expectProblems(document, ["3 column-count A2"]);
  });
}

test("faults are underlined in the rules and in the dictionary, and the structure is still checked", async () => {
  const fields = [
    { name: "sku", rules: "requird" },
    { name: "color", type: "param", params: "d.json" },
  ];
  const files = { "x.csv": "sku,color\nA1,Black\nA2\n", "x.csvrules.json": JSON.stringify({ fields }) };
  const folder = folderWith({ ...files, "d.json": '["Black", true]' });
  await expectProblems(await folder.open("x.csv"), ["3 column-count A2"]);
  const [rules, dictionary] = [await folder.open("x.csvrules.json"), await folder.open("d.json")];
  await expectProblems(rules, ["1 undefined requird"]);
  await expectProblems(dictionary, ["1 undefined true"]);
  assert.match(diagnosticsOf(rules)[0].message, /Did you mean "required"/);
  await replace(rules, "requird", "required");
  await expectProblems(rules, []);
});

test("a rules file is checked without its CSV file, and completes its keys", async () => {
  const folder = folderWith({ "y.csvrules.json": '// Notes\n{ "fields": [{ "name": "a", "rules": "numbr" }],  }' });
  const rules = await folder.open("y.csvrules.json");
  await expectProblems(rules, ["2 undefined numbr"]);
  await eventually(async () => {
    const { items } = await execute("vscode.executeCompletionItemProvider", rules.uri, rules.positionAt(58));
    assert.ok(items.some(({ label }) => label === "skipRows"));
  });
});

test("Create Rules writes rules that take effect, and never overwrites them", async () => {
  const rows = Array.from({ length: 30 }, (_, nth) => `A${nth},${nth + 1}.50\n`).join("");
  const { folder, document } = await openCsv(`sku,price\n${rows}`);
  await execute("csvDrawer.createRules");
  assert.match(vscode.window.activeTextEditor.document.uri.path, /x\.csvrules\.json$/);
  const rules = folder.read("x.csvrules.json");
  await replace(document, "1.50", "cheap");
  await expectProblems(document, ["2 numeric cheap"]);
  await execute("csvDrawer.createRules", document.uri);
  assert.equal(folder.read("x.csvrules.json"), rules);
});
