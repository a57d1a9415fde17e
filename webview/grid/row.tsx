/** Draws one row, or one run of hidden rows. A row that no rule checks is marked by more than its colour. */
import type { VNode } from "preact";
import type { HiddenRun, RowView } from "../../src/core/table/view-model";
import { counted } from "../../src/core/text/wording";
import { changeClass, RowSign } from "../comparison/marks";
import { Icon, SeverityIcon, worstOf } from "../controls/icon";
import { shownColumns } from "../state/columns";
import { unconfirmed } from "../state/draft";
import { isNewRow } from "../state/new-cells";
import { cellKey, isMatch, isPassedOver, rowAt, whyUnchecked } from "../state/rows";
import { drawnColumns, rowStyle } from "../state/viewport";
import { cellId, classes, GridCell, messagesOf } from "./cell";
import { GUTTER } from "./mouse";

/** Plain values, so that a row is drawn again only when the selection changes on it. */
interface Props {
  readonly position: number;
  /** A 1 for each drawn column that is selected, and a 0 for the others. Empty if the row is outside the selection. */
  readonly selected: string;
  /** The current cell's column; 0 if it is in another row. */
  readonly current: number;
}

function hiddenCells({ first, last }: HiddenRun, { position, selected, current }: Props): VNode[] {
  return [
    <div class={classes("cell gutter", selected !== "" && "marked")} role="rowheader" aria-colindex={1}>
      {first === last ? first : `${first}..${last}`}
    </div>,
    <div
      id={cellId({ position, column: current })}
      class={classes("cell hidden-run", current > 0 && "current")}
      role="gridcell"
      aria-colindex={2}
      aria-colspan={shownColumns.value.length}
      aria-selected={selected !== ""}
      aria-expanded={false}
      title="Show these rows"
    >
      <span class="run-label">
        <Icon name="unfold" />
        {counted(last - first + 1, "row")} hidden
      </span>
    </div>,
  ];
}

const DOUBTS = { warning: "This row has a warning.", suspect: "This row has a suspect value." };

const NEW_ROW_NUMBER = (
  <div key="new" class="cell gutter marked" role="rowheader" aria-colindex={1} title="Type to add this row">
    new
  </div>
);

function rowNumber(row: RowView | undefined, marked: boolean): VNode {
  const invalid = row !== undefined && !row.valid && !row.skip;
  const severity = invalid
    ? "error"
    : row?.doubt === "warning"
      ? "warning"
      : (worstOf(row?.problems) ?? (row?.doubt && "info"));
  const note = row?.kind === "header" ? "This is the header row." : whyUnchecked(row);
  return (
    <div
      key="number"
      class={classes("cell gutter", marked && "marked", invalid && "invalid")}
      role="rowheader"
      aria-colindex={1}
      data-column={GUTTER}
      title={messagesOf(row?.problems) ?? (invalid ? "This row has errors." : row?.doubt ? DOUBTS[row.doubt] : note)}
    >
      <RowSign row={row} />
      {severity ? <SeverityIcon severity={severity} /> : whyUnchecked(row) && <Icon name="circle-slash" />}
      {row?.row ?? "…"}
    </div>
  );
}

function fileCells(row: RowView | undefined, { position, selected, current }: Props): VNode[] {
  const read = new Map(row?.cells.map((cell) => [cell.column, cell]));
  const cells = drawnColumns.value.map((shown, index) => {
    const { column } = shown;
    const typed = unconfirmed.value.get(cellKey({ position, column }));
    return (
      <GridCell
        key={column}
        position={position}
        shown={shown}
        cell={typed ? { column, text: typed.text } : read.get(column)}
        selected={selected[index] === "1"}
        current={column === current}
        match={isMatch({ position, column })}
      />
    );
  });
  return [!row && isNewRow(position) ? NEW_ROW_NUMBER : rowNumber(row, selected !== ""), ...cells];
}

/** As in a spreadsheet, a title that stands alone in its row runs on over the empty cells beside it. */
function isCaption(row: RowView): boolean {
  return isPassedOver(row) && row.cells.every(({ column, text }) => column === 1 || text === "");
}

export function GridRow(props: Props): VNode {
  const row = rowAt(props.position);
  const states =
    row?.kind === "hidden" || !row ? [] : [row.skip && "skipped", isCaption(row) && "caption", changeClass(row)];
  return (
    <div
      class={classes("row", row?.kind, isPassedOver(row) && "passed-over", ...states)}
      role="row"
      style={rowStyle.value}
      aria-rowindex={props.position + 1}
      data-position={props.position}
    >
      {row?.kind === "hidden" ? hiddenCells(row, props) : fileCells(row, props)}
    </div>
  );
}
