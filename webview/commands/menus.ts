/** Says which commands stand in which menu. */
import { columnChangeCommands, comparisonCommands } from "../comparison/commands";
import type { Command } from "../controls/command";
import { openMenu } from "../controls/menu";
import { isNewColumn } from "../state/new-cells";
import { anchorAt } from "../state/popup";
import { block, current } from "../state/selection";
import { shownColumns } from "../state/columns";
import { columnName, columnView, HEAD, table } from "../state/table";
import type { Box } from "../state/viewport";
import { blockCommands, clipboardCommands, contentCommands, copyAsCommands, editCommand, fixCommand } from "./cells";
import { cleanUpCommand } from "./clean-up";
import {
  columnCommands,
  columnMoveCommands,
  editRulesCommand,
  fieldCommand,
  layoutCommands,
  sortAndFilterCommands,
} from "./columns";
import { headerRowCommands, rowCommands, rowMoveCommands } from "./rows";
import { appearanceCommands, fileCommands, findCommands, goCommands } from "./table";

function open(label: string, anchor: Box, groups: readonly (readonly Command[])[]): void {
  openMenu(
    label,
    anchor,
    groups.map((commands) => ({ commands })),
  );
}

function openColumnMenu(anchor: Box): void {
  const { column } = current.value;
  open(columnName(column), anchor, [
    columnView(column)?.problems ? [fixCommand()] : [],
    sortAndFilterCommands(),
    [cleanUpCommand(), editRulesCommand(), fieldCommand(), editCommand()],
    [...columnCommands(), ...columnMoveCommands()],
    copyAsCommands(),
    layoutCommands(),
  ]);
}

/** The menu of whatever is selected: columns, whole rows, or cells. */
export function openSelectionMenu(anchor = anchorAt(current.value)): void {
  const editing = [...Object.values(clipboardCommands()), ...blockCommands()];
  if (table.value.comparison) {
    const ofColumn = [columnChangeCommands(current.value.column), sortAndFilterCommands(), layoutCommands()];
    const ofCells = [comparisonCommands(), [clipboardCommands().copy, ...copyAsCommands()]];
    open("Comparison", anchor, current.value.position === HEAD ? ofColumn : ofCells);
  } else if (isNewColumn(current.value.column)) {
    open("Cells", anchor, [[editCommand(), clipboardCommands().paste]]);
  } else if (current.value.position === HEAD) {
    openColumnMenu(anchor);
  } else if (block.value.columns.length === shownColumns.value.length) {
    open("Rows", anchor, [editing, copyAsCommands(), [...rowCommands(), ...rowMoveCommands()], headerRowCommands()]);
  } else {
    open("Cells", anchor, [
      [...contentCommands(), cleanUpCommand()],
      editing,
      copyAsCommands(),
      rowCommands(),
      columnCommands(),
    ]);
  }
}

export function openMoreMenu(anchor: Box): void {
  open("More actions", anchor, [
    [findCommands.replace, cleanUpCommand(), ...goCommands()],
    appearanceCommands(),
    fileCommands(),
  ]);
}
