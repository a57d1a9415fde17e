import { replaceInCell } from "../edits/cell-edits";
import type { Replacement } from "../values/replacement";
import type { ScannedRow } from "../syntax/scanned-row";
import type { Span } from "../text/span";
import { show } from "../text/wording";
import { type EditFix, offerEdit } from "./fix";

/** One fix for each new text of a part of a cell. Only the first can be preferred, and none if they are `ambiguous`. */
export function replacementFixes(
  row: ScannedRow,
  index: number,
  part: Span,
  replacements: readonly Replacement[],
  ambiguous = false,
): EditFix[] {
  return replacements.flatMap(({ value, safe, ambiguous: isOneOfMany }, nth) => {
    const old = row.cellText(index).slice(part.start, part.end);
    const title = value === "" ? `Remove ${show(old)}` : `Replace with ${show(value)}`;
    const confidence = nth > 0 || ambiguous || isOneOfMany ? "possible" : safe ? "safe" : "likely";
    return offerEdit(title, confidence, () => replaceInCell(row, index, part, value));
  });
}
