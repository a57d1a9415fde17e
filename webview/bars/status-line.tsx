/** The line under the table, which a screen reader also speaks, and the progress line above it. */
import type { VNode } from "preact";
import { useRef } from "preact/hooks";
import type { ProblemView, RowView } from "../../src/core/table/view-model";
import { fixCommand } from "../commands/cells";
import { Action, Icon, SeverityIcon } from "../controls/icon";
import { ask } from "../host/connection";
import { cellAt, fileRowAt, whyUnchecked } from "../state/rows";
import { current } from "../state/selection";
import { outcome, progress } from "../state/status";
import { columnView, HEAD, table } from "../state/table";
import { SelectionSummary } from "./selection-summary";

function currentProblem(): ProblemView | undefined {
  const { position, column } = current.value;
  const problems = position === HEAD ? columnView(column)?.problems : cellAt(current.value)?.problems;
  return problems?.find(({ severity }) => severity === "error") ?? problems?.[0] ?? rowProblem(fileRowAt(position));
}

function rowProblem(row: RowView | undefined): ProblemView | undefined {
  const message = whyUnchecked(row);
  return row?.problems?.[0] ?? (message === undefined ? undefined : { severity: "info", message });
}

/** The last result stays through the moment that an edit takes to check, so that the line does not flicker. */
function Summary(): VNode | null {
  const last = useRef(table.value.summary);
  const summary = (last.current = table.value.summary ?? (progress.value ? null : last.current));
  if (!summary) return null;
  return (
    <span class="summary" title={summary.text}>
      {summary.level === "valid" && <Icon name="pass" />}
      <span class="clipped">{summary.text}</span>
    </span>
  );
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
      <SelectionSummary />
      {task && <span>{task.fraction === null ? task.title : `${task.title} ${Math.floor(task.fraction * 100)}%`}</span>}
      {task && !task.isBackground && (
        <Action icon="close" command={{ title: `Cancel ${task.title}`, run: () => ask("cancel", null) }} />
      )}
      <Summary />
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
