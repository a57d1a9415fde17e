/**
 * The one-line result of a file's check, for the status bar and the table. It is never given before the whole file
 * is checked, and it names whatever kept the check from being complete.
 */
import * as vscode from "vscode";
import { coverageOf, hasRulesForRows, summarize } from "../../core/checking/summary";
import type { FileSummary } from "../../core/table/protocol";
import type { CsvFile } from "../files/csv-file";
import { baseName } from "../support/uris";

export function rulesNameOf({ rules }: CsvFile): string | undefined {
  return rules.file === undefined ? undefined : baseName(vscode.Uri.parse(rules.file));
}

function hasBrokenRules({ rules }: CsvFile): boolean {
  return rules.faults.some(({ severity }) => severity === "error");
}

/** Undefined while the check runs. */
export function summaryOf(file: CsvFile): FileSummary | undefined {
  const { document, failure } = file;
  if (file.notTable !== undefined) return { text: "Not a table; nothing is checked", level: "error" };
  if (failure !== undefined) return { text: "The check stopped before the end of the file", level: "error" };
  if (!document.isDone) return undefined;

  const { totals, layout } = document;
  // The editor knows of problems that the text does not show, such as a wrong encoding.
  for (const diagnosis of file.fileDiagnoses) {
    if (!document.fileDiagnoses.includes(diagnosis)) totals.countProblem(diagnosis.severity);
  }
  const text = summarize(totals, [coverageOf(layout, rulesNameOf(file), document.checker.suspectSample)]);
  if (hasBrokenRules(file)) return { text: `The rules have errors, so some checks are off. ${text}`, level: "error" };
  if (totals.errors > 0) return { text, level: "error" };
  if (totals.warnings > 0) return { text, level: "warning" };
  if (totals.infos > 0) return { text, level: "info" };
  return { text, level: hasRulesForRows(layout) ? "valid" : "unchecked" };
}
