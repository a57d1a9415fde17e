/** What can be done in a comparison, with its titles and keys. In any other table each list is empty. */
import type { ChangeFilter } from "../../src/core/table/comparison-protocol";
import type { Params } from "../../src/core/table/protocol";
import { counted } from "../../src/core/text/wording";
import { jumpTo } from "../actions/navigation";
import type { Command } from "../controls/command";
import { ask } from "../host/connection";
import { enqueue, settled } from "../state/changes";
import { focusTable } from "../state/controls";
import { cellAt, fileRowAt } from "../state/rows";
import { block, current, select } from "../state/selection";
import { showMessage } from "../state/status";
import { table } from "../state/table";
import { scrollTo } from "../state/viewport";

export async function filterChanges(filter: ChangeFilter): Promise<void> {
  await settled();
  await ask("filterChanges", filter);
  scrollTo({ offset: 0 });
  select({ position: 1, column: filter.column ?? current.value.column });
}

async function goToChange(backward: boolean): Promise<void> {
  focusTable();
  await settled();
  const place = await ask("findChange", { from: current.value, backward });
  if (place) jumpTo(place);
  else showMessage("The rows shown have no changes.");
}

async function takeBack(wholeRows: boolean): Promise<void> {
  focusTable();
  const selected = block.value;
  const { cells, rows } = await enqueue((version) => ask("takeBack", { version, block: selected, wholeRows }));
  const taken = [...(cells > 0 ? [counted(cells, "cell")] : []), ...(rows > 0 ? [counted(rows, "row")] : [])];
  if (taken.length > 0) showMessage(`Took ${taken.join(" and ")} back from the old file.`);
  else showMessage(whyNothingTaken(wholeRows));
}

function whyNothingTaken(wholeRows: boolean): string {
  if (fileRowAt(current.value.position)?.change?.kind === "added") {
    return "The old file lacks this row. Take Row Back deletes it.";
  }
  const isLoneColumn = !wholeRows && cellAt(current.value)?.change !== undefined;
  return isLoneColumn ? "Only one of the files has this column." : "Nothing that is selected has changed.";
}

export const COMMANDS = {
  next: { title: "Next Change", keys: ["Alt+F5", "F7"], run: () => goToChange(false) },
  previous: { title: "Previous Change", keys: ["Shift+Alt+F5", "Shift+F7"], run: () => goToChange(true) },
  cell: { title: "Take Cell Back", keys: ["Ctrl+Backspace"], run: () => takeBack(false) },
  row: { title: "Take Row Back", keys: ["Ctrl+Shift+Backspace"], run: () => takeBack(true) },
} satisfies Record<string, Command>;

export function hostCommand(title: string, command: Params<"runComparison">["command"]): Command {
  return { title, run: () => ask("runComparison", { command }) };
}

export const comparisonCommands = (): Command[] => (table.value.comparison ? Object.values(COMMANDS) : []);

/** For the menu of a column. */
export function columnChangeCommands(column: number): Command[] {
  const { comparison } = table.value;
  if (!comparison?.columns[column - 1]?.changed) return [];
  const checked = comparison.filter.column === column;
  const run = (): Promise<void> => filterChanges({ show: "changes", column: checked ? null : column });
  return [{ title: "Only Rows Changed in This Column", checked, run }];
}
