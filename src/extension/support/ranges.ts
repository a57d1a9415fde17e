/** Converts the core's positions, which count from 1, to VS Code's ranges, which count from 0. */
import * as vscode from "vscode";
import type { ScannedRow } from "../../core/syntax/scanned-row";
import type { Position, Span } from "../../core/text/span";

export function rangeBetween(start: Position, end: Position): vscode.Range {
  return new vscode.Range(start.line - 1, start.character - 1, end.line - 1, end.character - 1);
}

export function rangeIn(row: ScannedRow, { start, end }: Span): vscode.Range {
  return rangeBetween(row.positionAt(start), row.positionAt(end));
}
