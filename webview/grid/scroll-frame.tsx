/**
 * The scrolling frame around the grid. The grid itself stays in place, and the browser's scrollbar only tells it which
 * rows to draw.
 */
import type { RefObject, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { appendRow } from "../actions/structure";
import { Action } from "../controls/icon";
import { shownColumns, widthOfFirst, wrapText } from "../state/columns";
import { focusTable } from "../state/controls";
import { ROW_HEIGHT } from "../state/geometry";
import { canAddRow, drawnRowCount, isEmptyFile } from "../state/new-cells";
import { popup } from "../state/popup";
import { positionCount, table, whyNotEditable } from "../state/table";
import {
  boxOf,
  cutOff,
  gutterWidth,
  lastInView,
  maxOffset,
  offset,
  scrollDown,
  scrollLeft,
  scrollTo,
  size,
} from "../state/viewport";
import { CellInput } from "./cell-input";
import { Grid } from "./grid";
import { dropTarget } from "./mouse";

/** Browsers cap an element's height; beyond this, the scrollbar is mapped to the rows by ratio. */
const MAX_SCROLL_RANGE = 8_000_000;

const scrollRange = (): number => Math.min(MAX_SCROLL_RANGE, Math.ceil(maxOffset.value * ROW_HEIGHT));

/** Where one pixel of the scrollbar is not one pixel of the rows, the wheel must move the rows itself. */
function onWheel(event: WheelEvent): void {
  const { deltaX, deltaY, deltaMode, shiftKey, ctrlKey, target } = event;
  const oneToOne = scrollRange() < MAX_SCROLL_RANGE && !wrapText.value;
  const inEditor = target instanceof Element && target.closest(".cell-editor") !== null;
  if (oneToOne || inEditor || shiftKey || ctrlKey || Math.abs(deltaX) > Math.abs(deltaY)) return;
  event.preventDefault();
  scrollDown(deltaMode === WheelEvent.DOM_DELTA_PIXEL ? deltaY : deltaY * ROW_HEIGHT);
}

function useScrollbars(scroller: RefObject<HTMLDivElement | null>): () => void {
  /** Where we last put or saw the scrollbars: a scroll event that finds them there was our own doing. */
  const known = useRef({ top: 0, left: 0 }).current;
  const [range, left] = [scrollRange(), scrollLeft.value];
  const top = range === 0 ? 0 : (offset.value / maxOffset.value) * range;

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return;
    if (Math.abs(element.scrollTop - top) >= 1) element.scrollTop = top;
    if (Math.abs(element.scrollLeft - left) >= 1) element.scrollLeft = left;
    Object.assign(known, { top: element.scrollTop, left: element.scrollLeft });
    // The columns have become narrower than the place that we had scrolled to.
    if (size.value.width > 0 && left - known.left >= 1) scrollLeft.value = known.left;
  });

  return () => {
    const { scrollTop = 0, scrollLeft: newLeft = 0 } = scroller.current ?? {};
    if (scrollTop !== known.top && range > 0) scrollTo({ offset: (scrollTop / range) * maxOffset.value });
    if (newLeft !== known.left) scrollTo({ left: newLeft });
  };
}

function DropLine(): VNode | null {
  if (!dropTarget.value) return null;
  const { axis, after } = dropTarget.value;
  const { left, top, width, height } = boxOf({ position: 1, column: 1, [axis]: Math.max(1, after) });
  const [x, y] = after === 0 ? [left, top] : [left + width, top + height];
  return (
    <div
      class={`drop-line ${axis}`}
      style={axis === "column" ? { left: `${x + scrollLeft.value}px` } : { top: `${y}px` }}
    />
  );
}

function EndOfRows(): VNode | null {
  const { counts, complete } = table.value;
  if (lastInView.value < drawnRowCount.value || !(complete || canAddRow.value)) return null;
  const blocked = whyNotEditable("insertRows");
  const hint = isEmptyFile.value
    ? "Type the column names, with Tab between them, then Enter."
    : "This file has no rows yet.";
  const run = (): Promise<void> => {
    focusTable();
    return appendRow();
  };
  return (
    <div class="end-of-rows" style={{ marginTop: `${-cutOff.value}px` }}>
      {!blocked && (
        <Action icon="add" command={{ title: "Add a row at the end", run }}>
          Add Row
        </Action>
      )}
      {positionCount.value === 0 && <span class="hint">{counts.all > 0 ? "No row passes the filters." : hint}</span>}
    </div>
  );
}

export function ScrollFrame(): VNode {
  const scroller = useRef<HTMLDivElement>(null);
  const onScroll = useScrollbars(scroller);

  useLayoutEffect(() => {
    const element = scroller.current;
    if (!element) return undefined;
    const measure = (): void => {
      // A hidden tab has no size, and must keep its place all the same.
      if (element.clientHeight > 0) size.value = { width: element.clientWidth, height: element.clientHeight };
    };
    const resizes = new ResizeObserver(() => requestAnimationFrame(measure));
    resizes.observe(element);
    measure();
    return () => resizes.disconnect();
  }, []);

  const width = gutterWidth.value + widthOfFirst(shownColumns.value.length);
  return (
    <div class={popup.value ? "scroller under-popup" : "scroller"} ref={scroller} onScroll={onScroll} onWheel={onWheel}>
      <div class="viewport" style={{ width: `${width}px` }}>
        <Grid />
        <CellInput />
        <EndOfRows />
        <DropLine />
      </div>
      <div style={{ height: `${scrollRange()}px` }} />
    </div>
  );
}
