// What the API tests do in the editor, through VS Code's public API alone.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readFileSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";

export const workspaceFolder = vscode.workspace.workspaceFolders[0].uri.fsPath;
export const execute = vscode.commands.executeCommand;

export const COLOR_RULES = `// Our colours
{
  "fields": [
    {
      "name": "color",
      "type": "param",
      "params": [{ "id": 1, "value": "Black" }, { "id": 7, "value": "Green" }, { "id": 9, "value": "Navy, dark" }],
      "delimiters": [";"],
      "missings": { "Noir": { "replace": 1 } } // from the French supplier
    }
  ]
}
`;

/** Writes files into a new folder, and gives the means to reach them. */
export function folderWith(files, parent = workspaceFolder) {
  const root = mkdtempSync(join(parent, "case-"));
  const folder = {
    uri: (name) => vscode.Uri.file(join(root, name)),
    read: (name, encoding = "utf8") => readFileSync(join(root, name), encoding),
    write(name, content) {
      mkdirSync(dirname(join(root, name)), { recursive: true });
      writeFileSync(join(root, name), content);
    },
    open: (name) => open(folder.uri(name)),
  };
  for (const [name, content] of Object.entries(files)) folder.write(name, content);
  return folder;
}

export async function open(uri) {
  return (await vscode.window.showTextDocument(uri, { preview: false })).document;
}

/** Opens `x.csv`, with its rules if there are any. */
export async function openCsv(text, rules) {
  const written = typeof rules === "object" ? JSON.stringify(rules) : rules;
  const folder = folderWith({ "x.csv": text, ...(rules && { "x.csvrules.json": written }) });
  return { folder, document: await folder.open("x.csv") };
}

/** Retries until the assertions hold. */
export async function eventually(check, limitMs = 20_000) {
  for (const deadline = Date.now() + limitMs; ; await sleep(25)) {
    try {
      return await check();
    } catch (error) {
      if (Date.now() > deadline) throw error;
    }
  }
}

export function diagnosticsOf({ uri }) {
  return vscode.languages.getDiagnostics(uri).filter(({ source }) => source === "csv-drawer");
}

/** Waits until the problems are these, each as "LINE CODE UNDERLINED-TEXT". */
export function expectProblems(document, expected) {
  return eventually(() => {
    const found = diagnosticsOf(document)
      .toSorted((a, b) => a.range.start.compareTo(b.range.start))
      .map(({ range, code }) => `${range.start.line + 1} ${code?.value} ${document.getText(range)}`.trimEnd());
    assert.deepEqual(found, expected);
  });
}

/** The position in the middle of the first occurrence of a text. */
export function positionOf(document, text) {
  const offset = document.getText().indexOf(text);
  assert.notEqual(offset, -1, `The document lacks "${text}".`);
  return document.positionAt(offset + (text.length >> 1));
}

export function actionsAt(document, text, kind = "quickfix") {
  const position = positionOf(document, text);
  return execute("vscode.executeCodeActionProvider", document.uri, new vscode.Range(position, position), kind);
}

export const runAction = ({ command }) => execute(command.command, ...command.arguments);

export async function quickFix(document, text, title) {
  const action = await eventually(async () => {
    const actions = await actionsAt(document, text);
    const found = actions.find((each) => (title instanceof RegExp ? title.test(each.title) : each.title === title));
    assert.ok(found, `No quick-fix ${title} among: ${actions.map((each) => each.title).join(" | ")}`);
    return found;
  });
  await runAction(action);
}

/** Replaces the first occurrence of a text, as typing would. */
export async function replace(document, old, text) {
  const start = document.getText().indexOf(old);
  assert.notEqual(start, -1, `The document lacks "${old}".`);
  const edit = new vscode.WorkspaceEdit();
  edit.replace(
    document.uri,
    new vscode.Range(document.positionAt(start), document.positionAt(start + old.length)),
    text,
  );
  assert.ok(await vscode.workspace.applyEdit(edit));
}

export async function undo(document) {
  const { version } = document;
  await vscode.window.showTextDocument(document);
  await execute("undo");
  await eventually(() => assert.notEqual(document.version, version));
}

export async function withSettings(settings, body) {
  const update = (key, value) => vscode.workspace.getConfiguration().update(key, value, true);
  // Merely removing a setting would bring back VS Code's default, which in a browser saves every edit after a second.
  const before = Object.keys(settings).map((key) => [
    key,
    vscode.workspace.getConfiguration().inspect(key)?.globalValue,
  ]);
  for (const [key, value] of Object.entries(settings)) await update(key, value);
  try {
    await body();
  } finally {
    for (const [key, value] of before) await update(key, value);
  }
}

export async function closeAll() {
  for (const document of vscode.workspace.textDocuments.filter(({ isDirty }) => isDirty)) {
    await vscode.window.showTextDocument(document);
    await execute("workbench.action.revertAndCloseActiveEditor");
  }
  await execute("workbench.action.closeAllEditors");
}
