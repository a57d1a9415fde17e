import { rewriteCell } from "../edits/cell-edits";
import { deletion } from "../edits/edit";
import { MAX_CELL_LENGTH } from "../limits";
import { OVERLONG, TAIL } from "../syntax/cell-flags";
import { escapeOf } from "../syntax/flavor";
import { findLoneQuote } from "../syntax/quoting";
import { type Cell, isQuoted, type ScannedRow } from "../syntax/scanned-row";
import { show } from "../text/wording";
import type { Finding } from "./finding";
import { editFix, offerEdit } from "./fix";
import { firstLineOf } from "./places";

export function unclosedQuote(index: number): Finding {
  return {
    code: "unclosed-quote",
    severity: "error",
    index,
    describe({ row }) {
      const cell = row.cellAt(index);
      const quote = { start: cell.contentStart - 1, end: cell.contentStart };
      const within = cell.flags & OVERLONG ? `within ${MAX_CELL_LENGTH / 2 ** 20} MB, the limit for a cell` : "";
      return {
        message: `The quote before ${show(cell.text)} is ${within ? `not closed ${within}` : "never closed"}.`,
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

export function strayQuote(index: number): Finding {
  return {
    code: "stray-quote",
    severity: "warning",
    index,
    describe({ row }) {
      const cell = row.cellAt(index);
      const at = strayOffset(row, cell);
      const [what, mend] = isQuoted(cell)
        ? ["a quote that is not escaped", "Escape the quotes inside the cell"]
        : ["a quote, but is not in quotes", "Put the cell in quotes"];
      const withoutQuotes = cell.text.replaceAll(row.flavor.quote, "");
      return {
        message: `${show(cell.text)} holds ${what}. Other programs may misread it.`,
        span: { start: at, end: at + 1 },
        text: cell.text,
        fixes: () => [
          ...offerEdit(mend, "safe", () => rewriteCell(row, index, cell.text)),
          ...offerEdit(`Replace with ${show(withoutQuotes)}`, "possible", () => rewriteCell(row, index, withoutQuotes)),
        ],
      };
    },
  };
}

function strayOffset(row: ScannedRow, cell: Cell): number {
  if (cell.flags & TAIL) return cell.contentEnd;
  const { quote } = row.flavor;
  const content = row.slice({ start: cell.contentStart, end: cell.contentEnd });
  return (
    cell.contentStart +
    (isQuoted(cell) ? findLoneQuote(content, 0, quote, escapeOf(row.flavor)) : content.indexOf(quote))
  );
}
