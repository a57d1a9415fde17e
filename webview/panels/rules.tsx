/** The Rules panel: edits the field of the current column, and says how many cells would fail before anything is saved. */
import type { VNode } from "preact";
import type { FieldTrial, SavedField } from "../../src/core/table/rule-protocol";
import { counted, formatCount, quoteValue } from "../../src/core/text/wording";
import { goToRow, jumpTo } from "../actions/navigation";
import { RULES_PANEL } from "../commands/columns";
import { rulesCommand } from "../commands/table";
import { Action, Icon, SeverityIcon } from "../controls/icon";
import { dispatch } from "../controls/keys";
import { drawText } from "../controls/text";
import { Button } from "../controls/toolkit";
import { useAnswer } from "../controls/use-answer";
import { ask } from "../host/connection";
import { focusSoon } from "../state/controls";
import { current } from "../state/selection";
import { runInBackground } from "../state/status";
import { columnName, columnView, table } from "../state/table";
import { columnsWithDrafts, discard, draftOf, hasDraft, hasPendingEdit, save } from "./rule-drafts";
import { RuleForm } from "./rule-form";

/** The first rows are counted at once, and the whole of a large file afterwards. */
function useTrial(column: number): { trial?: FieldTrial | undefined; failure?: string | undefined } {
  const draft = draftOf(column);
  const state = table.value;
  const quick = useAnswer(
    async () => ({ draft, trial: await ask("tryField", { column, draft, wholeFile: false }) }),
    [draft, state],
  );
  const first = quick.value;
  const whole = useAnswer(async () => {
    const isNeeded = first && !first.trial.isComplete && first.draft === draft && state.complete;
    return isNeeded ? { first, trial: await ask("tryField", { column, draft, wholeFile: true }) } : undefined;
  }, [first]);
  return { trial: whole.value?.first === first ? whole.value?.trial : first?.trial, failure: quick.failure };
}

function Count({ trial }: { trial: FieldTrial }): VNode {
  const { cells, errors, warnings, isComplete, isChanged } = trial;
  const scope = `${isComplete ? "" : "the first "}${counted(cells, "cell")}`;
  const verb = (count: number, one: string, many: string): string =>
    isChanged ? `would ${many}` : count === 1 ? one : many;
  const warned = `${verb(warnings, "gets", "get")} a warning`;
  const text =
    errors > 0
      ? `${formatCount(errors)} of ${scope} ${verb(errors, "fails", "fail")}${warnings > 0 ? `, and ${formatCount(warnings)} ${warned}` : ""}.`
      : warnings > 0
        ? `${formatCount(warnings)} of ${scope} ${warned}.`
        : `None of ${isComplete ? "the " : ""}${scope} ${verb(1, "fails", "fail")}.`;
  return (
    <>
      {errors + warnings > 0 ? (
        <SeverityIcon severity={errors > 0 ? "error" : "warning"} />
      ) : (
        <Icon name="pass" class="passed" />
      )}{" "}
      {text}
      {!isComplete && " Counting the rest…"}
    </>
  );
}

function Outcome({ column, trial, failure }: { column: number } & ReturnType<typeof useTrial>): VNode {
  const isChecked = trial?.isChanged || columnView(column)?.field;
  return (
    <div class="trial">
      <p role="status">
        {failure ? (
          <>
            <SeverityIcon severity="error" /> {failure}
          </>
        ) : trial && isChecked ? (
          <Count trial={trial} />
        ) : (
          <span class="hint">{trial ? "No rule checks this column." : "Counting…"}</span>
        )}
      </p>
      {trial?.cautions.map((caution) => (
        <p>
          <SeverityIcon severity="warning" /> {caution}
        </p>
      ))}
      <ul>
        {trial?.examples.map(({ row, message }) => (
          <li key={row}>
            <Action command={{ title: message, run: () => goToRow(row, column) }}>
              <span class="hint">Row {row}</span> <span class="clipped">{message}</span>
            </Action>
          </li>
        ))}
      </ul>
    </div>
  );
}

function Origin({ column, saved: { rulesFile, inheritedFrom } }: { column: number; saved: SavedField }): VNode {
  const field = columnView(column)?.field;
  const text = !field
    ? `It has no field yet. Saving ${table.value.rulesFile === null ? "creates" : "adds one to"} ${rulesFile}.`
    : inheritedFrom === null
      ? `The field ${quoteValue(field.name)} in ${rulesFile}.`
      : `The field ${quoteValue(field.name)} comes from ${inheritedFrom}. Changes go into ${rulesFile}.`;
  const columns = table.value.columns.filter((other) => field && other.field?.name === field.name).length;
  return (
    <p class="hint">
      {text}
      {columns > 1 && ` It checks ${counted(columns, "column")}, and the count below is of this one.`}
    </p>
  );
}

function OtherDrafts({ column }: { column: number }): VNode | null {
  const others = columnsWithDrafts().filter((other) => other !== column);
  if (others.length === 0) return null;
  return (
    <p class="other-drafts">
      <span class="hint">Also unsaved:</span>
      {others.map((other) => (
        <Action command={{ title: "Go to this column", run: () => jumpTo({ ...current.value, column: other }) }}>
          <span class="clipped">{drawText(columnName(other))}</span>
        </Action>
      ))}
    </p>
  );
}

function ColumnRules({ column }: { column: number }): VNode {
  const { value: saved, failure: refusal } = useAnswer(() => ask("readField", { column }), [table.value]);
  const { trial, failure } = useTrial(column);
  const hasRules = table.value.rulesFile !== null;
  const unchanged = hasDraft(column) ? null : "Nothing has been changed.";
  /** Both buttons are disabled once they have worked, and must not take the focus along. */
  const leaving = (run: (column: number) => unknown) => (): unknown => {
    focusSoon(RULES_PANEL);
    return run(column);
  };
  // With nothing to save here, the key goes on to save the file.
  const onKeyDown = (event: KeyboardEvent): boolean =>
    dispatch(event, { "Ctrl+S": () => (hasDraft(column) || hasPendingEdit()) && runInBackground(save(column)) });
  return (
    <div id={RULES_PANEL} class="rules-panel" tabIndex={-1} onKeyDown={onKeyDown}>
      <div class="panel-body">
        <h2>{drawText(columnName(column))}</h2>
        {saved && <Origin column={column} saved={saved} />}
        {saved && <RuleForm column={column} saved={saved} trial={trial} />}
        {refusal && (
          <p role="status">
            <SeverityIcon severity="info" /> {refusal}
          </p>
        )}
        {refusal && hasRules && <Button command={rulesCommand()} />}
      </div>
      {saved && (
        <div class="panel-footer">
          <Outcome column={column} trial={trial} failure={failure} />
          <OtherDrafts column={column} />
          <Button primary command={{ title: "Save Rules", blocked: unchanged ?? failure, run: leaving(save) }} />
          <Button command={{ title: "Discard", blocked: unchanged, run: leaving(discard) }} />
          {hasRules && (
            <span class="trailing">
              <Action icon="json" command={rulesCommand()} />
            </span>
          )}
        </div>
      )}
    </div>
  );
}

export function RulesPanel(): VNode {
  const { column } = current.value;
  return <ColumnRules key={column} column={column} />;
}
