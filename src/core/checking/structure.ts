import type { Layout } from "../layout/layout";
import { EMPTY_EXTRA_CELLS, longRow, shortRow, unopenedQuote } from "../problems/column-count";
import type { Finding } from "../problems/finding";
import { strayQuote, unclosedQuote } from "../problems/quotes";
import { QUOTE_FAULT, QUOTED, STRAY_QUOTE, UNCLOSED_QUOTE } from "../syntax/cell-flags";
import type { RowCursor } from "../syntax/row-cursor";
import type { Scanner } from "../syntax/scanner";
import { trimEdges } from "../text/characters";
import type { TableChecks } from "./table-checks";
import { isError } from "./verdict";

export function findQuoteFaults({ rowFlags, flags, count }: Scanner): Finding[] {
  const findings: Finding[] = [];
  for (let index = 0; index < count && rowFlags & QUOTE_FAULT; index++) {
    const own = flags[index] ?? 0;
    if (own & UNCLOSED_QUOTE) findings.push(unclosedQuote(index));
    else if (own & STRAY_QUOTE) findings.push(strayQuote(index));
  }
  return findings;
}

/**
 * The faults in how a data row is written, with those of `ofCells` that do not merely follow from them: one fault is
 * to give one problem.
 */
export function withStructure(cursor: RowCursor, layout: Layout, checks: TableChecks, ofCells: Finding[]): Finding[] {
  const { scanner } = cursor;
  const { count } = scanner;
  const { width } = layout;
  const quotes = findQuoteFaults(scanner);
  if (count === width) return [...quotes, ...ofCells];
  if (scanner.rowFlags & UNCLOSED_QUOTE) return quotes;
  if (count < width) {
    const seemsShifted = ofCells.some((finding) => isError(finding) && finding.index >= 0 && finding.index < count);
    return [shortRow(layout, seemsShifted), ...quotes, ...ofCells];
  }
  if (hasOnlyEmptyExtras(scanner, width)) return [EMPTY_EXTRA_CELLS, ...quotes, ...ofCells];

  const last = quotes.length === 1 ? (quotes[0]?.index ?? 0) : -1;
  const first = last - (count - width);
  if (first >= 0 && lacksOpeningQuote(scanner, first, last)) {
    return [unopenedQuote(layout, first, last), ...ofCells.filter(({ index }) => index < first)];
  }
  const long = longRow(layout, (scene) => checks.splitsOf(scene.row, scene.layout.numericColumns));
  const failing = new Set(ofCells.filter(isError).map(({ index }) => index));
  const [split] = failing.size > 0 ? checks.splitsOf(cursor.keep()) : [];
  if (!split) return [long, ...quotes, ...ofCells];
  const explainsErrors = split.misfits < failing.size - Number(failing.has(split.index));
  return [long, ...quotes, ...ofCells.filter(({ index }) => !explainsErrors || index < split.index)];
}

function hasOnlyEmptyExtras(scanner: Scanner, width: number): boolean {
  for (let index = width; index < scanner.count; index++) if (trimEdges(scanner.cellText(index)) !== "") return false;
  return true;
}

function lacksOpeningQuote(scanner: Scanner, first: number, last: number): boolean {
  const text = scanner.cellText(last);
  const endsInOnlyQuote = text.indexOf(scanner.flavor.quote) === text.length - 1;
  return endsInOnlyQuote && scanner.flags.subarray(first, last + 1).every((flags) => (flags & QUOTED) === 0);
}
