/** The Columns panel: shows or hides each column, and chooses its field. */
import type { VNode } from "preact";
import { useState } from "preact/hooks";
import type { ColumnView } from "../../src/core/table/view-model";
import { counted } from "../../src/core/text/wording";
import { jumpTo } from "../actions/navigation";
import { whyNotHide } from "../commands/columns";
import { fieldChoice, headerName } from "../commands/field-choice";
import { rulesCommand } from "../commands/table";
import { Action, SeverityIcon } from "../controls/icon";
import { PickerButton } from "../controls/picker";
import { drawText } from "../controls/text";
import { Button, TextField } from "../controls/toolkit";
import { restyle, styleOf } from "../state/columns";
import { current } from "../state/selection";
import { table } from "../state/table";

const MAX_LISTED = 200;

function Line({ view: { column, field } }: { view: ColumnView }): VNode {
  const name = headerName(column);
  const hidden = styleOf(column).hidden === true;
  const toggle = {
    title: `${hidden ? "Show" : "Hide"} ${name}`,
    blocked: hidden ? null : whyNotHide(1),
    run: () => restyle([column], () => ({ hidden: !hidden })),
  };
  return (
    <li class="column-line">
      <Action icon={hidden ? "eye-closed" : "eye"} command={toggle} />
      <Action command={{ title: `Go to ${name}`, run: () => jumpTo({ ...current.value, column }) }}>
        <span class={hidden ? "clipped hint" : "clipped"}>{drawText(name)}</span>
      </Action>
      <PickerButton choice={fieldChoice(column)}>
        {field ? (
          <span class={field.required ? "clipped strong required" : "clipped"}>{field.title}</span>
        ) : (
          <span class="clipped unset">Not checked</span>
        )}
      </PickerButton>
    </li>
  );
}

export function ColumnsPanel(): VNode {
  const { columns, fields, rulesFile } = table.value;
  const [sought, setSought] = useState("");
  const found = columns.filter(({ column, field }) =>
    `${headerName(column)} ${field?.title ?? ""}`.toLowerCase().includes(sought.trim().toLowerCase()),
  );
  const placed = new Set(columns.map(({ field }) => field?.name));
  const homeless = fields.filter(({ name, required }) => required && !placed.has(name));
  return (
    <>
      <div class="panel-body">
        <TextField label="Search columns" value={sought} onInput={setSought} />
        {homeless.length > 0 && (
          <p>
            <SeverityIcon severity="error" /> Required, but on no column:{" "}
            {homeless.map(({ title }) => title).join(", ")}.
          </p>
        )}
        <ul>
          {found.slice(0, MAX_LISTED).map((view) => (
            <Line key={view.column} view={view} />
          ))}
        </ul>
        {found.length === 0 && <p class="hint">No column matches.</p>}
        {found.length > MAX_LISTED && (
          <p class="hint">Search to reach the other {counted(found.length - MAX_LISTED, "column")}.</p>
        )}
      </div>
      <div class="panel-footer">
        <p class="hint">A column's field is saved in {rulesFile ?? "a new rules file"}.</p>
        <Button command={rulesCommand()} />
      </div>
    </>
  );
}
