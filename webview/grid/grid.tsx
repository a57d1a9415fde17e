/** The ARIA grid. It draws only the rows in view, and measures those that wrap. */
import type { VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isDrawingStale } from "../state/changes";
import { shownColumns, wrapText } from "../state/columns";
import { focusTable } from "../state/controls";
import { sequence } from "../state/geometry";
import { drawnRowCount } from "../state/new-cells";
import { allBounds, current, isSelected } from "../state/selection";
import { table } from "../state/table";
import {
  cutOff,
  drawnColumns,
  firstInView,
  frozenCount,
  gutterWidth,
  lastInView,
  measuredHeights,
} from "../state/viewport";
import { classes } from "./cell";
import { HeaderRow } from "./header-row";
import { mouseHandlers } from "./mouse";
import { GridRow } from "./row";

export const GRID = "grid";
/** Heights are kept this many rows either side of the view. */
const HEIGHTS_KEPT = 200;

function measureRows(body: HTMLElement): void {
  const before = measuredHeights.value;
  const now = [...body.querySelectorAll<HTMLElement>(".row")].map(
    (row) => [Number(row.dataset.position), row.offsetHeight] as const,
  );
  if (now.every(([position, height]) => height === 0 || before.get(position) === height)) return;
  const near = [...before].filter(([position]) => Math.abs(position - firstInView.value) < HEIGHTS_KEPT);
  measuredHeights.value = new Map([...near, ...now]);
}

/** See the `selected` of a row. */
function selectionIn(position: number): string {
  if (!allBounds.value.some(({ top, bottom }) => position >= top && position <= bottom)) return "";
  return drawnColumns.value.map(({ column }) => Number(isSelected({ position, column }))).join("");
}

function Body(): VNode {
  const ref = useRef<HTMLDivElement>(null);
  const [first, last, wraps] = [firstInView.value, lastInView.value, wrapText.value];
  useLayoutEffect(() => {
    const body = ref.current;
    if (!body || !wraps) return undefined;
    // After the frame, since new heights change what is drawn, and so the size that is being observed.
    const resizes = new ResizeObserver(() => requestAnimationFrame(() => measureRows(body)));
    resizes.observe(body);
    measureRows(body);
    return () => resizes.disconnect();
  }, [first, last, wraps]);

  return (
    <div class="rows" role="rowgroup" ref={ref} style={{ transform: `translateY(${-cutOff.value}px)` }}>
      {sequence(first, last).map((position) => (
        <GridRow
          key={position}
          position={position}
          selected={selectionIn(position)}
          current={position === current.value.position ? current.value.column : 0}
        />
      ))}
    </div>
  );
}

export function Grid(): VNode {
  return (
    <div
      id={GRID}
      class={classes("grid", wrapText.value && "wraps", isDrawingStale.value && "lagging")}
      style={{ "--gap-track": frozenCount.value + 2, "--gutter-width": `${gutterWidth.value}px` }}
      role="grid"
      aria-label="Rows of the file"
      aria-rowcount={table.value.complete ? drawnRowCount.value + 1 : -1}
      aria-colcount={shownColumns.value.length + 1}
      aria-multiselectable="true"
      aria-readonly={table.value.readOnly !== null}
      tabIndex={-1}
      onFocus={focusTable}
      {...mouseHandlers}
    >
      <HeaderRow />
      <Body />
    </div>
  );
}
