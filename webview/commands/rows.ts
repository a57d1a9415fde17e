/** The commands on the selected rows, with their titles and keys. */
import { counted } from "../../src/core/text/wording";
import {
  deleteRows,
  duplicateRows,
  insertRows,
  moveRows,
  selectedRowCount,
  whyNoMovingRows,
} from "../actions/structure";
import { hideRows } from "../actions/view";
import type { Command } from "../controls/command";
import { ask } from "../host/connection";
import { fileRowAt } from "../state/rows";
import { bounds, current } from "../state/selection";
import { HEAD, positionCount, table, whyNotEditable, whyUnavailable } from "../state/table";

export function rowCommands(): Command[] {
  const onHead = current.value.position === HEAD;
  // Selecting a column is not meant to select all its rows for deletion.
  const unselected = onHead ? "Select a row first." : null;
  const { top, bottom } = onHead ? { top: 1, bottom: HEAD } : bounds.value;
  const count = onHead ? 1 : bottom - top + 1;
  const named = (rows: number): string => (rows === 1 ? "Row" : counted(rows, "Row"));
  const rows = named(onHead ? 1 : selectedRowCount());
  const noInserting = whyNotEditable("insertRows");
  return [
    {
      title: `Insert ${named(count)} Above`,
      keys: ["Ctrl+Shift+Enter"],
      blocked: noInserting,
      run: () => insertRows(top - 1, count),
    },
    {
      title: `Insert ${named(count)} Below`,
      keys: ["Ctrl+Enter"],
      blocked: noInserting,
      run: () => insertRows(bottom, count),
    },
    {
      title: `Duplicate ${rows}`,
      keys: ["Shift+Alt+Down"],
      blocked: unselected ?? whyNotEditable("duplicateRows"),
      run: duplicateRows,
    },
    {
      title: `Delete ${rows}`,
      keys: ["Ctrl+Shift+K"],
      blocked: unselected ?? whyNotEditable("deleteRows"),
      run: deleteRows,
    },
    { title: `Hide ${rows}`, blocked: unselected ?? whyUnavailable("readRowRanges"), run: hideRows },
  ];
}

export function rowMoveCommands(): Command[] {
  if (current.value.position === HEAD) return [];
  const { top, bottom } = bounds.value;
  const blocked = whyNoMovingRows();
  return [
    { title: "Move Up", keys: ["Alt+Up"], blocked, run: () => moveRows(Math.max(0, top - 2)) },
    { title: "Move Down", keys: ["Alt+Down"], blocked, run: () => moveRows(Math.min(positionCount.value, bottom + 1)) },
  ];
}

export function headerRowCommands(): Command[] {
  const row = fileRowAt(current.value.position)?.row;
  if (row === undefined || row === table.value.headerRow) return [];
  const blocked = whyUnavailable("setHeaderRow");
  return [{ title: `Use Row ${row} as Header`, blocked, run: () => ask("setHeaderRow", { row }) }];
}
