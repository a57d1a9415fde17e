/** `column-count` for short rows that together are one: a line break that lacks quotes has cut a cell in two. */
import { applyEdits, type Edit, shiftEdits } from "../../edits/edit";
import { joinRows, joinRowsInQuotes } from "../../edits/structure-edits";
import { QUOTE_FAULT } from "../../syntax/cell-flags";
import type { Flavor } from "../../syntax/flavor";
import { cursorOver, type RowCursor, SHORT_ROW_LOOKAHEAD } from "../../syntax/row-cursor";
import { isQuoted, type ScannedCell, type ScannedRow } from "../../syntax/scanned-row";
import { formatCount } from "../../text/wording";
import type { CheckContext, RowGroup } from "../finding";
import { type EditFix, type FixContext, offerEdit } from "../fix";
import { MAX_WEIGHED_COLUMNS } from "./readings";

const MAX_PARTS = 20;

interface Join {
  /** What takes the place of each line end. */
  readonly glue: string;
  readonly edits: Edit[];
  readonly texts: readonly string[];
  readonly misfits: number;
}

/** The cursor's short row and the short rows after it, if they make one row that fits no worse than they do. */
export function findSplitRow(cursor: RowCursor, context: CheckContext): RowGroup | undefined {
  const { width } = context.layout;
  if (cursor.kind !== "data" || cursor.scanner.rowFlags & QUOTE_FAULT || width > MAX_WEIGHED_COLUMNS) return undefined;
  const text = cursor.textAhead();
  // Most short rows are followed by a line with too many cells, which shows without a scan.
  const nextCells = leadingCells(text, cursor.flavor);
  if (cursor.scanner.count + nextCells - Number(cursor.flavor.trailingDelimiter) > width + 1) return undefined;
  const ahead = cursorOver(text, cursor.flavor, width, cursor.following);
  const rest: ScannedRow[] = [];
  let cells = cursor.scanner.count;
  while (rest.length < MAX_PARTS && ahead.next()) {
    const { count, rowFlags } = ahead.scanner;
    const isCutShort = text.length === SHORT_ROW_LOOKAHEAD && ahead.scanner.next === text.length;
    // Any lone cell and a whole row add up to a row. That is a sign only if the row lacks its first value.
    const isWhole = count >= width && ahead.cellText(0) !== "";
    if (isCutShort || isWhole || rowFlags & QUOTE_FAULT || (ahead.kind !== "data" && ahead.kind !== "blank")) break;
    cells += count - 1;
    if (cells > width) break;
    rest.push(ahead.snapshot());
    // One cell short, the line break may stand where a delimiter did.
    const isEmptyLine = ahead.kind === "blank" && count === 1;
    if (isEmptyLine || (cells < width && (cells < width - 1 || rest.length > 1))) continue;
    const rows = [cursor.snapshot(), ...rest];
    // Where short rows are no habit, parts that add up exactly outweigh one cell that is unlike its column.
    const leeway = cells < width ? -1 : Number(context.fit.firstOmitted === width && count < width);
    const allowed = misfitsApart(rows, context) + leeway;
    if (hasJoin(rows, context, allowed, cells === width)) {
      return { kind: "split-row", rows, start: cursor.base + cursor.start, end: ahead.nextOffset };
    }
    if (cells === width) break;
  }
  return undefined;
}

/** Whether the rows fit better as one. With `finely`, the look of their cells may settle a tie. */
export function isLikelySplit(rows: readonly ScannedRow[], context: CheckContext, finely = false): boolean {
  const [best] = joinsOf(rows, context);
  if (!best) return false;
  if (best.misfits < misfitsApart(rows, context)) return true;
  const { fields } = context.layout;
  const lacksRequired = (texts: readonly string[]): boolean =>
    fields.some((field, index) => field?.required && !texts[index]);
  if (!lacksRequired(best.texts) && rows.some(({ cells }) => lacksRequired(cells.map(textOf)))) return true;
  const costApart = rows.reduce((sum, { cells }) => sum + costOf(cells.map(textOf), context), 0);
  return finely && costOf(best.texts, context) < costApart - 0.5;
}

export function splitHint(rows: readonly ScannedRow[]): string {
  const first = rows[0];
  const isLoneCr = first?.source.endsWith("\r") === true && first.flavor.lineEnd !== "\r";
  return `Rows ${numbersOf(rows)} seem to be one, split by ${isLoneCr ? "a lone CR" : "a line break"}.`;
}

/** One fix for each thing that the line break may stand for. */
export function joinFixes(rows: readonly ScannedRow[], context: CheckContext, isLikely: boolean): EditFix[] {
  const opening = `Join rows ${numbersOf(rows)}`;
  const joins = joinsOf(rows, context);
  const fixes = joins.flatMap(({ glue, edits }, nth) => {
    const how = glue === "" ? "" : glue === " " ? " with a space" : " with a delimiter";
    return offerEdit(opening + how, isLikely && nth === 0 ? "likely" : "possible", () => edits);
  });
  if (!joins.some(({ glue }) => glue === "") || bordersOf(rows).flat().some(isQuoted)) return fixes;
  return [...fixes, ...offerEdit(`${opening}, keeping the line break`, "possible", () => joinRowsInQuotes(rows))];
}

/** A break in a row's last or first cell leaves one whole row and one lone cell, which only a document can tell. */
export function neighbourJoinFixes(row: ScannedRow, context: CheckContext, document: FixContext): EditFix[] {
  const [above, below] = [document.rowAt?.(row.number - 1), document.rowAt?.(row.number + 1)];
  const pairs = [above?.kind === "data" ? [above, row] : [], below?.kind === "data" ? [row, below] : []];
  return pairs
    .flatMap((rows) =>
      joinsOf(rows, context)
        .slice(0, 1)
        .map(({ misfits }) => ({ rows, misfits })),
    )
    .filter(({ rows, misfits }) => misfits <= misfitsApart(rows, context))
    .sort((a, b) => a.misfits - b.misfits)
    .flatMap(({ rows }) => joinFixes(rows, context, false));
}

/** The joins that give a row of the right width, those with the fewest misfits first. */
function joinsOf(rows: readonly ScannedRow[], context: CheckContext): Join[] {
  const joins = gluesOf(rows, context.layout.flavor).flatMap((glue) => {
    const texts = joinedTexts(glue, rows, context);
    return texts ? { glue, edits: joinRows(rows, glue), texts, misfits: context.fit.countMisfits(texts) } : [];
  });
  return joins.sort((a, b) => a.misfits - b.misfits);
}

/** Whether one of those has at most so many misfits. It may run for every row, so it stops as early as it can. */
function hasJoin(rows: readonly ScannedRow[], context: CheckContext, allowed: number, addsUp: boolean): boolean {
  const { flavor } = context.layout;
  const fits = (glue: string): boolean => {
    // Where the parts add up, a delimiter between them makes a cell too many. Only spaces may merge.
    if (addsUp && glue === flavor.delimiter && glue !== " ") return false;
    let misfits = 0;
    const isTolerable = (text: string, index: number): boolean =>
      !context.fit.isMisfit(index, text) || ++misfits <= allowed;
    return joinedTexts(glue, rows, context)?.every(isTolerable) ?? false;
  };
  return allowed >= 0 && gluesOf(rows, flavor).some(fits);
}

function gluesOf(rows: readonly ScannedRow[], { delimiter }: Flavor): string[] {
  const borders = bordersOf(rows);
  if (borders.some(([left, right]) => isQuoted(left) && isQuoted(right))) return [delimiter];
  const cutsWords = borders.some(([left, right]) => /\S$/.test(left.text) && /^\S/.test(right.text));
  return [...new Set([...(cutsWords ? [" "] : []), "", delimiter])];
}

/** The cells of the joined row, if it has the right width. */
function joinedTexts(glue: string, rows: readonly ScannedRow[], { layout }: CheckContext): string[] | undefined {
  const [first] = rows;
  if (!first) return undefined;
  const { flavor, width } = layout;
  const edits = joinRows(rows, glue);
  const joined = applyEdits(rows.map(({ source }) => source).join(""), shiftEdits(edits, -first.start));
  const cursor = cursorOver(joined, { ...flavor, header: false, footer: false }, width);
  if (!cursor.next() || cursor.scanner.count !== width || cursor.scanner.rowFlags & QUOTE_FAULT) return undefined;
  return cursor.cellTexts();
}

/** The cells on either side of each line break, empty lines aside. */
function bordersOf(rows: readonly ScannedRow[]): [ScannedCell, ScannedCell][] {
  const filled = rows.filter(({ start, end }) => start < end);
  return filled.flatMap((row, nth): [ScannedCell, ScannedCell][] => {
    const next = filled[nth + 1];
    return next ? [[row.cellAt(row.cells.length - 1), next.cellAt(0)]] : [];
  });
}

/** How many cells the text's first line has before its first quote. */
function leadingCells(text: string, { delimiter, quote }: Flavor): number {
  let count = 1;
  for (let at = 0; at < text.length; at++) {
    const character = text.charAt(at);
    if (character === "\n" || character === "\r" || character === quote) break;
    if (character === delimiter) count++;
  }
  return delimiter === " " ? 1 : count;
}

function misfitsApart(rows: readonly ScannedRow[], { fit }: CheckContext): number {
  return rows.reduce((sum, { cells }) => sum + fit.countMisfits(cells.map(textOf)), 0);
}

function costOf(texts: readonly string[], { fit }: CheckContext): number {
  return texts.reduce((sum, text, index) => sum + fit.cost(index, text), 0);
}

function textOf({ text }: ScannedCell): string {
  return text;
}

function numbersOf(rows: readonly ScannedRow[]): string {
  const first = rows[0]?.number ?? 0;
  return `${formatCount(first)} ${rows.length === 2 ? "and" : "to"} ${formatCount(first + rows.length - 1)}`;
}
