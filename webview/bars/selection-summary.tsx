/** The size of the selection in the status line, and the count, sum, mean, least and greatest of its cells. */
import type { VNode } from "preact";
import { useMemo } from "preact/hooks";
import type { CellSelection, SelectionFigures } from "../../src/core/table/protocol";
import { counted } from "../../src/core/text/wording";
import { useAnswer } from "../controls/use-answer";
import { ask } from "../host/connection";
import { allBounds, block } from "../state/selection";
import { table } from "../state/table";

const TITLES = { count: "Count", sum: "Sum", mean: "Mean", min: "Min", max: "Max" } as const;

function sizeOf({ top, bottom, columns, more }: CellSelection): string | undefined {
  const rows = bottom - top + 1;
  if (more) return counted(allBounds.value.length, "range");
  return rows * columns.length > 1 ? `${counted(rows, "row")} × ${counted(columns.length, "column")}` : undefined;
}

export function SelectionSummary(): VNode {
  const cells = block.value;
  const size = sizeOf(cells);
  const key = size && `${JSON.stringify(cells)} ${table.value.version}`;
  // Asked at once, so that the host drops the sum of a million rows when the selection has moved on.
  const asked = useMemo(() => (key ? ask("readFigures", { block: cells }).catch(() => undefined) : undefined), [key]);
  const { value } = useAnswer(async () => ({ key, figures: await asked }), [key]);
  const figures = value?.key === key ? value?.figures : undefined;
  const shown = (Object.keys(TITLES) as (keyof SelectionFigures)[]).filter((name) => figures?.[name] !== undefined);
  return (
    <span class="selection-summary trailing">
      {shown.map((name) => (
        <span>
          <span class="hint">{TITLES[name]}:</span> {figures?.[name]}{" "}
        </span>
      ))}
      {size && <span class="hint">{size}</span>}
    </span>
  );
}
