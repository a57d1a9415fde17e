/** Arithmetic on a selection of one or more ranges, which may overlap. The page and the host both use it. */
import type { CellSelection, Positions } from "../protocol";

export function rangesOf<Range extends { readonly more?: readonly Range[] }>(selection: Range): Range[] {
  return [selection, ...(selection.more ?? [])];
}

/** The selected positions as ranges that ascend and do not touch. */
export function spansOf(selection: Positions): Positions[] {
  const spans: { top: number; bottom: number }[] = [];
  for (const { top, bottom } of rangesOf(selection).sort((a, b) => a.top - b.top)) {
    const last = spans.at(-1);
    if (last && top <= last.bottom + 1) last.bottom = Math.max(last.bottom, bottom);
    else spans.push({ top, bottom });
  }
  return spans;
}

export function bottomOf(selection: Positions): number {
  return Math.max(...rangesOf(selection).map(({ bottom }) => bottom));
}

export function rowCountOf(selection: Positions): number {
  return spansOf(selection).reduce((sum, { top, bottom }) => sum + bottom - top + 1, 0);
}

export function rangesAt(selection: CellSelection, position: number): CellSelection[] {
  return rangesOf(selection).filter(({ top, bottom }) => position >= top && position <= bottom);
}

/** The columns of all these ranges, ascending. */
export function columnsOf(ranges: readonly CellSelection[]): readonly number[] {
  if (ranges.length === 1) return ranges[0]?.columns ?? [];
  return [...new Set(ranges.flatMap(({ columns }) => columns))].sort((a, b) => a - b);
}

/** The selected columns in one of the selected rows. */
export function columnsAt(selection: CellSelection, position: number): readonly number[] {
  return selection.more ? columnsOf(rangesAt(selection, position)) : selection.columns;
}
