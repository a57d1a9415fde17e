/** Rewrites a column throughout a file, a row at a time: some of its tokens, or all its values. */
import type { CheckedRow } from "../checking/checked-row";
import { type NewTokens, replaceInCell, replaceTokens } from "../edits/cell-edits";
import type { ColumnRewrite, TokenReplacement } from "../problems/fix";
import { trimmedEnd, trimmedStart } from "../text/characters";
import { NO_FIX, type RowFix } from "./fix-rows";

/** Gives what replaces or removes such tokens in a row. It throws if the flavor cannot write a new value. */
export function tokenReplacer(replacements: readonly TokenReplacement[]): (row: CheckedRow) => RowFix {
  const byColumn = new Map<number, Map<string, string | null>>();
  for (const { index, text, value } of replacements.toSorted((a, b) => a.index - b.index)) {
    byColumn.set(index, (byColumn.get(index) ?? new Map<string, string | null>()).set(text, value));
  }
  return (checked) => {
    const indexes = new Set(checked.result.missing.map(({ index }) => index));
    const fixes = [...byColumn].flatMap(([index, values]) =>
      indexes.has(index) ? replaceInColumn(checked, index, values) : [],
    );
    return { edits: fixes.flatMap(({ edits }) => edits), count: fixes.reduce((sum, { count }) => sum + count, 0) };
  };
}

function replaceInColumn(checked: CheckedRow, index: number, values: NewTokens): RowFix {
  const list = checked.fieldAt(index)?.list;
  const tokens = checked.tokensAt(index) ?? [];
  const count = tokens.filter(({ text }) => values.has(text)).length;
  if (!list || count === 0) return NO_FIX;
  return { edits: replaceTokens(checked.row, index, values, list), count };
}

/** Leaves a row whose cells may not stand in their columns. Throws if the flavor cannot write the new value. */
export function convertCell({ row, layout, result }: CheckedRow, conversion: ColumnRewrite): RowFix {
  if (row.kind !== "data" || result.skip || row.cells.length !== layout.width) return NO_FIX;
  const text = row.cellText(conversion.index);
  const start = trimmedStart(text, 0, text.length);
  const end = trimmedEnd(text, start, text.length);
  const old = text.slice(start, end);
  const value = old === "" ? undefined : conversion.convert(old);
  if (value === undefined || value === old) return NO_FIX;
  return { edits: replaceInCell(row, conversion.index, { start, end }, value), count: 1 };
}
