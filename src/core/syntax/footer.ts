/**
 * Tells a footer, such as the notes below a bank statement, from short rows of the table. RowClassifier asks.
 * A footer reaches the end of the file and holds no row that could be a record. In doubt a row is data, and is checked.
 */
import { END_MARK } from "../text/characters";
import { cellKind, isValue, startsWithHashValue } from "../values/cell-kind";
import { UNCLOSED_QUOTE } from "./cell-flags";
import { COMMON_DELIMITERS } from "./flavor";
import type { Scanner } from "./scanner";

const MAX_FOOTER_ROWS = 60;
const MIN_SENTENCE_WORDS = 4;

/** How a footer's lines start, and no record does. For lower-case text. */
const FOOTER_OPENING = new RegExp(
  [
    String.raw`^\(?[\d,.]+ (?:rows?|records?|row\(s\)|lines|results|entries)(?:\)|\.?$| (?:affected|selected|returned|exported|found|in))`,
    String.raw`^(?:sources?|notes?|footnotes?|disclaimer|legend|quelle|hinweis|fuente|fonte|bron|stand) ?:`,
    String.raw`^(?:report |file |data )?(?:generated|exported|downloaded|printed|created|extracted|retrieved|last updated)(?::| (?:on|at|by|from|with)\b| \d)`,
    String.raw`^[-=* ]*end of (?:the )?(?:report|file|data|statement|export|list)\b`,
    String.raw`^(?:(?:total|number of) (?:rows|records)|(?:row|record) count)\b`,
    String.raw`^(?:©|\(c\) |copyright )|^page \d+ of \d+|^(?:erstellt|exportiert) am `,
  ].join("|"),
);
/** Labels of the figures below a statement. For lower-case text. */
const BALANCE = /^(?:opening|closing|ending|beginning|final|available) balance|^(?:anfangs|end)?saldo\b|^kontostand/;
/** A line that Git writes around a merge conflict. */
export const CONFLICT_MARKER = /^(?:<{7}(?: |$)|={7}$|>{7}(?: |$)|\|{7} [^|]+$)/;

/** `note`: surely no record. `neutral`: too short to tell. */
type LineKind = "blank" | "note" | "neutral" | "record";

/** Whether the scanned row is worth reading ahead for. Unless it `isSetOff` by a blank row, only its wording counts. */
export function mayStartFooter(scanner: Scanner, width: number, isSetOff: boolean): boolean {
  if (width < 2) return false;
  if (isSetOff) return lineKind(scanner, width) !== "record";
  const first = scanner.cellText(0).trim();
  // Prose may be the rest of the row above, unless rows end in a value.
  const isProse = scanner.count === 1 && scanner.flavor.valueEdges?.last === true && /[a-z][.!]$/.test(first);
  return (isProse || FOOTER_OPENING.test(first.toLowerCase())) && lineKind(scanner, width) === "note";
}

/** Whether all of the scanner's text, which starts at a row, is a footer. Undefined if that takes more text. */
export function startsFooter(scanner: Scanner, width: number): boolean | undefined {
  const { text, flavor } = scanner;
  let hasNote = false;
  for (let start = 0, count = 0; count < MAX_FOOTER_ROWS; start = scanner.next, count++) {
    const isComment = Boolean(flavor.comment) && text.startsWith(flavor.comment ?? "", start);
    const outcome = isComment ? scanner.scanLine(start) : scanner.scan(start, width);
    if (outcome !== "row") return outcome === "end" ? hasNote : undefined;
    const kind = isComment ? "blank" : lineKind(scanner, width);
    if (kind === "record") break;
    hasNote ||= kind === "note";
  }
  return false;
}

function lineKind(scanner: Scanner, width: number): LineKind {
  if (scanner.rowFlags & UNCLOSED_QUOTE) return "record";
  const parts = partsOf(scanner);
  const [first] = parts;
  if (first === undefined) return "blank";
  const isLabelled =
    first.endsWith(":") || FOOTER_OPENING.test(first.toLowerCase()) || BALANCE.test(first.toLowerCase());
  if (parts.length === 1) {
    if (CONFLICT_MARKER.test(first) || (!isLabelled && isUnsplitRecord(first, width))) return "record";
    // A row of the table's width may be a record with one cell filled, so a mere phrase does not show a note there.
    const isFullWidth = scanner.count === width;
    const isNoRecord = !isFullWidth && scanner.flavor.valueEdges?.first === true && !/\d/.test(first);
    if (isLabelled || isNoRecord || (isSentence(first) && (!isFullWidth || /[.!。]$|^\W|: /.test(first))))
      return "note";
    return isFullWidth && !first.includes(" ") ? "record" : "neutral";
  }
  if (isLabelled && parts.length < width && parts.length <= 3) return "note";
  return 2 * parts.length <= width && scanner.count !== width && !/\d/.test(first) ? "neutral" : "record";
}

/** A record is one cell if it was written with another delimiter or with spaces, or was put in quotes as a whole. */
function isUnsplitRecord(text: string, width: number): boolean {
  const words = text.split(/\s+/);
  const [first, last] = [cellKind(words[0] ?? ""), cellKind(words.at(-1) ?? "")];
  if (first === "date" || (isValue(first) && isValue(last)) || startsWithHashValue(text)) return true;
  return COMMON_DELIMITERS.some((delimiter) => {
    const cells = text.split(delimiter);
    const unspaced = cells.filter((cell) => !cell.startsWith(" ")).length;
    return (
      unspaced >= Math.min(width, 3) || (cells.length === width && cells.some((cell) => isValue(cellKind(cell.trim()))))
    );
  });
}

/** The row's filled cells. A delimiter with a space after it is punctuation, and parts nothing. */
function partsOf(scanner: Scanner): string[] {
  const { delimiter } = scanner.flavor;
  const parts: string[] = [];
  for (let index = 0; index < scanner.count; index++) {
    const text = scanner.cellText(index);
    if (text.replace(END_MARK, "").trim() === "") continue;
    const isPunctuation = parts.length > 0 && /^ \S/.test(text) && (delimiter === "," || delimiter === ";");
    parts.push(isPunctuation ? `${parts.pop() ?? ""}${delimiter}${text.trimEnd()}` : text.trim());
  }
  // Many delimiters among few words make a record with spaces in it, as in `Ann, Oslo, 31`.
  const [only = ""] = parts;
  const pieces = only.split(`${delimiter} `);
  const isSpacedRecord = parts.length === 1 && scanner.count > 1 && only.split(" ").length < 3 * pieces.length;
  return isSpacedRecord && !FOOTER_OPENING.test(only.toLowerCase()) ? pieces : parts;
}

function isSentence(text: string): boolean {
  const words = text.split(/\s+/).length;
  return words >= MIN_SENTENCE_WORDS || (words > 1 && /[a-z]{2}[.!]$|: \S|^\*/.test(text)) || text.endsWith("。");
}
