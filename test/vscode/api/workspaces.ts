import assert from "node:assert/strict";
import { rmSync } from "node:fs";
import * as vscode from "vscode";
import { COLOR_RULES, diagnosticsOf, eventually, execute, expectProblems, folderWith, open, quickFix } from "./editor";
import { test } from "./runner";

/** A file system with one folder that exists only in memory, as a virtual workspace has. */
function mount(scheme, files, options) {
  const stat = ({ path }) => {
    if (path !== "/" && !(path in files)) throw vscode.FileSystemError.FileNotFound();
    const type = path === "/" ? vscode.FileType.Directory : vscode.FileType.File;
    return { type, ctime: 0, mtime: 0, size: files[path]?.length ?? 0 };
  };
  const provider = {
    onDidChangeFile: new vscode.EventEmitter().event,
    watch: () => vscode.Disposable.from(),
    stat,
    readDirectory: () => Object.keys(files).map((path) => [path.slice(1), vscode.FileType.File]),
    readFile: (uri) => stat(uri) && Buffer.from(files[uri.path]),
    createDirectory: () => assert.fail("Nothing creates a folder."),
    delete: () => assert.fail("Nothing deletes a file."),
    rename: () => assert.fail("Nothing renames a file."),
    writeFile: ({ path }, bytes) => void (files[path] = Buffer.from(bytes).toString()),
  };
  vscode.workspace.registerFileSystemProvider(scheme, provider, options);
  return open(vscode.Uri.parse(`${scheme}:/x.csv`));
}

const virtualFiles = () => ({
  "/x.csv": "sku,color\nA1,Gren\nA2,Pink\n",
  "/all.csvrules.json": '{ "files": ["*.csv"], "fields": [{ "name": "color", "type": "param", "params": "d.json" }] }',
  "/d.json": '["Green"]',
});

test("a virtual file system has rules, dictionaries and fixes", async () => {
  const files = virtualFiles();
  const document = await mount("memory", files);
  await expectProblems(document, ["2 unknown-value Gren", "3 unknown-value Pink"]);
  await quickFix(document, "Gren", 'Replace with "Green"');
  await quickFix(document, "Pink", 'Add "Pink" to the dictionary');
  await expectProblems(document, []);
  assert.equal(files["/d.json"], '["Green", "Pink"]');
});

test("a read-only file system is checked, and not edited", async () => {
  const document = await mount(
    "sealed",
    { ...virtualFiles(), "/x.csv": "sku,color\nA1,Green\nA2,Green\nA3,Green,,\n" },
    { isReadonly: true },
  );
  await expectProblems(document, ["4 column-count ,,"]);
  await execute("csvDrawer.fixAll");
  assert.equal(document.getText(), "sku,color\nA1,Green\nA2,Green\nA3,Green,,\n");
});

test("Check All lists files that are not open, and keeps them up to date", async () => {
  const folder = folderWith({
    "x.csv": "sku,color\nA1,Gren\n",
    "x.csvrules.json": COLOR_RULES,
    "deep/y.TSV": "a\tb\n1\t2\n3\n",
    "gone.csv": "a,b\n1,2\n3\n",
    "book.csv": Buffer.from("PK\x03\x04 xl/workbook.xml", "latin1"),
    "node_modules/z.csv": "a,b\n1,2\n3\n",
  });
  const messagesOf = (name) => diagnosticsOf({ uri: folder.uri(name) }).map(({ message }) => message);
  await execute("csvDrawer.checkAll");
  assert.deepEqual(messagesOf("x.csv"), ['"Gren" is not a known color. Did you mean "Green"?']);
  assert.equal(messagesOf("deep/y.TSV").length, 1);
  assert.match(messagesOf("book.csv")[0], /Excel workbook/);
  assert.deepEqual(messagesOf("node_modules/z.csv"), []);

  await eventually(() => {
    folder.write("x.csvrules.json", COLOR_RULES.replace("Green", "Gren"));
    return eventually(() => assert.deepEqual(messagesOf("x.csv"), []), 2000);
  });
  // Not the file in deep/: VS Code's watcher may miss a folder that was created together with its parent.
  assert.equal(messagesOf("gone.csv").length, 1);
  rmSync(folder.uri("gone.csv").fsPath);
  await eventually(() => assert.deepEqual(messagesOf("gone.csv"), []));
});
