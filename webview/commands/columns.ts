/** The commands on the selected columns, with their titles and keys. */
import { counted } from "../../src/core/text/wording";
import { fitColumns } from "../actions/fit";
import { deleteColumns, duplicateColumns, insertColumns, moveColumns } from "../actions/structure";
import { sortBy } from "../actions/view";
import type { Command } from "../controls/command";
import { openPicker } from "../controls/picker";
import {
  columnBeside,
  MIN_COLUMN_WIDTH,
  nearestShown,
  requestedFrozenCount,
  restyle,
  shownColumns,
} from "../state/columns";
import { focusSoon, panel } from "../state/controls";
import { anchorAt } from "../state/popup";
import { block, bounds, current } from "../state/selection";
import { HEAD, table, whyNotEditable, whyUnavailable } from "../state/table";
import { fieldChoice } from "./field-choice";
import { openFilter } from "./filter-form";

const WIDTH_STEP = 24;

export function sortAndFilterCommands(): Command[] {
  const { column } = current.value;
  const { sort } = table.value.view;
  const sorting = (title: string, descending: boolean): Command => {
    const checked = sort?.column === column && sort.descending === descending;
    return {
      title,
      checked,
      blocked: whyUnavailable("sort"),
      run: () => sortBy(checked ? null : { column, descending }),
    };
  };
  return [
    sorting("Sort Ascending", false),
    sorting("Sort Descending", true),
    { title: "Filter…", blocked: whyUnavailable("filter"), run: () => openFilter(column) },
    { title: "Show Profile", run: () => (panel.value = "profile") },
  ];
}

export const RULES_PANEL = "rules-panel";

export function editRulesCommand(): Command {
  const run = (): void => {
    panel.value = "rules";
    focusSoon(RULES_PANEL);
  };
  return { title: "Edit Rules…", run };
}

export function fieldCommand(): Command {
  const { column } = current.value;
  const run = (): void => openPicker(anchorAt({ position: HEAD, column }), fieldChoice(column));
  return { title: "Choose Field…", blocked: whyUnavailable("setField"), run };
}

function selectedColumns(): string {
  const count = block.value.columns.length;
  return count === 1 ? "Column" : counted(count, "Column");
}

export function columnCommands(): Command[] {
  const { left, right } = bounds.value;
  const [count, columns] = [block.value.columns.length, selectedColumns()];
  const noInserting = whyNotEditable("insertColumns");
  return [
    { title: `Insert ${columns} Left`, blocked: noInserting, run: () => insertColumns(left - 1, count) },
    { title: `Insert ${columns} Right`, blocked: noInserting, run: () => insertColumns(right, count) },
    { title: `Duplicate ${columns}`, blocked: whyNotEditable("duplicateColumns"), run: duplicateColumns },
    { title: `Delete ${columns}`, blocked: whyNotEditable("deleteColumns"), run: deleteColumns },
  ];
}

/** Only for whole columns: on a cell, these keys stay VS Code's Go Back and Go Forward. */
export function columnMoveCommands(): Command[] {
  if (current.value.position !== HEAD) return [];
  const { left, right } = bounds.value;
  const blocked = whyNotEditable("moveColumns");
  return [
    { title: "Move Left", keys: ["Alt+Left"], blocked, run: () => moveColumns(columnBeside(left, -1) - 1) },
    { title: "Move Right", keys: ["Alt+Right"], blocked, run: () => moveColumns(columnBeside(right, 1)) },
  ];
}

export function resizeCommands(): Command[] {
  const widen = (by: number) => () =>
    restyle(block.value.columns, (column) => ({
      width: Math.max(MIN_COLUMN_WIDTH, (nearestShown(column)?.width ?? 0) + by),
    }));
  return [
    { title: "Widen", keys: ["Shift+Alt+Right"], run: widen(WIDTH_STEP) },
    { title: "Narrow", keys: ["Shift+Alt+Left"], run: widen(-WIDTH_STEP) },
  ];
}

export const whyNotHide = (count: number): string | null =>
  count >= shownColumns.value.length ? "At least one column must stay in view." : null;

export function layoutCommands(): Command[] {
  const { columns } = block.value;
  const upToHere = (nearestShown(bounds.value.right)?.index ?? 0) + 1;
  const frozen = requestedFrozenCount.value === upToHere;
  return [
    { title: "Freeze up to Here", checked: frozen, run: () => (requestedFrozenCount.value = frozen ? 0 : upToHere) },
    { title: "Fit to Content", run: () => fitColumns(columns) },
    {
      title: `Hide ${selectedColumns()}`,
      blocked: whyNotHide(columns.length),
      run: () => restyle(columns, () => ({ hidden: true })),
    },
  ];
}
