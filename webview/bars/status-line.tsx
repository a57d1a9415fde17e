import type { VNode } from "preact";
import type { ProblemView } from "../../src/core/drawer/view-model";
import { counted } from "../../src/core/text/wording";
import { fixCommand } from "../commands/cells";
import { Action, Icon, SeverityIcon } from "../controls/icon";
import { cellAt, fileRowAt } from "../state/rows";
import { block, current } from "../state/selection";
import { outcome, progress } from "../state/status";
import { columnView, HEAD, table } from "../state/table";

function currentProblem(): ProblemView | undefined {
  const { position, column } = current.value;
  const problems = position === HEAD ? columnView(column)?.problems : cellAt(current.value)?.problems;
  return problems?.find(({ severity }) => severity === "error") ?? problems?.[0] ?? fileRowAt(position)?.problems?.[0];
}

function selectionSize(): string | undefined {
  const { top, bottom, columns } = block.value;
  const rows = bottom - top + 1;
  return rows * columns.length > 1 ? `${counted(rows, "row")} × ${counted(columns.length, "column")}` : undefined;
}

/** The last action's outcome, else the current cell's problem. Both are spoken as they appear. */
export function StatusLine(): VNode {
  const shown = outcome.value ?? currentProblem();
  const [task, { readOnly }] = [progress.value, table.value];
  return (
    <footer class="status-line">
      <span class="message" role="status" title={shown?.message}>
        {shown && <SeverityIcon severity={shown.severity} />}
        <span class="clipped">{shown?.message}</span>
      </span>
      {shown && !outcome.value && <Action icon="light-bulb" command={fixCommand()} />}
      <span class="trailing">{selectionSize()}</span>
      {task && <span>{task.fraction === null ? task.title : `${task.title} ${Math.floor(task.fraction * 100)}%`}</span>}
      {readOnly && (
        <span class="read-only" title={readOnly}>
          <Icon name="lock" /> Read-only
        </span>
      )}
    </footer>
  );
}

/** A thin line along the top of the table, as in VS Code's own views. */
export function ProgressLine(): VNode | null {
  if (!progress.value) return null;
  const { title, fraction } = progress.value;
  const percent = fraction === null ? undefined : Math.round(fraction * 100);
  const style = { width: percent === undefined ? undefined : `${percent}%` };
  return <div class="progress" role="progressbar" aria-label={title} aria-valuenow={percent} style={style} />;
}
