/** Writes changes to rules files and dictionaries, one at a time, and keeps their comments, layout and encoding. */
import * as vscode from "vscode";
import { applyEdits, type Edit, shiftEdits } from "../../core/edits/edit";
import { decodeFile } from "../../core/encoding/decoder";
import { encodeText } from "../../core/encoding/encoder";
import { CsvError } from "../../core/errors";
import type { RulesChange } from "../../core/rules/change";
import { type FileChange, planChanges } from "../../core/rules-edits/plan-changes";
import type { RulesSource } from "../../core/table/table-host";
import { BYTE_ORDER_MARK } from "../../core/text/characters";
import { applyToDocument } from "../files/apply-edits";
import type { CsvFile } from "../files/csv-file";
import { baseName, isStored, unsavedDocument } from "../support/uris";
import { workspaceHost } from "./workspace-host";

/** Changes run one after another, since each must see what the last one wrote. */
let lastChange = Promise.resolve();

/**
 * Writes to a file's rules or dictionaries, creating the rules if need be. They are in force when this resolves.
 * `rulesFile` names rules that the file no longer finds by itself.
 */
export function changeRules(file: CsvFile, changes: readonly RulesChange[], rulesFile?: string): Promise<void> {
  const change = async (): Promise<void> => {
    assertCanHaveRules(file);
    const target = { csvFile: file.uri.toString(), rulesFile: rulesFile ?? file.rules.file };
    for (const plan of await planChanges(changes, target, workspaceHost)) await carryOut(plan);
    await file.sources.rules.refresh();
  };
  return (lastChange = lastChange.then(change, change));
}

export function rulesSourceOf({ uri, rules }: CsvFile): RulesSource {
  const csvFile = isStored(uri) ? uri.toString() : undefined;
  return { host: workspaceHost, csvFile, rulesFile: rules.file, faults: rules.faults };
}

export function assertCanHaveRules({ uri }: CsvFile): void {
  if (!isStored(uri)) throw new CsvError("Save the file first: its rules are kept beside it.");
}

/** Saving through an editor could reformat the file, so only one with unsaved changes is edited there. */
export async function carryOut({ file, isNew, edits }: FileChange): Promise<void> {
  const uri = vscode.Uri.parse(file);
  const textDocument = unsavedDocument(uri);
  if (textDocument) {
    const text = textDocument.getText();
    return applyToDocument({ textDocument, read: (start, end) => text.slice(start, end) }, edits);
  }
  try {
    const bytes = isNew ? new Uint8Array() : await vscode.workspace.fs.readFile(uri);
    await vscode.workspace.fs.writeFile(uri, editBytes(bytes, edits, baseName(uri)));
  } catch (error) {
    if (!(error instanceof vscode.FileSystemError)) throw error;
    throw new CsvError(`Could not write ${baseName(uri)}: ${error.message}`, { cause: error });
  }
}

function editBytes(bytes: Uint8Array, edits: readonly Edit[], name: string): Uint8Array {
  const { text, encoding } = decodeFile(bytes, { name, exact: true });
  return encodeText(applyEdits(text, shiftEdits(edits, text.startsWith(BYTE_ORDER_MARK) ? 1 : 0)), encoding.name);
}
