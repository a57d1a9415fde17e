/** The parts of the toolbar that a comparison has in place of the usual ones, and the line that names its old file and key. */
import type { VNode } from "preact";
import type { ChangeFilter, ComparisonView } from "../../src/core/table/comparison-protocol";
import { formatCount } from "../../src/core/text/wording";
import { Action, Icon } from "../controls/icon";
import { focusTable } from "../state/controls";
import { columnName, table } from "../state/table";
import { COMMANDS, filterChanges, hostCommand } from "./commands";

const CHOICES: Readonly<Record<ChangeFilter["show"], { label: string; title: string }>> = {
  all: { label: "All", title: "Show all rows" },
  changes: { label: "Different", title: "Show the added, removed and changed rows" },
  added: { label: "Added", title: "Show the added rows" },
  removed: { label: "Removed", title: "Show the removed rows" },
  changed: { label: "Changed", title: "Show the changed rows" },
  problems: { label: "New Problems", title: "Show the rows with a problem that the old file did not have" },
};

function Choice({ show, comparison }: { show: ChangeFilter["show"]; comparison: ComparisonView }): VNode {
  const { filter, counts } = comparison;
  const { label, title } = CHOICES[show];
  const checked = filter.column === null && filter.show === show;
  return (
    <Action command={{ title, checked, run: () => filterChanges({ show, column: null }) }}>
      {label}{" "}
      <span class={show === "problems" && counts.problems > 0 ? "count alarming" : "count"}>
        {formatCount(counts[show])}
      </span>
    </Action>
  );
}

export function ChangeChoices({ comparison }: { comparison: ComparisonView }): VNode {
  return (
    <div
      class="group changes"
      role="group"
      aria-label="Rows to show"
      onClick={({ detail }) => detail > 0 && focusTable()}
    >
      {(Object.keys(CHOICES) as ChangeFilter["show"][]).map((show) => (
        <Choice show={show} comparison={comparison} />
      ))}
    </div>
  );
}

export function ComparisonBar(): VNode | null {
  const { comparison } = table.value;
  if (!comparison) return null;
  const { oldName, key, filter } = comparison;
  const clear = (): Promise<void> => {
    focusTable();
    return filterChanges({ show: "changes", column: null });
  };
  return (
    <section class="view-bar comparison-bar" aria-label="Comparison">
      <Action icon="diff" command={hostCommand("Compare with another file", "chooseOld")}>
        <span class="clipped">Compared with {oldName}</span>
      </Action>
      <Action icon="arrow-swap" command={hostCommand("Swap Old and New", "swap")} />
      <Action icon="key" command={hostCommand("Choose the columns that rows are matched by", "chooseKey")}>
        <span class="clipped">{key}</span>
      </Action>
      {filter.column !== null && (
        <span class="chip">
          <Icon name="filter" />
          <span class="clipped">{columnName(filter.column)} changed</span>
          <Action icon="close" command={{ title: "Show the changes in all columns", run: clear }} />
        </span>
      )}
      <span class="group trailing">
        <Action icon="arrow-up" command={COMMANDS.previous} />
        <Action icon="arrow-down" command={COMMANDS.next} />
        <Action icon="discard" command={COMMANDS.cell}>
          Take Cell Back
        </Action>
        <Action icon="discard" command={COMMANDS.row}>
          Take Row Back
        </Action>
        <Action icon="table" command={hostCommand("Edit in the Table", "openTable")} />
      </span>
    </section>
  );
}
