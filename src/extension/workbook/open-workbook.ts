/**
 * The command "Open Workbook as CSV". It puts a sheet's text into a new document, and only ever reads the workbook.
 */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import { cancelled } from "../../core/table/refused";
import { megabytes } from "../../core/workbook/errors";
import { MAX_HELD } from "../../core/workbook/limits";
import { type Sheet, Workbook } from "../../core/workbook/workbook";
import { inMemory } from "../../core/workbook/zip";
import { MAX_TEXT_BYTES } from "../big-file/size-limits";
import type { FlavorMemory } from "../files/check-options";
import { pick } from "../support/pick";
import { withProgressNotification } from "../support/progress";
import { registerCommand, withoutLinks } from "../support/report";
import { inTurns, runInSlices } from "../support/slices";
import { baseName, folderOf, isStored, statIfExists } from "../support/uris";
import { writeFile } from "../support/write-file";

const TITLE = "Open Workbook as CSV";
const WORKBOOK_NAME = /\.xl[st][xmb]?$/i;
/** More notes than this would not fit a notification. */
const MAX_NOTES = 6;

export function registerOpenWorkbook(flavors: FlavorMemory): vscode.Disposable {
  return registerCommand("openWorkbook", async (given?: unknown) => {
    const uri = given instanceof vscode.Uri ? given : await chooseWorkbook();
    const workbook = await runInSlices(Workbook.open(inMemory(await readWhole(uri)), baseName(uri)));
    const name = await chooseSheet(workbook);
    const { sheet, text } = await withProgressNotification(`Reading ${baseName(uri)}`, async (task) => {
      const opened = await runInSlices(workbook.openSheet(name), task);
      return { sheet: opened, text: await runInSlices(textIfSmall(opened), task) };
    });
    const target = await unusedName(uri, workbook.sheets[0]?.name === sheet.name ? undefined : sheet.name);
    if (text === undefined) await saveAndOpen(sheet, uri, target);
    else await openUnsaved(text, sheet, target, flavors);
    showNotes(sheet);
  });
}

/** The workbook in the active tab, which VS Code shows as a binary file, or else one that the user picks. */
async function chooseWorkbook(): Promise<vscode.Uri> {
  const input = vscode.window.tabGroups.activeTabGroup.activeTab?.input;
  const isFile = input instanceof vscode.TabInputText || input instanceof vscode.TabInputCustom;
  // A workbook that is named .csv has a tab, but no text editor.
  const isBinary = input instanceof vscode.TabInputText && !vscode.window.activeTextEditor;
  if (isFile && (isBinary || WORKBOOK_NAME.test(input.uri.path))) return input.uri;
  const filters = { "Excel workbooks": ["xlsx", "xlsm"], "All files": ["*"] };
  const [chosen] = (await vscode.window.showOpenDialog({ title: TITLE, filters })) ?? [];
  if (!chosen) throw cancelled();
  return chosen;
}

async function readWhole(uri: vscode.Uri): Promise<Uint8Array> {
  const { size } = await vscode.workspace.fs.stat(uri);
  if (size <= MAX_HELD) return vscode.workspace.fs.readFile(uri);
  throw new CsvError(
    `${baseName(uri)} is past the editor's limit of ${megabytes(MAX_HELD)}. Use "csv-drawer convert".`,
  );
}

async function chooseSheet({ sheets }: Workbook): Promise<string | undefined> {
  if (sheets.length < 2) return undefined;
  // A quick pick would draw `$(name)` as an icon.
  const choices = sheets.map(({ name, isHidden }) => ({
    label: name.replaceAll("$(", "\\$("),
    description: isHidden ? "hidden" : "",
    value: name,
  }));
  return pick(`${TITLE}: choose a sheet`, choices);
}

/** Undefined if VS Code would not show so long a text to extensions. */
function* textIfSmall(sheet: Sheet): Generator<void, string | undefined> {
  let text = "";
  for (const chunk of sheet.text()) {
    text += chunk;
    if (text.length > MAX_TEXT_BYTES) return undefined;
    yield;
  }
  return text;
}

/** Beside the workbook and named after it, so that the same rules apply. No file or document has this name yet. */
async function unusedName(workbook: vscode.Uri, sheet: string | undefined): Promise<vscode.Uri> {
  const suffix = sheet === undefined ? "" : `-${sheet.replace(/[\\/:*?"<>|\p{Cc}]/gu, "_")}`;
  const stem = baseName(workbook).replace(/\.[^.]*$/, "") + suffix;
  for (let nth = 1; ; nth++) {
    const uri = vscode.Uri.joinPath(folderOf(workbook), `${stem}${nth > 1 ? `-${nth}` : ""}.csv`);
    const isOpen = vscode.workspace.textDocuments.some((open) => open.isUntitled && open.uri.path === uri.path);
    if (!isOpen && !(isStored(uri) && (await statIfExists(uri)))) return uri;
  }
}

/** VS Code can tie a new document to a path only on disk. */
async function openUnsaved(text: string, sheet: Sheet, target: vscode.Uri, flavors: FlavorMemory): Promise<void> {
  const document = await (target.scheme === "file"
    ? vscode.workspace.openTextDocument(target.with({ scheme: "untitled" }))
    : vscode.workspace.openTextDocument({ language: "csv" }));
  // The rules may state another delimiter, for the deliveries that come as CSV.
  const { delimiter, quote, escape, comment, decimal } = sheet.flavor;
  await flavors.remember(document.uri, { delimiter, quote, escape, comment, decimal });
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, new vscode.Position(0, 0), text);
  if (!(await vscode.workspace.applyEdit(edit))) throw new CsvError("VS Code did not take the sheet's text.");
  await vscode.window.showTextDocument(document, { preview: false, selection: new vscode.Range(0, 0, 0, 0) });
}

async function saveAndOpen(sheet: Sheet, workbook: vscode.Uri, defaultUri: vscode.Uri): Promise<void> {
  const target = await vscode.window.showSaveDialog({ defaultUri, title: "The sheet is above 50 MB. Save it as CSV" });
  if (!target) throw cancelled();
  // Some file systems ignore letter case.
  if (target.toString().toLowerCase() === workbook.toString().toLowerCase()) {
    throw new CsvError("The CSV file cannot replace its workbook. Choose another name.");
  }
  await withProgressNotification("Saving the sheet", (task) => writeFile(target, inTurns(sheet.text()), task));
  await vscode.commands.executeCommand("csvDrawer.openTable", target);
}

function showNotes({ notes }: Sheet): void {
  if (notes.length === 0) return;
  const rest = notes.length > MAX_NOTES ? ['"csv-drawer check" lists the rest.'] : [];
  const message = withoutLinks([...notes.slice(0, MAX_NOTES).map((note) => note.message), ...rest].join(" "));
  if (notes.some(({ severity }) => severity === "warning")) void vscode.window.showWarningMessage(message);
  else void vscode.window.showInformationMessage(message);
}
