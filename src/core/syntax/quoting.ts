/**
 * Reads and writes the quotes of one cell. Whatever it writes, the scanner reads back as the same text; otherwise it
 * refuses.
 */
import { CsvError } from "../errors";
import { BYTE_ORDER_MARK, END_MARK, offsetOf } from "../text/characters";
import { quoteValue } from "../text/wording";
import { escapeOf, type Flavor } from "./flavor";

const BLOCK_LENGTH = 32 * 1024;

/**
 * The offset of the first quote at or after `from` that is neither doubled nor escaped, or the end of the text.
 * `from` must lie inside quotes, and not in the middle of a pair.
 */
export function findLoneQuote(text: string, from: number, quote: string, escape: string): number {
  for (;;) {
    const at = offsetOf(text, quote, from);
    if (at === text.length) return at;
    if (escape && isShielded(text, from, at, escape)) from = at + 1;
    else if (at + 1 < text.length && text.charCodeAt(at + 1) === text.charCodeAt(at)) from = at + 2;
    else return at;
  }
}

/** Escapes pair up, so only an odd run of them shields the character after it. */
function isShielded(text: string, floor: number, at: number, escape: string): boolean {
  let run = 0;
  while (at - run > floor && text[at - run - 1] === escape) run++;
  return run % 2 === 1;
}

/** The offsets, in quoted content, of the characters that only serve to escape a quote. */
export function escapingOffsets(content: string, flavor: Flavor): number[] {
  const { quote } = flavor;
  const escape = escapeOf(flavor);
  const offsets: number[] = [];
  for (let from = 0, at = content.indexOf(quote); at >= 0; at = content.indexOf(quote, from)) {
    const shielded = escape !== "" && isShielded(content, from, at, escape);
    const doubled = !shielded && content[at + 1] === quote;
    if (shielded || doubled) offsets.push(shielded ? at - 1 : at);
    from = at + (doubled ? 2 : 1);
  }
  return offsets;
}

/** The text that quoted content stands for. */
export function unescapeQuotes(content: string, flavor: Flavor): string {
  if (!escapeOf(flavor)) return undouble(content, flavor.quote);
  let text = "";
  let copied = 0;
  for (const offset of escapingOffsets(content, flavor)) {
    text += content.slice(copied, offset);
    copied = offset + 1;
  }
  return text + content.slice(copied);
}

/** A long cell is taken in blocks, whose many pieces die young. `replaceAll` would leave a chain of them alive. */
function undouble(content: string, quote: string): string {
  if (content.length <= BLOCK_LENGTH) return undoubleBlock(content, quote);
  const blocks: string[] = [];
  for (let start = 0, end; start < content.length; start = end) {
    // A block must not end between the two of a pair.
    for (end = start + BLOCK_LENGTH; content[end - 1] === quote;) end++;
    blocks.push(undoubleBlock(content.slice(start, end), quote));
  }
  return blocks.join("");
}

function undoubleBlock(block: string, quote: string): string {
  return block.split(quote + quote).join(quote);
}

/** The value as it stands between quotes. */
export function escapeQuotes(value: string, flavor: Flavor): string {
  const { quote } = flavor;
  const shield = (!flavor.doubleQuote && escapeOf(flavor)) || quote;
  return value.replaceAll(quote, () => shield + quote);
}

/** The scanner looks past these for an opening quote. */
const LEADING_PADDING = new RegExp(`^[ \t${BYTE_ORDER_MARK}${END_MARK}]+`);

/** Where a cell stands, as far as that decides whether it can be written bare. */
export interface CellPlace {
  readonly first: boolean;
  readonly last: boolean;
}

/** Whether the value would read back as something else without quotes. */
export function mustQuote(value: string, flavor: Flavor, { first, last }: CellPlace): boolean {
  const { delimiter, quote, comment } = flavor;
  if (value === "") return (first && last) || (flavor.spaceAfterDelimiter && delimiter === " ");
  if (value.includes(delimiter) || value.includes("\n") || value.includes("\r")) return true;
  if (quote && value.includes(quote) && value.replace(LEADING_PADDING, "").startsWith(quote)) return true;
  if (last && quote && value.endsWith(END_MARK)) return true;
  if (!first) return flavor.spaceAfterDelimiter && value.startsWith(" ");
  if (comment && value.startsWith(comment)) return true;
  return value.startsWith(BYTE_ORDER_MARK) || /^sep=.?$/is.test(value) || (flavor.fenced && value.startsWith("```"));
}

/** An odd run of escapes before a quote, or before the closing one, would change what that quote means. */
function canQuote(value: string, flavor: Flavor): boolean {
  const escape = escapeOf(flavor);
  if (!flavor.quote) return false;
  if (!escape || !value.includes(escape)) return true;
  return value.split(flavor.quote).every((part) => !isShielded(part, 0, part.length, escape));
}

/**
 * The value as a cell that reads back the same: in quotes if it must be, or if `wantsQuotes` and it can be.
 * Throws if the flavor cannot express it.
 */
export function encodeCell(value: string, flavor: Flavor, place: CellPlace, wantsQuotes: boolean): string {
  const { quote } = flavor;
  const needsQuotes = mustQuote(value, flavor, place);
  if (!needsQuotes && !wantsQuotes) return value;
  if (canQuote(value, flavor)) return quote + escapeQuotes(value, flavor) + quote;
  if (!needsQuotes && !(quote && value.includes(quote))) return value;
  const cause = quote
    ? `its ${quoteValue(escapeOf(flavor))} would escape a quote`
    : "it needs quotes, and there are none";
  throw new CsvError(`${quoteValue(value)} cannot be written in this flavor: ${cause}.`);
}
