/**
 * Offers a dictionary's values inside a cell, or those of its `in:` rule, and adds quotes where the value needs them.
 */
import * as vscode from "vscode";
import { replaceInCell } from "../../core/edits/cell-edits";
import { CsvError } from "../../core/errors";
import type { Field } from "../../core/rules/model";
import { searchDictionary } from "../../core/table/queries/missing";
import { lastAtMost } from "../../core/text/search-sorted";
import type { Span } from "../../core/text/span";
import { makeVisible } from "../../core/text/wording";
import { escapeItem } from "../../core/values/list";
import { CSV_DOCUMENTS, type OpenFiles } from "../files/open-files";
import { rangeIn } from "../support/ranges";
import { runInSlices } from "../support/slices";
import { cellAtPosition, type CellAtPosition } from "./cell-at";

export function registerCompletion(files: OpenFiles): vscode.Disposable {
  return vscode.languages.registerCompletionItemProvider(CSV_DOCUMENTS, {
    async provideCompletionItems(document, position, cancellation) {
      const at = await cellAtPosition(files, document, position, cancellation);
      const field = at?.checked.layout.fields[at.index];
      if (!at || !field || !["data", "blank"].includes(at.checked.row.kind)) return undefined;

      const caret = caretIn(at);
      const part = field.list ? (at.token ?? { start: caret, end: caret }) : { start: 0, end: at.cell.text.length };
      const values = await valuesOf(at, field, at.cell.text.slice(part.start, caret));
      const items = values.flatMap((value, nth) => itemFor(at, field, part, value, nth));
      return new vscode.CompletionList(items, true);
    },
  });
}

/** The cursor's place in the cell's text, which lacks the quotes. */
function caretIn({ checked: { row }, cell, offset }: CellAtPosition): number {
  const writtenAt = (at: number): number => row.spanOf(cell, { start: at, end: at }).start;
  return Math.max(0, lastAtMost(cell.text.length + 1, writtenAt, offset));
}

async function valuesOf({ checked }: CellAtPosition, field: Field, typed: string): Promise<readonly string[]> {
  if (field.list) return runInSlices(searchDictionary(checked.layout, field.name, typed));
  const allowed = field.rules.find(({ name }) => name === "in")?.params ?? [];
  return allowed.filter((value) => value.toLowerCase().includes(typed.trim().toLowerCase()));
}

/** The edit may cover the whole cell, if the value needs quotes. None if the flavor cannot write the value. */
function itemFor(at: CellAtPosition, { list }: Field, part: Span, value: string, nth: number): vscode.CompletionItem[] {
  const { row } = at.checked;
  try {
    return replaceInCell(row, at.index, part, list ? escapeItem(value, list) : value).map((edit) =>
      Object.assign(new vscode.CompletionItem(makeVisible(value), vscode.CompletionItemKind.EnumMember), {
        detail: list?.dictionary && `id ${list.dictionary.find(value)?.id ?? ""}`,
        range: rangeIn(row, edit),
        insertText: edit.text,
        keepWhitespace: true,
        // The values are chosen and ordered already. VS Code would drop a near miss.
        filterText: row.slice({ start: edit.start, end: at.offset }),
        sortText: String(nth).padStart(4, "0"),
      }),
    );
  } catch (error) {
    if (error instanceof CsvError) return [];
    throw error;
  }
}
