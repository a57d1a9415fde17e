// Runs inside the extension host.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { diagnosticsOf, eventually, execute, workspaceFolder } from "../../test/vscode/api/editor";
import { heapInMegabytes, measureStalls } from "./stalls.mjs";

const PATIENCE_MS = 60_000;
const KEYSTROKE_MS = 100;

const uriOf = (name) => vscode.Uri.file(join(workspaceFolder, name));
const until = (isTrue) => eventually(() => assert.ok(isTrue()), PATIENCE_MS);
const editor = () => vscode.window.activeTextEditor;

/** Nothing tells when the background check has ended, but the host then falls idle. */
async function untilIdle() {
  for (let busy = 1; busy > 0.2;) {
    const start = performance.eventLoopUtilization();
    await sleep(500);
    busy = performance.eventLoopUtilization(start).utilization;
  }
}

async function openFile(name) {
  await execute("vscode.open", uriOf(name));
  await until(() => editor()?.document.uri.path.endsWith(name));
}

async function typeOnLine(line) {
  const position = new vscode.Position(line, 0);
  editor().selection = new vscode.Selection(position, position);
  editor().revealRange(editor().selection);
  for (const text of 'New "mug", 12') {
    await execute("type", { text });
    await sleep(KEYSTROKE_MS);
  }
}

async function closeFile({ path }) {
  await execute("workbench.action.revertAndCloseActiveEditor");
  await until(() => !vscode.workspace.textDocuments.some(({ uri }) => uri.path === path));
}

export async function run() {
  await vscode.extensions.getExtension("csv-drawer.csv-drawer").activate();
  const steps = {};
  const step = async (name, work) => (steps[name] = await measureStalls(() => work().then(untilIdle)));
  const ruled = { uri: uriOf("ruled.csv") };
  const memory = { before: await heapInMegabytes() };

  await step("open, with rules", async () => {
    await openFile("ruled.csv");
    await until(() => diagnosticsOf(ruled).length > 0);
  });
  memory.open = await heapInMegabytes();
  await step("type near the top", () => typeOnLine(5));
  await step("type near the end", () => typeOnLine(290_000));
  await step("Fix All", async () => {
    const { version } = editor().document;
    await execute("csvDrawer.fixAll");
    assert.notEqual(editor().document.version, version);
  });
  await step("undo it", () => execute("undo"));
  await closeFile(ruled.uri);
  await untilIdle();
  memory.closed = await heapInMegabytes();

  await step("open, without rules", async () => {
    await openFile("bare.csv");
    // The text reaches extensions some time after the editor does.
    await until(() => diagnosticsOf({ uri: uriOf("bare.csv") }).length > 0);
  });
  await step("type, without rules", () => typeOnLine(5));
  await step("Create Rules", () => execute("csvDrawer.createRules"));
  writeFileSync(join(workspaceFolder, "../result.json"), JSON.stringify({ steps, memory }));
}
