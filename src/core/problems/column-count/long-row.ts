/** `column-count` for a long row. A cell may hold a bare delimiter or lack its opening quote, or empty ones slipped in. */
import { joinCells } from "../../edits/cell-edits";
import { insertion } from "../../edits/edit";
import { removeCells } from "../../edits/structure-edits";
import { QUOTE_FAULT, QUOTED } from "../../syntax/cell-flags";
import type { RowCursor } from "../../syntax/row-cursor";
import { isQuoted, type ScannedRow } from "../../syntax/scanned-row";
import type { Scanner } from "../../syntax/scanner";
import { trimEdges } from "../../text/characters";
import { counted, makeVisible, quoteValue } from "../../text/wording";
import { looksLikeNumber } from "../../values/lenient-number";
import type { CheckContext, Description, Finding, RowContext } from "../finding";
import { editFix, type Fix } from "../fix";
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

/** Past this, a long row is no matter of one cell without quotes. */
const MAX_EXTRA_CELLS = 50;
/** Behind empty extra cells, shifts of up to this many columns are looked for. */
const MAX_HIDDEN_SHIFT = 4;

interface LongReading extends RowReading {
  /** How many cells would be empty in columns that other rows always fill. */
  readonly gaps: number;
}

export function longRow(cursor: RowCursor, context: CheckContext): Finding {
  const { scanner } = cursor;
  const { layout } = context;
  const finding = { code: "column-count", severity: widthSeverity(layout), index: -1 };
  if (hasOnlyEmptyExtras(scanner, layout.width)) {
    return { ...finding, severity: "warning", describe: (rowContext) => describeEmptyExtras(rowContext, context) };
  }
  const first = unopenedQuoteIndex(scanner, layout.width);
  if (first >= 0)
    return { ...finding, explainsFrom: () => first, describe: (rowContext) => describeUnopened(rowContext, first) };
  return {
    ...finding,
    explainsFrom: () => firstShiftedColumn(cursor.snapshot(), context),
    describe: (rowContext) => describe(rowContext, context),
  };
}

/** The cell that lacks its opening quote, if that alone makes the row too long; else -1. */
export function unopenedQuoteIndex(scanner: Scanner, width: number): number {
  if (scanner.count <= width || hasOnlyEmptyExtras(scanner, width)) return -1;
  const flags = scanner.allFlags();
  const isFaulty = (own: number): boolean => (own & QUOTE_FAULT) !== 0;
  const last = flags.findIndex(isFaulty);
  const first = last - (scanner.count - width);
  if (first < 0 || flags.findLastIndex(isFaulty) !== last) return -1;
  const text = scanner.cellText(last);
  const endsInOnlyQuote = text.indexOf(scanner.flavor.quote) === text.length - 1;
  return endsInOnlyQuote && flags.slice(first, last + 1).every((own) => (own & QUOTED) === 0) ? first : -1;
}

function hasOnlyEmptyExtras(scanner: Scanner, width: number): boolean {
  for (let index = width; index < scanner.count; index++) if (trimEdges(scanner.cellText(index)) !== "") return false;
  return true;
}

function firstShiftedColumn(row: ScannedRow, context: CheckContext): number {
  const readings = readingsOf(row, context, row.cells.length - context.layout.width);
  const fewest = Math.min(...readings.map(({ misfits }) => misfits));
  if (fewest >= context.fit.countMisfits(row.cells.map(({ text }) => text))) return Infinity;
  return Math.min(...readings.filter(({ misfits }) => misfits === fewest).map(({ index }) => index));
}

function describe(rowContext: RowContext, context: CheckContext): Description {
  const { row, layout } = rowContext;
  return describeOnNeed(firstLineOf(row, { start: row.cellAt(layout.width - 1).end + 1, end: row.end }), () => {
    const { ranked, best } = rankReadings(readingsOf(row, context, row.cells.length - layout.width));
    return { message: widthMessage(rowContext, best?.hint?.()), fixes: () => readingFixes(ranked, best) };
  });
}

function describeUnopened(rowContext: RowContext, first: number): Description {
  const { row, layout } = rowContext;
  const last = first + row.cells.length - layout.width;
  const span = { start: row.cellAt(first).contentStart, end: row.cellAt(last).contentEnd };
  return {
    message: widthMessage(rowContext, `${quoteValue(row.slice(span).slice(0, -1))} seems to lack its opening quote.`),
    span,
    fixes: () => [editFix("Add the opening quote", "likely", [insertion(span.start, row.flavor.quote)])],
  };
}

/** The extra cells may be the row's own empty last ones, pushed out by a shift that dropping them would hide. */
function describeEmptyExtras(rowContext: RowContext, context: CheckContext): Description {
  const { row, layout } = rowContext;
  const { fit } = context;
  const { width } = layout;
  const extra = row.cells.length - width;
  const fixes = (): Fix[] => {
    const texts = row.cells.slice(0, Math.min(width, MAX_WEIGHED_COLUMNS)).map(({ text }) => text);
    const gaps = texts.filter((text, index) => fit.isGap(index, text)).length;
    const drop: LongReading = {
      index: width,
      gaps,
      misfits: fit.countMisfits(texts),
      cost: () => texts.reduce((sum, text, index) => sum + fit.cost(index, text), 0),
      title: () => `Drop ${counted(extra, "empty extra cell")}`,
      edits: () => removeCells(row, width, extra),
    };
    const shifts = Array.from({ length: Math.min(extra, MAX_HIDDEN_SHIFT) }, (_, nth) => nth + 1);
    const rivals = shifts
      .flatMap((shift) => readingsOf(row, context, shift))
      .filter((reading) => reading.misfits + reading.gaps <= drop.misfits + drop.gaps);
    const isSound =
      !context.group && width <= MAX_WEIGHED_COLUMNS && !row.cells.some(({ flags }) => flags & QUOTE_FAULT);
    if (isSound && fit.isPlainTable && drop.misfits + drop.gaps === 0 && rivals.length === 0)
      return [editFix(drop.title(), "safe", drop.edits())];
    const { ranked, best } = rankReadings([drop, ...rivals]);
    return readingFixes(ranked.includes(drop) ? ranked : [...ranked, drop], ranked[0] === drop ? drop : best);
  };
  return {
    message: widthMessage(rowContext, `The extra ${extra === 1 ? "one is" : "ones are"} empty.`),
    span: { start: row.cellAt(width - 1).end, end: row.cellAt(row.cells.length - 1).end },
    fixes,
  };
}

/** The readings in which the cells from some column on stand `shift` columns too far right. */
function readingsOf(row: ScannedRow, { fit, layout }: CheckContext, shift: number): LongReading[] {
  const { width } = layout;
  if (shift > MAX_EXTRA_CELLS || width > MAX_WEIGHED_COLUMNS) return [];
  const sums = (score: (index: number, text: string) => number): ((end: number, next: number) => number) => {
    const inPlace = rangeSums(width, (index) => score(index, row.cellText(index)));
    const moved = rangeSums(width, (index) => score(index, row.cellText(index + shift)));
    return (end, next) => inPlace(0, end) + moved(next, width);
  };
  const misfitsAround = sums((index, text) => Number(fit.isMisfit(index, text)));
  const gapsAround = sums((index, text) => Number(fit.isGap(index, text)));
  const costAround = sums((index, text) => fit.cost(index, text));
  const isEmpty = ({ text }: { text: string }): boolean => trimEdges(text) === "";
  const leftOver = row.cells.length - width - shift;
  const dropsLeftOver = leftOver > 0 ? removeCells(row, width + shift, leftOver) : [];
  const label = (index: number): string => makeVisible(layout.labelOf(index));

  return Array.from({ length: width }, (_, index): LongReading[] => {
    const parts = row.cells.slice(index, index + shift + 1);
    const last = row.cellAt(index + shift);
    if (isEmpty(last)) return [];
    if (parts.slice(0, -1).every(isEmpty)) {
      const cells = shift === 1 ? "the empty cell" : `the ${counted(shift, "empty cell")}`;
      return [
        {
          index,
          misfits: misfitsAround(index, index),
          gaps: gapsAround(index, index),
          cost: () => costAround(index, index),
          title: () => `Remove ${cells} before ${quoteValue(last.text)}`,
          hint: () => `A delimiter before ${quoteValue(last.text)} may be doubled.`,
          edits: () => [...removeCells(row, index, shift), ...dropsLeftOver],
        },
      ];
    }
    if (parts.some(isQuoted)) return [];
    const joined = row.slice({ start: row.cellAt(index).contentStart, end: last.contentEnd });
    const isNumber = fit.holdsNumbers(index) && !/\s/.test(joined) && looksLikeNumber(joined);
    const isProse = !layout.flavor.spaceAfterDelimiter && parts.slice(1).every(({ text }) => text.startsWith(" "));
    const own = isNumber ? -0.25 : (fit.isMisfit(index, joined) ? 2.5 : 0.5) - (isProse ? 1 : 0);
    return [
      {
        index,
        misfits: misfitsAround(index, index + 1) + Number(!isNumber && fit.isMisfit(index, joined)),
        // A cell that so plainly was one outweighs a column that merely has no empty cell in the first rows.
        gaps: isNumber || isProse ? 0 : gapsAround(index, index + 1),
        cost: () => costAround(index, index + 1) + own,
        title: () => `Quote ${quoteValue(joined)} as one cell of ${label(index)}`,
        hint: () => `${quoteValue(joined)} may need quotes.`,
        edits: () => [...joinCells(row, index, index + shift), ...dropsLeftOver],
      },
    ];
  }).flat();
}
