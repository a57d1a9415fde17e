/** Draws the column heads, with their sort, filter and problem signs. */
import type { VNode } from "preact";
import type { ColumnView } from "../../src/core/table/view-model";
import { filterOf } from "../actions/view";
import { ColumnSign } from "../comparison/marks";
import { Icon, SeverityIcon, worstOf } from "../controls/icon";
import { drawText } from "../controls/text";
import type { ShownColumn } from "../state/columns";
import { isNewColumn } from "../state/new-cells";
import { current, isColumnSelected } from "../state/selection";
import { columnName, columnView, HEAD, table } from "../state/table";
import { drawnColumns, rowStyle } from "../state/viewport";
import { classes, columnProps, messagesOf } from "./cell";
import { GUTTER } from "./mouse";

const SORT_ICONS = { ascending: "arrow-up", descending: "arrow-down" };

function tooltipOf({ column, header, field, problems }: ColumnView): string {
  const rules = field ? `Field: ${field.name}${field.required ? ", required" : ""}` : "Not checked by any rule";
  const lines = [header === null ? `Column ${column}` : `Column ${column}: ${header}`, table.value.rulesFile && rules];
  return [...lines, messagesOf(problems)].filter(Boolean).join("\n");
}

function ColumnHead({ shown }: { shown: ShownColumn }): VNode {
  const { column } = shown;
  const view: ColumnView = columnView(column) ?? { column, header: null, field: null };
  const {
    view: { sort },
    fields,
  } = table.value;
  const direction = sort?.column !== column ? undefined : sort.descending ? "descending" : "ascending";
  const signs = [...(direction ? [SORT_ICONS[direction]] : []), ...(filterOf(column) ? ["filter-filled"] : [])];
  const severity = worstOf(view.problems);
  const inSelection = isColumnSelected(column);
  const onHeads = current.value.position === HEAD;
  const isCurrent = onHeads && current.value.column === column;
  const unchecked = !view.field && (fields.length > 0 || !view.header?.trim());
  return (
    <div
      {...columnProps(shown, HEAD, inSelection && "marked", isCurrent && "current")}
      role="columnheader"
      aria-sort={direction}
      aria-selected={onHeads && inSelection}
      aria-required={view.field?.required || undefined}
      title={tooltipOf(view)}
    >
      <span class={classes("text", unchecked && "unchecked", view.field?.required && "required")} dir="auto">
        {isNewColumn(column) ? "New column" : drawText(columnName(column))}
      </span>
      <ColumnSign column={column} />
      {severity && <SeverityIcon severity={severity} />}
      <span class={classes("head-menu", signs.length > 0 && "applied")}>
        {(signs.length > 0 ? signs : ["chevron-down"]).map((name) => (
          <Icon name={name} />
        ))}
      </span>
      <span class="resizer" />
    </div>
  );
}

export function HeaderRow(): VNode {
  return (
    <div class="heads" role="rowgroup">
      <div class="row" role="row" style={rowStyle.value} aria-rowindex={1} data-position={HEAD}>
        <div class="cell gutter" role="columnheader" aria-colindex={1} data-column={GUTTER} title="Select all">
          #
        </div>
        {drawnColumns.value.map((shown) => (
          <ColumnHead key={shown.column} shown={shown} />
        ))}
      </div>
    </div>
  );
}
