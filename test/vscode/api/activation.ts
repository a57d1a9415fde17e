import assert from "node:assert/strict";
import * as vscode from "vscode";
import { eventually, expectProblems, folderWith } from "./editor";
import { test } from "./runner";

const extension = () => vscode.extensions.getExtension("csv-drawer.csv-drawer");

test("activates for a CSV file, and not for other files", async () => {
  const folder = folderWith({ "notes.txt": "a,b\n1\n", "data.json": "{}", "x.csv": "a,b\n1,2\n3\n" });
  await folder.open("notes.txt");
  await folder.open("data.json");
  assert.equal(extension().isActive, false);
  await expectProblems(await folder.open("x.csv"), ["3 column-count 3"]);
});

test("registers every command that the manifest names", async () => {
  await extension().activate();
  const named = extension().packageJSON.contributes.commands.map(({ command }) => command);
  await eventually(async () => {
    const registered = await vscode.commands.getCommands();
    assert.deepEqual(
      named.filter((command) => !registered.includes(command)),
      [],
    );
  });
});
