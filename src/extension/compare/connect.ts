/** Connects the core's `ComparisonModel` to VS Code, and keeps it told of changes to either file and to the key. */
import * as vscode from "vscode";
import { type ComparisonHost, ComparisonModel } from "../../core/compare/table/comparison-model";
import type { HeldFile } from "../../core/compare/table/snapshot";
import { CsvError } from "../../core/errors";
import { optionsFor } from "../files/check-options";
import type { CsvFile } from "../files/csv-file";
import { reportOnce } from "../support/report";
import { inTurns, runInSlices } from "../support/slices";
import { baseName, isStored } from "../support/uris";
import { type Connection, type TableEnd, tableFileOf, windowOf } from "../table/connect";
import { askForKey, askForOld, type Choices } from "./choices";
import { readOld, watchOld } from "./old-file";

interface Comparisons {
  readonly choices: Choices;
  readonly open: (old: vscode.Uri, uri: vscode.Uri) => Promise<void>;
}

export function connectComparison(file: CsvFile, table: TableEnd, { choices, open }: Comparisons): Connection {
  const { uri } = file;
  /** The old file is read once, and again only after it has changed. */
  let held: Promise<HeldFile> | undefined;
  let watching: Promise<vscode.Disposable> | undefined;
  const oldUri = (): vscode.Uri => {
    const choice = choices.of(uri);
    if (!choice) throw new CsvError('Choose the older file with "CSV Drawer: Compare with…".');
    return vscode.Uri.parse(choice.old);
  };
  const forgetOld = (): void => {
    watching?.then((watcher) => void watcher.dispose(), reportOnce);
    held = watching = undefined;
  };
  const onOldChange = (): void => {
    held = undefined;
    model.compareAgain();
  };
  const host: ComparisonHost = {
    async readOld() {
      await (watching ??= watchOld(oldUri(), file, onOldChange));
      return (held ??= readOld(oldUri(), file));
    },
    describeNew: () => ({ name: baseName(uri), options: optionsFor(uri, file.rules, file.sources) }),
    key: () => choices.of(uri)?.key,
    pacing: (signal) => ({ slice: (work) => runInSlices(work, signal), inTurns: (pieces) => inTurns(pieces, signal) }),
    async run(command, { comparison }) {
      if (command === "chooseKey") await choices.change(uri, { key: await askForKey(comparison) });
      else if (command === "chooseOld") await choices.change(uri, { old: (await askForOld(uri)).toString() });
      else if (command === "openTable") await vscode.commands.executeCommand("vscode.openWith", uri, "csvDrawer.table");
      else if (isStored(oldUri())) await open(uri, oldUri());
      else throw new CsvError("A revision from Git can only be the old file.");
    },
  };
  const model = new ComparisonModel(tableFileOf(file), windowOf(file, table), host);
  const subscriptions = vscode.Disposable.from(
    file.onDidChange(() => model.changed()),
    choices.onDidChange((changed) => {
      if (changed.toString() !== uri.toString()) return;
      forgetOld();
      model.compareAgain();
    }),
    { dispose: forgetOld },
    model,
  );
  return { answer: (request) => model.answer(request), dispose: () => void subscriptions.dispose() };
}
