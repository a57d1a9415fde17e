/** The command "Create Rules from This File". Rules that exist are opened, never overwritten. */
import * as vscode from "vscode";
import { CsvError } from "../../core/errors";
import { inferRules } from "../../core/inference/infer-rules";
import { RULES_SUFFIX } from "../../core/rules/json/descriptor-kind";
import { fileBeside } from "../../core/rules/load/find-rules";
import { type CsvFile, wholeText } from "../files/csv-file";
import type { OpenFiles } from "../files/open-files";
import { withProgressNotification } from "../support/progress";
import { registerCommand } from "../support/report";
import { nextTurn } from "../support/slices";
import { baseName, statIfExists } from "../support/uris";
import { assertCanHaveRules } from "./change-rules";
import { workspaceHost } from "./workspace-host";

export function registerCreateRules(files: OpenFiles): vscode.Disposable {
  return registerCommand("createRules", async (uri?: unknown) => {
    const file = await files.target(uri);
    assertCanHaveRules(file);
    const rulesUri = vscode.Uri.parse(file.rules.file ?? fileBeside(file.uri.toString(), RULES_SUFFIX, workspaceHost));
    if (!(await statIfExists(rulesUri))) await create(file, rulesUri);
    await vscode.window.showTextDocument(rulesUri, { viewColumn: vscode.ViewColumn.Beside, preview: false });
  });
}

async function create(file: CsvFile, rulesUri: vscode.Uri): Promise<void> {
  const misread = file.fileDiagnoses.find(({ code, severity }) => code === "encoding" && severity === "error");
  if (misread) throw new CsvError("Reopen the file in its own encoding first, or the rules would hold garbled words.");
  const options = { flavor: file.sources.flavors.of(file.uri), fileName: baseName(file.uri) };
  const rules = await withProgressNotification("Creating rules", (task) =>
    inferRules(wholeText(file, task), { ...options, pause: () => nextTurn(task) }),
  );
  await vscode.workspace.fs.writeFile(rulesUri, new TextEncoder().encode(rules));
  await file.sources.rules.refresh();
}
