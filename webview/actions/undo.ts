/** Undo and redo, which are VS Code's own, and the showing of what they changed. */
import type { HostEvent } from "../../src/core/table/protocol";
import { formatCount } from "../../src/core/text/wording";
import { ask } from "../host/connection";
import { enqueue, holdingKeys } from "../state/changes";
import { draft } from "../state/draft";
import { current, selectRange } from "../state/selection";
import { showMessage } from "../state/status";
import { columnName, HEAD, positionCount, table } from "../state/table";
import { firstInView, lastInView } from "../state/viewport";
import { jumpTo } from "./navigation";

type Undone = Extract<HostEvent, { type: "undone" }>;

/** It takes effect between the edits before it and those after, unless the focus has left for another editor by then. */
export function undo(command: Undone["direction"]): Promise<unknown> {
  return holdingKeys(() => enqueue(async () => document.hasFocus() && ask("run", { command })));
}

async function positionOf(row: number, reveal: boolean): Promise<number> {
  return row === 1 && table.value.headerRow === 1 ? HEAD : (await ask("locate", { row, reveal })).position;
}

async function selectChanged({ first, last, removedRows }: Undone): Promise<void> {
  const isOneRow = first.row === last.row;
  if (removedRows) {
    // Where the last row stood, the new row stands now.
    const position = first.row > 1 ? (await positionOf(first.row - 1, false)) + 1 : 1;
    if (!table.value.view.sort) jumpTo({ ...current.value, position: Math.min(position, positionCount.value + 1) });
    return;
  }
  // Filters give way for one changed row, but not for a change all over the file.
  const top = await positionOf(first.row, isOneRow);
  const bottom = isOneRow || table.value.view.sort ? top : await positionOf(last.row, false);
  const start = { position: top, column: first.column };
  const isInView = top <= lastInView.value && bottom >= firstInView.value && !isOneRow;
  if (!isInView) jumpTo(start);
  const corner = top === HEAD ? start : { position: bottom, column: last.column };
  selectRange({ current: start, corner }, isInView ? { position: HEAD, column: first.column } : start);
}

function describe({ first, last, removedRows }: Undone): string {
  const row = formatCount(first.row);
  if (removedRows) return `removed what stood at row ${row}`;
  if (first.row !== last.row) return `changed rows ${row} to ${formatCount(last.row)}`;
  return first.column === last.column ? `changed ${columnName(first.column)} in row ${row}` : `changed row ${row}`;
}

/** Selects the changed cells, scrolls to them, and names them. */
export function showUndone(undone: Undone): Promise<void> {
  // An undo from VS Code's menu has taken back what was being typed.
  if (draft.value?.before !== undefined) draft.value = null;
  return holdingKeys(async () => {
    if (!draft.value) await selectChanged(undone);
    showMessage(`${undone.direction === "undo" ? "Undo" : "Redo"} ${describe(undone)}.`);
  });
}
