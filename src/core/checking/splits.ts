import type { Split } from "../problems/column-count";

/** Past these, a long row is no matter of one unquoted cell. */
const MOST_EXTRA_CELLS = 50;
const MOST_COLUMNS = 2000;

export interface LongRow {
  readonly cells: readonly { readonly text: string; readonly isBare: boolean }[];
  readonly width: number;
  readonly delimiter: string;
  /** Whether the text would be right in that column, as far as that is known. */
  fits(index: number, text: string): boolean;
  isNumeric(index: number): boolean;
}

export interface RankedSplit extends Split {
  /** How many of the other cells would still not fit. */
  readonly misfits: number;
}

/** The columns whose cell may have been split by bare delimiters, the likeliest first. */
export function rankSplits(row: LongRow): RankedSplit[] {
  const { cells, width } = row;
  const extra = cells.length - width;
  if (extra > MOST_EXTRA_CELLS || width > MOST_COLUMNS) return [];
  const misfit = (index: number, shift: number): number => (row.fits(index, cells[index + shift]?.text ?? "") ? 0 : 1);

  // Cells before the split stand in their own columns, and those after it `extra` columns too far.
  let before = 0;
  let after = 0;
  for (let index = 0; index < width; index++) after += misfit(index, extra);
  const splits: RankedSplit[] = [];
  for (let index = 0; index < width; index++) {
    after -= misfit(index, extra);
    const parts = cells.slice(index, index + extra + 1);
    const misfits = before + after;
    if (parts.every(({ isBare }) => isBare))
      splits.push({ index, misfits, cost: misfits + costOfJoining(row, index, parts) });
    before += misfit(index, 0);
  }
  return splits.sort((a, b) => a.cost - b.cost);
}

/** Less than one misfit either way, so it only settles what the other cells leave open. */
function costOfJoining(row: LongRow, index: number, parts: LongRow["cells"]): number {
  const texts = parts.map(({ text }) => text);
  const joined = texts.join(row.delimiter);
  if (row.isNumeric(index) && /^[-+]?\d+(?:,\d+)+(?:\.\d+)?$/.test(joined)) return -0.25;
  const readsLikeProse = texts.slice(1).every((text) => text.startsWith(" "));
  return (row.fits(index, joined) ? 0 : 0.9) - (readsLikeProse ? 0.5 : 0);
}
