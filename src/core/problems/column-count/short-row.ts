/** `column-count` for a short row. It may lack cells anywhere, hold several in one, or be a part of a split row. */
import { appendCells } from "../../edits/cell-edits";
import { insertEmptyCells, splitCell } from "../../edits/structure-edits";
import { QUOTE_FAULT } from "../../syntax/cell-flags";
import { COMMON_DELIMITERS } from "../../syntax/flavor";
import { cursorOver, type RowCursor } from "../../syntax/row-cursor";
import type { ScannedRow } from "../../syntax/scanned-row";
import { trimEdges } from "../../text/characters";
import { counted, makeVisible, quoteValue } from "../../text/wording";
import type { CheckContext, Description, Finding, RowContext } from "../finding";
import { type Fix, type FixContext, offerEdit } from "../fix";
import { firstLineOf } from "../places";
import {
  describeOnNeed,
  MAX_WEIGHED_COLUMNS,
  rangeSums,
  rankReadings,
  readingFixes,
  type RowReading,
  widthMessage,
  widthSeverity,
} from "./readings";
import { isLikelySplit, joinFixes, neighbourJoinFixes, splitHint } from "./split-row";

const WIDE_TABLE = 4;
const COMMON_DELIMITER = new RegExp(`[${COMMON_DELIMITERS.join("")}]`);

export function shortRow(cursor: RowCursor, context: CheckContext): Finding {
  const severity = widthSeverity(context.layout);
  return {
    code: "column-count",
    severity,
    index: -1,
    // A warning must not stand for errors.
    explainsFrom: () => (severity === "error" ? firstShiftedColumn(cursor.snapshot(), context) : Infinity),
    describe: (rowContext) => describe(rowContext, context),
  };
}

/** Where the cells start that stand in the wrong columns, if there is a sign of that. */
function firstShiftedColumn(row: ScannedRow, context: CheckContext): number {
  const { fit, layout, group } = context;
  if (group?.kind === "split-row" && isLikelySplit(group.rows, context)) return -1;
  // In a wide table a lone cell is no record, so listing all that it lacks would not help.
  if (row.cells.length === 1 && layout.width >= WIDE_TABLE) return 0;
  const asItStands = fit.countMisfits(textsOf(row));
  const readings = otherReadings(row, context);
  const fewest = Math.min(asItStands, ...readings.map(({ misfits }) => misfits));
  const endsRight = fit.confirms(layout.width - 1, row.cellText(row.cells.length - 1));
  if (fewest === asItStands && !endsRight && !readings.some(({ isEvident }) => isEvident)) return Infinity;
  return Math.min(
    ...readings.filter(({ misfits, isEvident }) => misfits === fewest || isEvident).map(({ index }) => index),
  );
}

function describe(rowContext: RowContext, context: CheckContext): Description {
  const { row } = rowContext;
  return describeOnNeed(
    firstLineOf(row, row),
    () => weigh(rowContext, context),
    () => safePadding(row, context),
  );
}

function weigh(rowContext: RowContext, context: CheckContext): Omit<Description, "span"> {
  const { row } = rowContext;
  const parts = context.group?.kind === "split-row" ? context.group.rows : undefined;
  const padding = paddingOf(row, context);
  const others = otherReadings(row, context);
  // At the very end of the file, the likeliest cause is that the rest never came.
  const isCutOff =
    row.end === row.next && others.every(({ misfits, isEvident }) => misfits >= padding.misfits && !isEvident);
  // A reading that fits worse than padding does is not worth a place in the menu.
  const { ranked, best } = rankReadings([
    padding,
    ...others.filter(({ misfits, isEvident }) => isEvident === true || misfits <= padding.misfits),
  ]);
  const offered = ranked.includes(padding) ? ranked : [...ranked, padding];

  if (parts && isLikelySplit(parts, context, true)) {
    const fixes = (): Fix[] => [...joinFixes(parts, context, true), ...readingFixes(offered, undefined)];
    return { message: widthMessage(rowContext, splitHint(parts)), fixes };
  }
  // What is left of less than half a row may fit many places by chance.
  const isShifted = best?.misfits === 0 && padding.misfits > 0 && 2 * row.cells.length >= rowContext.layout.width;
  const hint = isCutOff ? "The file may be cut off here." : isShifted || best?.isEvident ? best.hint?.() : "";
  const fixes = (fixContext: FixContext): Fix[] => {
    const safe = safePadding(row, context);
    if (safe.length > 0) return safe;
    const joins = parts ? joinFixes(parts, context, false) : neighbourJoinFixes(row, context, fixContext);
    if (row.cells.length === 1 && !others.some(({ isEvident }) => isEvident)) {
      // A lone cell is more often the end of the row above, or a note, than a record.
      return [...joins, ...readingFixes(offered, undefined)];
    }
    const preferred = isCutOff || parts ? undefined : ranked[0] === padding ? padding : best;
    return [...readingFixes(offered, preferred), ...joins];
  };
  return { message: widthMessage(rowContext, hint), fixes };
}

/** Only if the file's writer leaves out empty last cells by habit. In any other file, a short row has lost something. */
function safePadding(row: ScannedRow, context: CheckContext): Fix[] {
  const { fit, layout, group } = context;
  const filled = filledLength(row);
  if (group || row.end === row.next || filled < 2 || layout.width > MAX_WEIGHED_COLUMNS) return [];
  if (row.cells.some(({ flags }) => flags & QUOTE_FAULT)) return [];
  if (filled < row.cells.length || filled < fit.firstOmitted || !fit.isPlainTable) return [];
  const padding = paddingOf(row, context);
  if (padding.misfits > 0 || otherReadings(row, context).some(({ misfits, isEvident }) => misfits === 0 || isEvident))
    return [];
  return offerEdit(padding.title(), "safe", () => padding.edits());
}

function paddingOf(row: ScannedRow, { fit, layout: { width } }: CheckContext): RowReading {
  const texts = textsOf(row).slice(0, MAX_WEIGHED_COLUMNS);
  return {
    index: row.cells.length,
    misfits: fit.countMisfits(texts),
    cost: () => texts.reduce((sum, text, index) => sum + fit.cost(index, text), 0),
    title: () => `Pad the row with ${counted(width - row.cells.length, "empty cell")}`,
    edits: () => appendCells(row, width),
  };
}

/** The readings that move a cell: a gap before it, or a cell before it that is really several. */
function otherReadings(row: ScannedRow, { fit, layout }: CheckContext): RowReading[] {
  if (layout.width > MAX_WEIGHED_COLUMNS) return [];
  const texts = textsOf(row);
  const { length } = texts;
  const lacking = layout.width - length;
  const sums = (score: (index: number, text: string) => number): ((gap: number, next: number) => number) => {
    const inPlace = rangeSums(length, (index) => score(index, texts[index] ?? ""));
    const moved = rangeSums(length, (index) => score(index + lacking, texts[index] ?? ""));
    return (gap, next) => inPlace(0, gap) + moved(next, length);
  };
  const misfitsAround = sums((index, text) => Number(fit.isMisfit(index, text)));
  const costAround = sums((index, text) => fit.cost(index, text));
  const label = (index: number): string => makeVisible(layout.labelOf(index));

  return texts.flatMap((text, index): RowReading[] => {
    // A gap before an empty cell gives the same row as a gap after it.
    if (trimEdges(text) === "") return [];
    const columns = (): string => (lacking === 1 ? label(index) : `${label(index)} to ${label(index + lacking - 1)}`);
    const gap: RowReading = {
      index,
      misfits: misfitsAround(index, index),
      cost: () => costAround(index, index),
      title: () => `Insert ${lacking === 1 ? "an empty cell" : counted(lacking, "empty cell")} for ${columns()}`,
      hint: () => `It seems to lack ${columns()}.`,
      edits: () => insertEmptyCells(row, index, lacking),
    };
    const ownDelimiters = layout.fields[index]?.list?.delimiters ?? [];
    const found = splitsOf(row, text, lacking + 1);
    const splits = found
      .filter(({ delimiter }) => lacking > 1 || !ownDelimiters.includes(delimiter))
      .map(({ delimiter, values }): RowReading => {
        const misfits = values.filter((value, nth) => fit.isMisfit(index + nth, value)).length;
        return {
          index,
          // Just the lacking number of delimiters is unlikely to be chance, unless it is one in a cell that fits.
          isEvident: lacking > 1 || (length === 1 && misfits === 0),
          misfits: misfitsAround(index, index + 1) + misfits,
          cost: () =>
            costAround(index, index + 1) +
            (lacking > 1 ? misfits / lacking - 1 : 3 * misfits + (fit.cost(index, text) > 0.5 ? -1 : 1)),
          title: () => `Split ${quoteValue(text)} at ${quoteValue(delimiter)}`,
          hint: () => `${quoteValue(text)} seems to be ${counted(values.length, "cell")}.`,
          edits: () => splitCell(row, index, values),
        };
      });
    return [gap, ...splits];
  });
}

/** The ways in which a cell's text is `count` cells: with another delimiter, or with the file's own inside quotes. */
function splitsOf({ flavor }: ScannedRow, text: string, count: number): { delimiter: string; values: string[] }[] {
  if (!COMMON_DELIMITER.test(text) && !text.includes(flavor.delimiter)) return [];
  return [...new Set([flavor.delimiter, ...COMMON_DELIMITERS])].flatMap((delimiter) => {
    if (text.split(delimiter, count).length < count) return [];
    const cursor = cursorOver(text, { ...flavor, delimiter, header: 1, trailingDelimiter: false }, count);
    const isOneRow = cursor.next() && cursor.scanner.end === text.length;
    return isOneRow && cursor.scanner.count === count ? { delimiter, values: cursor.cellTexts() } : [];
  });
}

function textsOf({ cells }: ScannedRow): string[] {
  return cells.map(({ text }) => text);
}

function filledLength({ cells }: ScannedRow): number {
  return cells.findLastIndex(({ text }) => trimEdges(text) !== "") + 1;
}
