/** The Unknown Values panel: each value that a dictionary lacks, and what to do with it. */
import type { VNode } from "preact";
import type { MissingField, MissingValueView } from "../../src/core/table/protocol";
import { counted, formatCount } from "../../src/core/text/wording";
import { goToRow } from "../actions/navigation";
import { rulesCommand } from "../commands/table";
import { Action, Icon } from "../controls/icon";
import { PickerButton } from "../controls/picker";
import { drawText } from "../controls/text";
import { Button } from "../controls/toolkit";
import { useAnswer } from "../controls/use-answer";
import { ask } from "../host/connection";
import { table, whyNotEditable, whyUnavailable } from "../state/table";
import * as missing from "./missing-choices";

function Line({ field, value }: { field: string; value: MissingValueView }): VNode {
  const { text, count, row, column, decision } = value;
  const { title, icon } = missing.describeDecision(missing.decisionOn(field, value));
  const goThere = { title: `Go to the first "${text}", in row ${row}`, run: () => goToRow(row, column) };
  return (
    <li class="missing-value">
      <Action command={goThere}>
        <span class="clipped">{drawText(text)}</span>
        <span class="hint">×{formatCount(count)}</span>
      </Action>
      <PickerButton choice={missing.decisionChoice(field, value)}>
        <Icon name={icon} />
        <span class="clipped">{title}</span>
        {missing.isGuess(field, value) && <span class="detail">guess</span>}
        {decision === missing.decisionOn(field, value) && decision && <span class="detail">in rules</span>}
      </PickerButton>
    </li>
  );
}

function FieldList({ field, values, more }: MissingField): VNode {
  return (
    <section>
      <h2>
        {field.title} <span class="count">{formatCount(values.length + more)}</span>
      </h2>
      <ul>
        {values.map((value) => (
          <Line key={value.text} field={field.name} value={value} />
        ))}
      </ul>
      {more > 0 && <p class="hint">{counted(more, "rarer value")} will be listed once these are settled.</p>}
    </section>
  );
}

function NoDictionaries(): VNode {
  return (
    <div class="panel-body empty">
      <p>
        No column is checked against a dictionary. Once the rules give one, the values that it lacks are listed here.
      </p>
      <Button primary command={rulesCommand()} />
    </div>
  );
}

export function MissingPanel(): VNode {
  const state = table.value;
  const { value: fields, failure } = useAnswer(() => ask("readMissing", null), [state]);
  if (!state.columns.some(({ field }) => field?.type === "param")) return <NoDictionaries />;

  const choices = missing.choicesIn(fields ?? []);
  const earlier = missing.unremembered.value.length;
  const nothingChosen = choices.length === 0 ? "Choose what to do with a value first." : null;
  const replace = {
    title: "Replace in File",
    blocked: whyNotEditable("replaceMissing") ?? nothingChosen,
    run: () => missing.replaceInFile(choices),
  };
  const remember = {
    title: "Remember",
    blocked: whyUnavailable("rememberMissing") ?? (earlier > 0 ? null : nothingChosen),
    run: () => missing.remember(choices),
  };
  return (
    <>
      <div class="panel-body">
        {!fields && <p class="hint">{failure ?? "Looking for unknown values…"}</p>}
        {fields?.length === 0 && (
          <p>
            <Icon name="pass" class="passed" /> Every value {state.complete ? "" : "read so far "}is in its dictionary.
          </p>
        )}
        {fields?.map((each) => (
          <FieldList key={each.field.name} {...each} />
        ))}
      </div>
      <div class="panel-footer">
        {earlier > 0 && <p class="hint">Remember also saves the {counted(earlier, "choice")} already carried out.</p>}
        <Button primary command={replace} hint="Carry out every choice, in one undo step" />
        <Button command={remember} hint="Write the choices to the rules, for the next file" />
      </div>
    </>
  );
}
