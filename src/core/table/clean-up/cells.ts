/** Plans the clean-ups that give cells new values where they stand: tidy, merge, fill, and rewrite dates or numbers. */
import type { GroupingCursor } from "../../checking/grouping-cursor";
import { DateRewriter } from "../../clean-up/dates";
import { NumberRewriter } from "../../clean-up/numbers";
import type { Left } from "../../clean-up/rewriter";
import { changeCell, setCells } from "../../edits/cell-edits";
import { declaredColumnOf } from "../../layout/columns";
import { type Cleaner, cleanerOf, withReplacements } from "../../rules/clean";
import { tokenize } from "../../rules/tokens";
import type { ScannedRow } from "../../syntax/scanned-row";
import { trimEdges } from "../../text/characters";
import { counted } from "../../text/wording";
import type { CleanUpOf } from "../clean-up-protocol";
import type { Work } from "../work";
import type { Plan, Rows } from "./plan";
import { listOf, replacementsOf } from "./values";

type NewValue = (text: string, index: number) => string | Left;

export function* planTidy(rows: Rows, { columns, steps }: CleanUpOf<"tidy">, plan: Plan): Work {
  const { layout } = rows.document;
  const cleaners = new Map<number, Cleaner | undefined>();
  for (const index of rows.indexesOf(columns)) {
    const field = layout.fields[index];
    const list = yield* listOf(rows.document, index, steps.includes("canonical"));
    cleaners.set(index, cleanerOf({ clean: steps, list, emptyValues: field?.emptyValues }));
    if (list && !field?.list) {
      plan.notes.push(
        `${layout.labelOf(index)} is taken for lists, split at ${list.delimiters.join(" or ")} (a guess).`,
      );
    }
  }
  const tidy: NewValue = (text, index) => cleaners.get(index)?.(text) ?? text;
  const indexes = [...cleaners.keys()];
  yield* rows.each((cursor) => changeRow(cursor, indexes, tidy, plan), plan);
}

export function* planMerge(rows: Rows, { column, byItem, merges }: CleanUpOf<"merge">, plan: Plan): Work {
  const index = rows.indexOf(column);
  const replace = replacementsOf(merges);
  if (replace.size === 0) return;
  const list = yield* listOf(rows.document, index, byItem);
  const merge: NewValue = (text) => {
    if (!list) return replace.get(text) ?? text;
    if (!tokenize(text, list).some((token) => replace.has(token.text))) return text;
    const merged = withReplacements(text, { replace, list });
    return merged === text ? { reason: "the list would split differently" } : merged;
  };
  yield* rows.each((cursor) => changeRow(cursor, [index], merge, plan), plan);
}

export function* planFillEmpty(rows: Rows, { columns, value }: CleanUpOf<"fill">, plan: Plan): Work {
  const indexes = rows.indexesOf(columns);
  const above = new Map<number, string>();
  const fill: NewValue = (text, index) =>
    trimEdges(text) === "" ? (value ?? above.get(index) ?? { reason: "no value above" }) : text;
  yield* rows.all((cursor) => {
    const isIncluded = rows.includes(cursor.row);
    if (!rows.admits(cursor, isIncluded ? plan : undefined)) {
      // Such a row may hold a nearer value, so none is carried past it.
      if (cursor.kind === "data") above.clear();
      return;
    }
    if (isIncluded) changeRow(cursor, indexes, fill, plan);
    for (const index of value === null ? indexes : []) {
      const text = cursor.cellText(index);
      if (trimEdges(text) !== "") above.set(index, text);
    }
  });
}

export function* planRewrite(rows: Rows, action: CleanUpOf<"dates" | "numbers">, plan: Plan): Work {
  const { layout } = rows.document;
  const index = rows.indexOf(action.column);
  const declared = declaredColumnOf(layout, index)?.type;
  const emptyValues = layout.fields[index]?.emptyValues ?? [];
  const isEmpty = (value: string): boolean => value === "" || emptyValues.includes(value);
  const rewriter =
    action.kind === "dates"
      ? new DateRewriter(action, declared?.kind === "date" ? declared : undefined)
      : new NumberRewriter(action, layout);
  // A row that is filtered out is evidence too.
  yield* rows.all((cursor) => {
    const value = rows.admits(cursor) ? trimEdges(cursor.cellText(index)) : "";
    if (!isEmpty(value)) rewriter.survey(value);
  });
  plan.openCell = rewriter.openCell ?? null;
  if (plan.openCell !== null) return;
  if (rewriter.note !== undefined) plan.notes.push(rewriter.note);
  let failing = 0;
  const rewrite: NewValue = (text) => {
    const old = trimEdges(text);
    const value = isEmpty(old) ? old : rewriter.rewrite(old);
    if (typeof value !== "string") return value;
    if (value !== old && declared?.accepts(value, 0, value.length) === false) failing++;
    return text.replace(old, () => value);
  };
  yield* rows.each((cursor) => changeRow(cursor, [index], rewrite, plan), plan);
  if (failing > 0) plan.notes.push(`${counted(failing, "new value")} would break the rules of this column.`);
}

function changeRow(cursor: GroupingCursor, indexes: readonly number[], newValue: NewValue, plan: Plan): void {
  let row: ScannedRow | undefined;
  for (const index of indexes) {
    const text = cursor.cellText(index);
    const value = newValue(text, index);
    if (value === text) continue;
    const place = { row: cursor.row, column: index + 1, before: [text] };
    if (typeof value !== "string") {
      plan.leave(value.reason, () => place);
      continue;
    }
    row ??= cursor.snapshot();
    // An empty cell gets its quotes as a new one does.
    plan.edit(text === "" ? setCells(row, new Map([[index, value]])) : changeCell(row, index, value));
    plan.note(() => ({ ...place, after: [value] }));
  }
}
