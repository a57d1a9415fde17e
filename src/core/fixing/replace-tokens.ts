import type { CheckedRow } from "../checking/checked-row";
import { replaceInCell } from "../edits/cell-edits";
import { applyEdits, type Edit, editsBetween } from "../edits/edit";
import type { TokenReplacement } from "../problems/fix";
import type { ListRules } from "../rules/model";
import type { Token } from "../rules/tokens";
import { escapeItem } from "../values/list";
import { NO_FIX, type RowFix } from "./row-fix";

type NewValues = ReadonlyMap<string, string | null>;

/** Gives what replaces or removes such tokens in a row. It throws if the flavor cannot write a new value. */
export function tokenReplacer(replacements: readonly TokenReplacement[]): (row: CheckedRow) => RowFix {
  const byColumn = new Map<number, Map<string, string | null>>();
  for (const { index, text, value } of replacements.toSorted((a, b) => a.index - b.index)) {
    byColumn.set(index, (byColumn.get(index) ?? new Map<string, string | null>()).set(text, value));
  }
  return (checked) => {
    const indexes = new Set(checked.verdict.missing.map(({ index }) => index));
    const fixes = [...byColumn].flatMap(([index, values]) =>
      indexes.has(index) ? replaceInColumn(checked, index, values) : [],
    );
    return { edits: fixes.flatMap(({ edits }) => edits), count: fixes.reduce((sum, { count }) => sum + count, 0) };
  };
}

function replaceInColumn(checked: CheckedRow, index: number, values: NewValues): RowFix {
  const list = checked.fieldAt(index)?.list;
  const tokens = checked.tokensAt(index) ?? [];
  const count = tokens.filter(({ text }) => values.has(text)).length;
  if (!list || count === 0) return NO_FIX;
  const text = checked.row.cellText(index);
  const changes = editsBetween(text, applyEdits(text, editsInText(tokens, values, list)), 0);
  return { edits: changes.flatMap((change) => replaceInCell(checked.row, index, change, change.text)), count };
}

/** A removed token takes the delimiter after it along, or the one before it if no token is left to follow. */
function editsInText(tokens: readonly Token[], values: NewValues, list: ListRules): Edit[] {
  const lastKept = tokens.findLastIndex(({ text }) => values.get(text) !== null);
  return tokens.flatMap(({ start, end, text }, nth) => {
    const value = values.get(text);
    if (value === undefined) return [];
    if (value !== null) return { start, end, text: escapeItem(value, list) };
    if (nth < lastKept) return { start, end: tokens[nth + 1]?.start ?? end, text: "" };
    return { start: tokens[nth - 1]?.end ?? start, end, text: "" };
  });
}
