import { makeVisible } from "../text/wording";
import type { PrintedColumns, Printer } from "./printer";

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
