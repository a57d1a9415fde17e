/** `unclosed-quote` and `stray-quote`: the scanner found a quote out of place, and read on as seemed likeliest. */
import { rewriteCell } from "../edits/cell-edits";
import { deletion } from "../edits/edit";
import { MAX_CELL_LENGTH } from "../limits";
import { OVERLONG, QUOTE_FAULT, STRAY_QUOTE, TAIL, UNCLOSED_QUOTE } from "../syntax/cell-flags";
import { escapeOf } from "../syntax/flavor";
import { findLoneQuote } from "../syntax/quoting";
import { isQuoted, type ScannedCell, type ScannedRow } from "../syntax/scanned-row";
import { quoteValue } from "../text/wording";
import { unopenedQuoteIndex } from "./column-count/long-row";
import type { Finding, RowCheck } from "./finding";
import { type Confidence, editFix, type Fix, offerEdit } from "./fix";
import { firstLineOf } from "./places";

/** `say "hi" twice`, `<a href="x">`: two quotes that enclose something, and touch no word from outside. */
const QUOTATION = /(?<![\p{L}\p{N}"\\])"[^"\s,;|](?:[^"]*[^"\s\\])?"(?![\p{L}\p{N}"])/gu;
/** `12" wide`, `4"x6"`, `51°30'26"N`. */
const INCH_MARK = /(?<=\p{N})"(?=$|[ )/x×NSEW-])/gu;
/** What is left of a quoted cell if something unseen, or a spreadsheet's `=`, stands before its opening quote. */
const WHOLLY_QUOTED = /^[\s\p{C}=]*"(.*)"[\s\p{C}]*$/su;
/** `"key":`, `key: "value"`, `key = "value"`, `["a"`: the line may be JSON, YAML or a settings file. */
const OTHER_SYNTAX = /"\s*:|[:=]\s+"|^\s*[[{]|^\s*[\w.-]+=".*"$/;

export const quoteFaults: RowCheck = {
  rows: "irregular",
  find({ kind, scanner }, { layout, group, fit }) {
    const { rowFlags, count } = scanner;
    if (!(rowFlags & QUOTE_FAULT) || (kind !== "data" && kind !== "header")) return [];
    // Such a header was cut into cells by the wrong delimiter, or is shifted, and has a problem that says so.
    if (kind === "header" && layout.head.misfit) return [];
    const isOddWidth = kind === "data" && count !== layout.width;
    // `column-count` names a missing opening quote.
    if (isOddWidth && !(rowFlags & UNCLOSED_QUOTE) && unopenedQuoteIndex(scanner, layout.width) >= 0) return [];
    const isWhole = !isOddWidth && !(rowFlags & UNCLOSED_QUOTE) && (!group || group.kind === "doubled-cr");
    // Any text reads as a table of one column.
    const isRowSure = (): boolean => isWhole && layout.width > 1 && fit.isPlainTable;
    return scanner.allFlags().flatMap((own, index) => {
      if (own & UNCLOSED_QUOTE) return unclosedQuote(index, isOddWidth);
      return own & STRAY_QUOTE ? strayQuote(index, isRowSure) : [];
    });
  },
};

function unclosedQuote(index: number, shiftsCells: boolean): Finding {
  return {
    code: "unclosed-quote",
    severity: "error",
    index,
    explainsFrom: () => (shiftsCells ? -1 : Infinity),
    describe({ row }) {
      const cell = row.cellAt(index);
      const quote = { start: cell.contentStart - 1, end: cell.contentStart };
      const within = cell.flags & OVERLONG ? `within ${MAX_CELL_LENGTH / 2 ** 20} MB, the limit for a cell` : "";
      return {
        message: `The quote before ${quoteValue(cell.text)} is ${within ? `not closed ${within}` : "never closed"}.`,
        span: firstLineOf(row, { start: quote.start, end: cell.contentEnd }),
        text: cell.text,
        fixes: () => [
          ...offerEdit("Close the quote", "likely", () => rewriteCell(row, index, cell.text)),
          editFix("Remove the quote", "possible", [deletion(quote)]),
        ],
      };
    },
  };
}

function strayQuote(index: number, isRowSure: () => boolean): Finding {
  return {
    code: "stray-quote",
    severity: "warning",
    index,
    describe({ row }) {
      const cell = row.cellAt(index);
      const at = strayOffset(row, cell);
      const what = isQuoted(cell) ? "a quote that is not escaped" : "a quote, but is not in quotes";
      return {
        message: `${quoteValue(cell.text)} holds ${what}. Other programs may misread it.`,
        span: { start: at, end: at + 1 },
        text: cell.text,
        fixes: () => strayQuoteFixes(row, index, isRowSure()),
      };
    },
  };
}

function strayQuoteFixes(row: ScannedRow, index: number, isRowSure: boolean): Fix[] {
  const cell = row.cellAt(index);
  const { quote } = row.flavor;
  const write = (title: string, confidence: Confidence, value: string): Fix[] =>
    offerEdit(title, confidence, () => rewriteCell(row, index, value));
  const replace = (value: string, confidence: Confidence): Fix[] =>
    write(`Replace with ${quoteValue(value)}`, confidence, value);
  const keep = isQuoted(cell) ? "Escape the quotes inside the cell" : "Put the cell in quotes";

  // The likelier reading of these is that the quotes were meant as quoting, or were escaped in another way.
  const enclosed = WHOLLY_QUOTED.exec(cell.text)?.[1];
  const unescaped = isQuoted(cell) ? cell.text.replaceAll(`\\${quote}`, quote) : cell.text;
  const meant = enclosed?.includes(quote) === false ? enclosed : unescaped;
  if (meant !== cell.text) return [...replace(meant, "likely"), ...write(keep, "possible", cell.text)];
  const confidence = isRowSure && areQuotesText(row, cell) ? "safe" : "likely";
  return [...write(keep, confidence, cell.text), ...replace(cell.text.replaceAll(quote, ""), "possible")];
}

/** Whether each quote is plainly a part of the value, and none could be what is left of broken quoting. */
function areQuotesText({ flavor }: ScannedRow, cell: ScannedCell): boolean {
  const { text, flags } = cell;
  if (flavor.quote !== '"' || flags & TAIL || /[\r\n]/.test(text) || WHOLLY_QUOTED.test(text)) return false;
  if (OTHER_SYNTAX.test(text)) return false;
  const rest = text.replace(QUOTATION, "_");
  // Where the file quotes every text, a bare `12"` has more likely lost its opening quote.
  const quotesAll = flavor.quoteStyle === "all" || flavor.quoteStyle === "nonnumeric";
  if (!isQuoted(cell) && quotesAll && rest.endsWith('"')) return false;
  // In `"12" wide,"5"` read as one cell, a closing quote may be missing.
  if (isQuoted(cell) && text.includes(`${flavor.delimiter}"`)) return false;
  return !rest.replace(INCH_MARK, "").includes('"');
}

function strayOffset(row: ScannedRow, cell: ScannedCell): number {
  if (cell.flags & TAIL) return cell.contentEnd;
  const { quote } = row.flavor;
  const content = row.slice({ start: cell.contentStart, end: cell.contentEnd });
  return (
    cell.contentStart +
    (isQuoted(cell) ? findLoneQuote(content, 0, quote, escapeOf(row.flavor)) : content.indexOf(quote))
  );
}
