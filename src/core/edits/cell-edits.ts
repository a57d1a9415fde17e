/**
 * Edits of cells and their tokens, and the text of new cells. What they write reads back as the same value, or they
 * throw. They touch no more than they must.
 */
import type { ListRules } from "../rules/model";
import { type Token, tokenize } from "../rules/tokens";
import { QUOTE_FAULT, UNCLOSED_QUOTE } from "../syntax/cell-flags";
import { escapeOf, type Flavor } from "../syntax/flavor";
import { type CellPlace, encodeCell, escapeQuotes, mustQuote } from "../syntax/quoting";
import { isQuoted, type ScannedCell, type ScannedRow } from "../syntax/scanned-row";
import { lastAtMost } from "../text/search-sorted";
import type { Span } from "../text/span";
import { escapeItem, splitList } from "../values/list";
import { readNumber } from "../values/number";
import { applyEdits, type Edit, editsBetween, insertion } from "./edit";

/** Past its padding, only this much of a cell's start can make it look like a comment or a quoted cell. */
const EDGE_LENGTH = 64;
/** A cell is split once, however many of its tokens are removed. */
const itemsOfCell = new WeakMap<ScannedCell, { readonly list: ListRules; readonly items: readonly Span[] }>();

/** What stands between two new cells. */
export function separatorOf({ delimiter, spaceAfterDelimiter }: Flavor): string {
  return spaceAfterDelimiter && delimiter !== " " ? `${delimiter} ` : delimiter;
}

/** A value for a cell of an existing file: bare if it can be, so that nothing gains quotes without need. */
export function writeCell(value: string, flavor: Flavor, place: CellPlace, wantsQuotes = false): string {
  return encodeCell(value, flavor, place, wantsQuotes || hasStrayQuote(value, flavor));
}

/** Gives a cell a new value, first adding the cells that a short row lacks. Throws if the flavor cannot write it. */
export function setCell(row: ScannedRow, index: number, value: string): Edit[] {
  const cell = row.cells[index];
  if (!cell) return value === "" ? [] : appendCells(row, index + 1, value);
  return cell.text === value ? [] : replaceInCell(row, index, { start: 0, end: cell.text.length }, value);
}

/** As `setCell`, but the start and the end that the old and the new value share are not written again. */
export function changeCell(row: ScannedRow, index: number, value: string): Edit[] {
  return editsBetween(row.cellText(index), value, 0).flatMap((part) => replaceInCell(row, index, part, part.text));
}

/** Lengthens the row to `width` cells, the last of which holds `value`. */
export function appendCells(row: ScannedRow, width: number, value = ""): Edit[] {
  const { flavor, cells } = row;
  const written = Array.from({ length: width - cells.length }, (_, nth) => {
    const last = cells.length + nth === width - 1;
    return (
      separatorOf(flavor) + writeCell(last ? value : "", flavor, { first: false, last }, flavor.quoteStyle === "all")
    );
  });
  return [insertion(cells.at(-1)?.end ?? row.end, written.join(""))];
}

/** Replaces a part of a cell's text. The cell keeps its quotes, or gains them if the new text needs them. */
export function replaceInCell(row: ScannedRow, index: number, part: Span, text: string): Edit[] {
  const { flavor } = row;
  const cell = row.cells[index];
  if (!cell) return setCell(row, index, text);
  const fitsAsItIs = isQuoted(cell) ? !touchesEscape(cell, part, text, flavor) : staysBare(row, index, part, text);
  if (fitsAsItIs && !(cell.flags & QUOTE_FAULT)) {
    const { start, end } = row.spanOf(cell, part);
    return [{ start, end, text: isQuoted(cell) ? escapeQuotes(text, flavor) : text }];
  }
  return rewriteCell(row, index, cell.text.slice(0, part.start) + text + cell.text.slice(part.end));
}

/** An escape in or beside the change might come to shield a quote, or cease to. */
function touchesEscape(cell: ScannedCell, part: Span, text: string, flavor: Flavor): boolean {
  const escape = escapeOf(flavor);
  const around = cell.text.slice(Math.max(0, part.start - 1), part.end + 1);
  return escape !== "" && (text.includes(escape) || around.includes(escape));
}

/** The middle of a bare data cell needs no quotes as it is. It is not read, or each token of a list would cost the list. */
function staysBare(row: ScannedRow, index: number, part: Span, text: string): boolean {
  const old = row.cellText(index);
  const edge = row.kind === "data" ? old.search(/[^\s\p{Cc}]/u) + EDGE_LENGTH : old.length;
  const [before, after] = [old.slice(0, part.start), old.slice(part.end)];
  // Whatever follows the change may now come first.
  const rest = before.length < edge ? after : after.slice(-edge);
  const value = before.slice(0, edge) + text + rest;
  return !mustQuote(value, row.flavor, placeOf(row, index)) && !hasStrayQuote(value, row.flavor);
}

/** Writes the cell afresh, which also mends its quotes. */
export function rewriteCell(row: ScannedRow, index: number, value: string): Edit[] {
  return row.cells.slice(index, index + 1).map((cell) => ({
    ...spanWithQuotes(cell),
    text: writeCell(value, row.flavor, placeOf(row, index), isQuoted(cell)),
  }));
}

/** Makes one cell of the cells from `first` to `last`, with the delimiters between them as text. */
export function joinCells(row: ScannedRow, first: number, last: number): Edit[] {
  const { cells, flavor } = row;
  const span = { start: cells[first]?.contentStart ?? row.start, end: cells[last]?.contentEnd ?? row.end };
  return [{ ...span, text: writeCell(row.slice(span), flavor, placeOf(row, first)) }];
}

export function replaceToken(row: ScannedRow, index: number, token: Token, value: string, list: ListRules): Edit[] {
  return replaceInCell(row, index, token, escapeItem(value, list));
}

/** Deletes the token and one delimiter beside it. */
export function removeToken(row: ScannedRow, index: number, token: Token, list: ListRules): Edit[] {
  const items = itemsOf(row.cellAt(index), list);
  const nth = lastAtMost(items.length, (at) => items[at]?.start ?? 0, token.start);
  const [before, after] = [items[nth - 1], items[nth + 1]];
  const part = after ? { start: token.start, end: after.start } : { start: before?.end ?? token.start, end: token.end };
  return replaceInCell(row, index, part, "");
}

function itemsOf(cell: ScannedCell, list: ListRules): readonly Span[] {
  const known = itemsOfCell.get(cell);
  if (known?.list === list) return known.items;
  const items = splitList(cell.text, list);
  itemsOfCell.set(cell, { list, items });
  return items;
}

/** New values by a token's text. Null removes the token. */
export type NewTokens = ReadonlyMap<string, string | null>;

/** Replaces or removes every such token of a cell. */
export function replaceTokens(row: ScannedRow, index: number, values: NewTokens, list: ListRules): Edit[] {
  const text = row.cellText(index);
  return changeCell(row, index, applyEdits(text, editsInText(tokenize(text, list), values, list)));
}

/** A removed token takes the delimiter after it along, or the one before it if no token is left to follow. */
function editsInText(tokens: readonly Token[], values: NewTokens, list: ListRules): Edit[] {
  const lastKept = tokens.findLastIndex(({ text }) => values.get(text) !== null);
  return tokens.flatMap(({ start, end, text }, nth) => {
    const value = values.get(text);
    if (value === undefined) return [];
    if (value !== null) return { start, end, text: escapeItem(value, list) };
    if (nth < lastKept) return { start, end: tokens[nth + 1]?.start ?? end, text: "" };
    return { start: tokens[nth - 1]?.end ?? start, end, text: "" };
  });
}

/** The content and its quotes, without the padding around them. */
function spanWithQuotes(cell: ScannedCell): Span {
  if (!isQuoted(cell)) return { start: cell.contentStart, end: cell.contentEnd };
  const end = cell.flags & QUOTE_FAULT ? cell.end : cell.contentEnd + 1;
  return { start: cell.contentStart - 1, end: cell.flags & UNCLOSED_QUOTE ? cell.contentEnd : end };
}

function placeOf(row: ScannedRow, index: number): CellPlace {
  return { first: index === 0, last: index === row.cells.length - 1 };
}

/** Written bare, the value would read back the same, but be reported. */
function hasStrayQuote(value: string, { quote }: Flavor): boolean {
  return quote !== "" && quote !== "'" && value.includes(quote);
}

/** A cell that was not there before, quoted as the file quotes such values. */
export function newCell(value: string, flavor: Flavor, place: CellPlace): string {
  const { quoteStyle, decimal } = flavor;
  const isText = value !== "" && Number.isNaN(readNumber(value, 0, value.length, decimal));
  return writeCell(value, flavor, place, quoteStyle === "all" || (quoteStyle === "nonnumeric" && isText));
}

/** A new row, with its line end. */
export function newRow(values: readonly string[], flavor: Flavor): string {
  const cells = values.map((value, index) => newCell(value, flavor, placeAmong(values.length, index)));
  return cells.join(separatorOf(flavor)) + (flavor.trailingDelimiter ? flavor.delimiter : "") + flavor.lineEnd;
}

/** Gives cells, by their index, new values. The row grows to hold them, and to at least `width` cells. */
export function setCells(row: ScannedRow, values: ReadonlyMap<number, string>, width = 0): Edit[] {
  const { cells, flavor } = row;
  const edits: Edit[] = [];
  for (const [index, value] of values) {
    const cell = cells[index];
    if (value === row.cellText(index)) continue;
    if (!cell) width = Math.max(width, index + 1);
    else if (cell.contentStart < cell.end) edits.push(...setCell(row, index, value));
    // An empty cell without quotes says nothing of how its value should be written.
    else edits.push(insertion(cell.end, newCell(value, flavor, placeAmong(cells.length, index))));
  }
  let added = "";
  for (let index = cells.length; index < width; index++) {
    added += separatorOf(flavor) + newCell(values.get(index) ?? "", flavor, placeAmong(width, index));
  }
  return added ? [...edits, insertion(row.cellAt(cells.length - 1).end, added)] : edits;
}

export function placeAmong(count: number, index: number): CellPlace {
  return { first: index === 0, last: index === count - 1 };
}
