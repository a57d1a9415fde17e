/** Makes the clipboard's text for a selection: as a spreadsheet would, or as Markdown or JSON. */
import { clipboardLine } from "../../edits/clipboard";
import { CsvError } from "../../errors";
import { jsonPrinter, markdownPrinter, type PrintedColumns, type Printer } from "../../export/printers";
import type { RowCursor } from "../../syntax/row-cursor";
import { detach } from "../../text/characters";
import type { ViewedDocument } from "../changes/change";
import type { Params } from "../protocol";
import { columnsAt, columnsOf, rangesOf } from "../view/selection";
import type { Work } from "../work";
import { inViewOrder } from "./read-rows";

const MAX_COPIED = 64 * 2 ** 20;
const RECOGNISED_LENGTH = 4096;

/** Enough of the last copy, from any table, to recognise it. */
let lastCopied: string | undefined;

/** Cells that a table copied are pasted as they are, whatever delimiters they hold. */
export function wasCopiedHere(text: string): boolean {
  return startOf(text) === lastCopied;
}

/** Several ranges are closed up into one block, in which a cell that is not selected is empty. */
export function* copiedText(
  viewed: ViewedDocument,
  { block, format }: Params<"copy">,
): Work<{ text: string; cells: number }> {
  const columns = columnsOf(rangesOf(block));
  const { names } = viewed.document.layout.head;
  const headers = names && columns.map((column) => names[column - 1] ?? "");
  const printer = printerFor(format, { width: columns.length, headers });
  const pieces = [printer.start()];
  let [length, cells] = [0, 0];
  const read = (cursor: RowCursor, position: number): string[] | undefined => {
    if (format && cursor.kind === "header") return undefined;
    const selected = columnsAt(block, position);
    const only = selected.length === columns.length ? undefined : new Set(selected);
    const texts = columns.map((column) => (!only || only.has(column) ? cursor.cellText(column - 1) : ""));
    cells += selected.length;
    for (const text of texts) length += text.length + 1;
    if (length > MAX_COPIED) throw new CsvError("That is more than 64 MB, the limit for copying. Export it instead.");
    return texts;
  };
  // A flat copy of each line makes the final join fast.
  yield* inViewOrder(viewed, block, read, (texts) => pieces.push(detach(printer.row(texts, 0))));
  const text = pieces.join("") + printer.end();
  lastCopied = format === "json" || format === "markdown" ? undefined : startOf(text);
  return { text, cells };
}

/** A system's clipboard may change the line ends. */
function startOf(text: string): string {
  return detach(
    text
      .slice(0, 2 * RECOGNISED_LENGTH)
      .replaceAll("\r", "")
      .slice(0, RECOGNISED_LENGTH),
  );
}

function printerFor(format: Params<"copy">["format"], columns: PrintedColumns): Printer {
  if (format === "json") return jsonPrinter(columns);
  if (format === "markdown") return markdownPrinter(columns, "");
  let [count, last] = [0, ""];
  const row = (cells: readonly string[]): string => (count++ > 0 ? "\r\n" : "") + (last = clipboardLine(cells));
  return {
    start: () => (format === "headers" && columns.headers ? row(columns.headers) : ""),
    row,
    // A reader ignores the last line end, so an empty last row needs one more.
    end: () => (count > 1 && last === "" ? "\r\n" : ""),
  };
}
