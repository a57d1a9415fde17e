/** Shows how the view differs from the file: the sort, the filters, and what the user hid. Each can be undone here. */
import type { VNode } from "preact";
import { counted } from "../../src/core/text/wording";
import { applySort, filterBy, resetView, sortBy, unhideRows } from "../actions/view";
import { describeTest } from "../commands/filter-form";
import { Action, Icon, SeverityIcon } from "../controls/icon";
import { hiddenColumns, restyle } from "../state/columns";
import { focusTable } from "../state/controls";
import { columnName, table, whyNotEditable } from "../state/table";

/** The button that was pressed is about to go, so the focus needs a new home. */
const thenInTable = (run: () => unknown) => (): unknown => {
  focusTable();
  return run();
};

function Chip({
  icon,
  text,
  undoTitle,
  undo,
}: {
  icon: string;
  text: string;
  undoTitle: string;
  undo: () => unknown;
}): VNode {
  return (
    <span class="chip">
      <Icon name={icon} />
      <span class="clipped">{text}</span>
      <Action icon="close" command={{ title: undoTitle, run: thenInTable(undo) }} />
    </span>
  );
}

const unhideColumns = (): void => restyle(hiddenColumns.value, () => ({ hidden: false }));

export function ViewBar(): VNode | null {
  const { view, positions, sortDoubt } = table.value;
  const { sort, filters, hidden } = view;
  const hiddenRows = hidden.reduce((sum, { first, last }) => sum + last - first + 1, 0);
  const hiddenCount = hiddenColumns.value.length;
  if (!sort && filters.length + hiddenRows + hiddenCount === 0) return null;
  const reset = (): Promise<void> => {
    unhideColumns();
    return resetView();
  };
  const write = {
    title: "Write this order into the file",
    blocked: whyNotEditable("applySort"),
    run: thenInTable(applySort),
  };
  return (
    <section class="view-bar" aria-label="Sort and filters">
      {sort && (
        <>
          <Chip
            icon={sort.descending ? "arrow-down" : "arrow-up"}
            text={`Sorted by ${columnName(sort.column)}`}
            undoTitle="Clear Sort"
            undo={() => sortBy(null)}
          />
          <Action icon="save" command={write}>
            Apply Sort to File
          </Action>
          {sortDoubt && (
            <span class="hint" role="status">
              <SeverityIcon severity="warning" /> {sortDoubt}
            </span>
          )}
        </>
      )}
      {filters.map(({ column, test }) => (
        <Chip
          icon="filter"
          text={`${columnName(column)} ${describeTest(test)}`}
          undoTitle={`Clear Filter on ${columnName(column)}`}
          undo={() => filterBy(column, null)}
        />
      ))}
      {filters.length > 0 && (
        <span class="hint" role="status">
          {counted(positions, "row")}
        </span>
      )}
      {hiddenRows > 0 && (
        <Chip icon="eye-closed" text={counted(hiddenRows, "hidden row")} undoTitle="Unhide Rows" undo={unhideRows} />
      )}
      {hiddenCount > 0 && (
        <Chip
          icon="eye-closed"
          text={counted(hiddenCount, "hidden column")}
          undoTitle="Unhide Columns"
          undo={unhideColumns}
        />
      )}
      <span class="trailing">
        <Action icon="clear-all" command={{ title: "Show everything, in the file's order", run: thenInTable(reset) }}>
          Reset
        </Action>
      </span>
    </section>
  );
}
