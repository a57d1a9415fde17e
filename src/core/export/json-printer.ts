import { ColumnKeys } from "./column-keys";
import type { PrintedColumns, Printer } from "./printer";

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
