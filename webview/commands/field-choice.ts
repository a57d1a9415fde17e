/** The picker that gives a column its field, shared by the column's menu and the Columns panel. */
import type { Params } from "../../src/core/table/protocol";
import type { Option } from "../controls/option-list";
import type { PickerOptions } from "../controls/picker";
import { ask } from "../host/connection";
import { settled } from "../state/changes";
import { runInBackground, showMessage } from "../state/status";
import { columnName, columnView, table } from "../state/table";

/** A column's name in the file, rather than its field's title. */
export const headerName = (column: number): string => columnView(column)?.header?.trim() || `Column ${column}`;

async function setField(column: number, field: Params<"setField">["field"]): Promise<void> {
  await settled();
  await ask("setField", { column, field });
  showMessage(`Saved in ${table.value.rulesFile ?? "the rules file"}.`);
}

function optionsFor(column: number): Option[] {
  const { fields, columns } = table.value;
  const chosen = columnView(column)?.field?.name;
  const choose = (field: Params<"setField">["field"]) => () => runInBackground(setField(column, field));
  const declared = fields.map(({ name, title, required, type }): Option => {
    const holder = columns.find(({ field }) => field?.name === name)?.column;
    return {
      title: required ? `${title} *` : title,
      icon: name === chosen ? "check" : type === "param" ? "tag" : "symbol-field",
      detail: holder === undefined ? "no column yet" : holder === column ? undefined : `on ${headerName(holder)}`,
      strong: required,
      choose: choose({ name }),
    };
  });
  const skip = { title: "Skip this column", icon: chosen ? "circle-slash" : "check", choose: choose("skip") };
  const create = { title: `New field "${columnName(column)}"`, icon: "add", choose: choose("new") };
  return [...declared, skip, ...(chosen ? [] : [create])];
}

/** The choice of a column's field, the current one first. */
export const fieldChoice = (column: number): PickerOptions => ({
  label: `Field of ${headerName(column)}`,
  search: (text) =>
    optionsFor(column)
      .filter(({ title }) => title.toLowerCase().includes(text.trim().toLowerCase()))
      .sort((a, b) => Number(b.icon === "check") - Number(a.icon === "check")),
});
