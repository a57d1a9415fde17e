import * as vscode from "vscode";
import { CSV_DOCUMENTS } from "../files/csv-documents";
import type { OpenFiles } from "../files/open-files";
import { rangeBetween, rangeIn } from "../support/ranges";
import { cellAt } from "./cell-at";

/** Leads from a token to its dictionary entry. */
export function registerDefinition(files: OpenFiles): vscode.Disposable {
  return vscode.languages.registerDefinitionProvider(CSV_DOCUMENTS, {
    async provideDefinition(document, position, cancellation): Promise<vscode.LocationLink[]> {
      const at = await cellAt(files, document, position, cancellation);
      const field = at?.checked.fieldAt(at.index);
      if (!at?.token?.param || !field) return [];
      const place = at.file.rules.locate(field.name, at.token.param.id);
      if (place?.file === undefined) return [];
      const originSelectionRange = rangeIn(at.checked.row, at.token.written);
      const targetRange = rangeBetween(place.from, place.to);
      return [{ originSelectionRange, targetUri: vscode.Uri.parse(place.file), targetRange }];
    },
  });
}
