/** Finds the cell and token at a position of the text, for hover, completion and the status bar. */
import type * as vscode from "vscode";
import type { CheckedRow } from "../../core/checking/checked-row";
import { CsvError } from "../../core/errors";
import type { Token } from "../../core/rules/tokens";
import type { ScannedCell } from "../../core/syntax/scanned-row";
import type { Span } from "../../core/text/span";
import type { OpenFiles } from "../files/open-files";
import type { TextFile } from "../files/text-file";
import { abortableOf } from "../support/slices";

/** What stands at a position of the text. */
export interface CellAtPosition {
  readonly file: TextFile;
  readonly checked: CheckedRow;
  readonly index: number;
  readonly cell: ScannedCell;
  readonly offset: number;
  /** The item of a list cell that the position touches, and where it is written. */
  readonly token: (Token & { readonly written: Span }) | undefined;
}

/** Undefined where there is no cell, and if the text changes before the check has come that far. */
export async function cellAtPosition(
  files: OpenFiles,
  document: vscode.TextDocument,
  position: vscode.Position,
  cancellation?: vscode.CancellationToken,
): Promise<CellAtPosition | undefined> {
  try {
    const file = await files.open(document);
    const offset = document.offsetAt(position);
    await file.reach("offset", offset, ...(cancellation ? [abortableOf(cancellation)] : []));
    const checked = file.document.rowAt("offset", offset);
    if (!checked || offset < checked.row.start || offset > checked.row.end) return undefined;

    const { row } = checked;
    const index = row.indexAt(offset);
    const cell = row.cells[index];
    if (!cell) return undefined;
    const token = checked
      .tokensAt(index)
      ?.map((each) => ({ ...each, written: row.spanOf(cell, each) }))
      .find(({ written }) => written.start <= offset && offset <= written.end);
    return { file, checked, index, cell, offset, token };
  } catch (error) {
    if (error instanceof CsvError) return undefined;
    throw error;
  }
}
