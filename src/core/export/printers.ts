/** Prints rows as JSON, JSON Lines or Markdown. No printer drops a cell, or lets a cell's text become markup. */
import type { RowCursor } from "../syntax/row-cursor";
import { makeVisible } from "../text/wording";
import { ColumnKeys } from "./column-keys";

/** One output format. Each call gives the text to append. */
export interface Printer {
  /** Set if the format is JSON. */
  readonly frame?: JsonFrame;
  start(): string;
  row(cells: readonly string[], row: number): string;
  /** What `row` would give for the cursor's cells, if that can be had without reading each. */
  copy?(cursor: RowCursor): string | undefined;
  end(): string;
}

/** The columns that are printed. */
export interface PrintedColumns {
  readonly width: number;
  /** As the file has them. Undefined if it has no header. */
  readonly headers: readonly string[] | undefined;
}

/** Control characters, quotes, backslashes and surrogates: all that `JSON.stringify` may change. */
const NEEDS_ESCAPE = /[^ !#-[\]-\ud7ff\ue000-\uffff]/;

/** All of a JSON output but the cells' own characters. */
export interface JsonFrame {
  /** A row with fewer cells than this is padded. */
  readonly width: number;
  readonly start: string;
  readonly beforeFirstRow: string;
  readonly beforeLaterRow: string;
  /** From the start of the row, or from the last character of the cell before, to the cell's first character. */
  beforeCell(index: number): string;
  readonly afterRow: string;
  end(isEmpty: boolean): string;
}

/** Rows are objects, or arrays if there is no header. With `asLines`, they stand in no list. */
function jsonFrame({ headers }: PrintedColumns, asLines: boolean): JsonFrame {
  const keys = headers && new ColumnKeys(headers);
  const [open, close] = keys ? ["{", "}"] : ["[", "]"];
  const cells = {
    width: headers?.length ?? 0,
    beforeCell: (index: number) => `${index === 0 ? open : '",'}${keys ? `${JSON.stringify(keys.at(index))}:` : ""}"`,
  };
  if (asLines)
    return { ...cells, start: "", beforeFirstRow: "", beforeLaterRow: "", afterRow: `"${close}\n`, end: () => "" };
  const end = (isEmpty: boolean): string => (isEmpty ? "]\n" : "\n]\n");
  return { ...cells, start: "[", beforeFirstRow: "\n  ", beforeLaterRow: ",\n  ", afterRow: `"${close}`, end };
}

/** Writes the text itself: an object in between would be slower, reorder numeric keys and swallow `__proto__`. */
export function jsonPrinter(columns: PrintedColumns, asLines = false): Printer {
  const frame = jsonFrame(columns, asLines);
  const beforeCells: string[] = [];
  let isEmpty = true;
  return {
    frame,
    start: () => frame.start,
    row(cells) {
      let text = isEmpty ? frame.beforeFirstRow : frame.beforeLaterRow;
      isEmpty = false;
      for (let index = 0; index < Math.max(1, cells.length, frame.width); index++) {
        const value = cells[index] ?? "";
        text += beforeCells[index] ??= frame.beforeCell(index);
        text += NEEDS_ESCAPE.test(value) ? JSON.stringify(value).slice(1, -1) : value;
      }
      return text + frame.afterRow;
    },
    end: () => frame.end(isEmpty),
  };
}

/** An underscore inside a word and an ampersand that starts no entity are plain text already. */
const MARKUP = /\r\n|[\\|`*[\]~$<>\p{Cc}]|&(?=#?\w+;)|(?<![\p{L}\p{N}])_|_(?![\p{L}\p{N}])/gu;
const ENTITIES: Readonly<Record<string, string>> = { "<": "&lt;", ">": "&gt;", "&": "&amp;", "\t": "&#9;" };

/** Markdown drops the cells past a table's header, so a long row's extra cells join its last one, after `delimiter`. */
export function markdownPrinter({ width, headers }: PrintedColumns, delimiter: string): Printer {
  const indexes = Array.from({ length: width }, (_, index) => index);
  const line = (cells: readonly string[]): string => `| ${cells.join(" | ")} |\n`;
  const row = (cells: readonly string[]): string =>
    line(indexes.map((index) => escape(index < width - 1 ? (cells[index] ?? "") : cells.slice(index).join(delimiter))));
  const titles = headers ?? indexes.map((index) => `Column ${index + 1}`);
  return { start: () => (width > 0 ? row(titles) + line(indexes.map(() => "---")) : ""), row, end: () => "" };
}

function escape(text: string): string {
  return text.replace(MARKUP, (mark) => {
    if (mark.endsWith("\n") || mark === "\r") return "<br>";
    const visible = makeVisible(mark);
    return ENTITIES[mark] ?? (visible === mark ? `\\${mark}` : escape(visible));
  });
}
