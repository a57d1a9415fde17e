/**
 * Knows which documents are CSV, and holds one `CsvFile` for each that is open. State is kept by URI, so a change of
 * language loses none.
 */
import * as vscode from "vscode";

export const CSV_GLOB = "**/*.{[cC][sS][vV],[tT][sS][vV],[pP][sS][vV],[tT][aA][bB]}";

/** Ours, and those that Rainbow CSV switches a file to. */
const LANGUAGES = ["csv", "tsv", "psv", "csv (semicolon)", "csv (pipe)", "csv (whitespace)", "dynamic csv"];

export const CSV_DOCUMENTS: vscode.DocumentSelector = [...LANGUAGES, { pattern: CSV_GLOB }];

export function isCsv(document: vscode.TextDocument): boolean {
  return vscode.languages.match(CSV_DOCUMENTS, document) > 0;
}
