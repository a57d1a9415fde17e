/** Plans the clean-ups that remove rows: duplicates, and blank rows. */
import type { GroupingCursor } from "../../checking/grouping-cursor";
import { Mark } from "../../document/block";
import { markOf } from "../../document/marked-rows";
import { formatCount } from "../../text/wording";
import type { TableChange } from "../changes/change";
import { planDeleteRanges } from "../changes/row-changes";
import type { CleanUpOf } from "../clean-up-protocol";
import { RangeList } from "../view/row-order";
import type { Work } from "../work";
import { type Plan, rowExample, type Rows } from "./plan";

/** So many slots for each row leave few rows that share one by chance. */
const SLOTS_PER_ROW = 8;

/** Rows are compared by their text. A first pass over hashes spares keeping that of the rows which have no twin. */
export function* planRemoveDuplicates(rows: Rows, action: CleanUpOf<"duplicates">, plan: Plan): Work<TableChange> {
  const indexes = action.columns && rows.indexesOf(action.columns);
  const keyOf = (cursor: GroupingCursor): string | undefined => {
    const cells = indexes?.map((index) => cursor.cellText(index)) ?? cursor.cellTexts();
    if (cells.every((text) => text.trim() === "")) return undefined;
    return JSON.stringify(action.isLoose ? cells.map((text) => text.trim().replace(/\s+/g, " ").toLowerCase()) : cells);
  };
  const uses = new Uint8Array(rows.count * SLOTS_PER_ROW + 1);
  const slots = new Uint32Array(rows.count + 1);
  yield* rows.each((cursor) => {
    const key = keyOf(cursor);
    if (key === undefined) plan.leave("nothing to compare", () => rowExample(cursor));
    else {
      // Slot 0 is for the rows without a key.
      const slot = (slots[cursor.row] = 1 + (hashOf(key) % (uses.length - 1)));
      uses[slot] = Math.min(2, (uses[slot] ?? 0) + 1);
    }
  }, plan);

  const twinKeyOf = (cursor: GroupingCursor): string | undefined =>
    uses[slots[cursor.row] ?? 0] === 2 ? keyOf(cursor) : undefined;
  const kept = new Map<string, number>();
  yield* rows.all((cursor) => {
    const key = twinKeyOf(cursor);
    if (key !== undefined && (action.keep === "last" || !kept.has(key))) kept.set(key, cursor.row);
  });
  const removed = new RangeList();
  yield* rows.all((cursor) => {
    const key = twinKeyOf(cursor);
    const twin = key === undefined ? undefined : kept.get(key);
    if (twin === undefined || twin === cursor.row) return;
    removed.add(cursor.row);
    plan.note(() => ({ ...rowExample(cursor), remark: `Row ${formatCount(twin)} stays.` }));
  });
  return yield* remove(rows, removed, plan);
}

/** Those above the header stay, and so do those that set a footer or a second table apart, which would join the data. */
export function* planRemoveBlankRows(rows: Rows, plan: Plan): Work<TableChange> {
  const { document } = rows;
  const removed = new RangeList();
  let run: number[] = [];
  const endRun = (reason?: string): void => {
    for (const row of run) {
      const example = { row, column: 1, before: [] };
      if (reason !== undefined) plan.leave(reason, () => example);
      else {
        removed.add(row);
        plan.note(() => example);
      }
    }
    run = [];
  };
  yield* rows.all((cursor) => {
    if (cursor.kind === "blank") {
      const isSkipped = (markOf(document, cursor.row) & Mark.skipped) !== 0;
      if (!cursor.group && !isSkipped) run.push(cursor.row);
      else plan.leave(isSkipped ? "skipped by the rules" : "part of a malformed row", () => rowExample(cursor));
    } else if (run.length > 0) {
      const isData = cursor.kind === "data" && !document.checker.looksLikeNoData(cursor);
      endRun(isData ? undefined : "above a row that is not data");
    }
  });
  endRun();
  return yield* remove(rows, removed, plan);
}

function* remove({ document }: Rows, removed: RangeList, plan: Plan): Work<TableChange> {
  const change = yield* planDeleteRanges(document, removed.all);
  for (const edit of change.edits) plan.edit([edit]);
  return change;
}

/** FNV-1a. */
function hashOf(text: string): number {
  let hash = 0x811c9dc5;
  for (let at = 0; at < text.length; at++) hash = Math.imul(hash ^ text.charCodeAt(at), 0x01000193);
  return hash >>> 0;
}
