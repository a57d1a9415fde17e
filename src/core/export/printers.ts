/** Prints rows as JSON, JSON Lines or Markdown. No printer drops a cell, or lets a cell's text become markup. */
import { makeVisible } from "../text/wording";
import { ColumnKeys } from "./column-keys";

/** One output format. Each call gives the text to append. */
export interface Printer {
  start(): string;
  row(cells: readonly string[], row: number): string;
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

export function jsonPrinter(columns: PrintedColumns): Printer {
  const print = rowPrinter(columns);
  let isEmpty = true;
  return {
    start: () => "[",
    row(cells) {
      const before = isEmpty ? "\n  " : ",\n  ";
      isEmpty = false;
      return before + print(cells);
    },
    end: () => (isEmpty ? "]\n" : "\n]\n"),
  };
}

export function jsonLinesPrinter(columns: PrintedColumns): Printer {
  const print = rowPrinter(columns);
  return { start: () => "", row: (cells) => `${print(cells)}\n`, end: () => "" };
}

/** Writes the text itself: an object in between would be slower, reorder numeric keys and swallow `__proto__`. */
function rowPrinter({ headers }: PrintedColumns): (cells: readonly string[]) => string {
  if (!headers) return (cells) => JSON.stringify(cells);
  const keys = new ColumnKeys(headers);
  const openings: string[] = [];
  return (cells) => {
    let text = "";
    for (let index = 0; index < cells.length || index < headers.length; index++) {
      const value = cells[index] ?? "";
      text += openings[index] ??= `${index === 0 ? "{" : '",'}${JSON.stringify(keys.at(index))}:"`;
      text += NEEDS_ESCAPE.test(value) ? JSON.stringify(value).slice(1, -1) : value;
    }
    return `${text}"}`;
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
