/**
 * The part of the table that is in view. The page owns the scroll position, since no element can be millions of rows
 * high.
 */
import { batch, computed, effect, signal } from "@preact/signals";
import type { CellPosition } from "../../src/core/table/protocol";
import { persistedSignal } from "../host/connection";
import { nearestShown, requestedFrozenCount, shownAtPixel, shownColumns, widthOfFirst, wrapText } from "./columns";
import { clamp, HEAD_HEIGHT, offsetAfterScroll, ROW_HEIGHT, sequence } from "./geometry";
import { drawnRowCount } from "./new-cells";
import { HEAD, positionCount, table } from "./table";

/** Columns this far out of view are drawn too, so that scrolling sideways shows no gap. */
const SIDE_MARGIN = 400;
/** In a narrow split, frozen columns give way rather than fill it. */
const MAX_FROZEN_SHARE = 0.7;
const DIGIT_WIDTH = 8;
const GUTTER_PADDING = 32;

export const size = signal({ width: 0, height: 0 });
export const scrollLeft = persistedSignal("left", 0);
const requestedOffset = persistedSignal("offset", 0);

/** The heights of the wrapped rows that were drawn lately, by position. */
export const measuredHeights = signal<ReadonlyMap<number, number>>(new Map());

const heightAt = (position: number): number =>
  (wrapText.value ? measuredHeights.value.get(position) : undefined) ?? ROW_HEIGHT;

const bodyHeight = computed(() => Math.max(ROW_HEIGHT, size.value.height - HEAD_HEIGHT));

/** Leaves a line below the last row, for "Add Row". */
export const maxOffset = computed(() => offsetAfterScroll(drawnRowCount.value + 1, -bodyHeight.value, heightAt));

/** How many rows have scrolled out at the top. */
export const offset = computed(() => Math.min(requestedOffset.value, maxOffset.value));

export const firstInView = computed(() => Math.floor(offset.value) + 1);
export const lastInView = computed(() =>
  Math.min(drawnRowCount.value, Math.ceil(offsetAfterScroll(offset.value, bodyHeight.value, heightAt))),
);
export const rowsPerPage = (): number =>
  Math.max(1, Math.floor(offsetAfterScroll(offset.value, bodyHeight.value, heightAt) - offset.value) - 1);

/** How much of the first row in view lies under the heads. */
export const cutOff = computed(() => Math.round((offset.value % 1) * heightAt(firstInView.value)));

/** The column of row numbers. It has room for `12..34` when rows may be hidden. */
export const gutterWidth = computed(() => {
  const { counts, positions, view, comparison } = table.value;
  // A comparison also draws a sign, as wide as two digits.
  const digits =
    Math.max(2, String(Math.max((comparison?.counts ?? counts).all, positions) + 1).length) + (comparison ? 2 : 0);
  const hasRuns = view.show !== "all" || view.hidden.length > 0;
  return GUTTER_PADDING + DIGIT_WIDTH * (hasRuns ? Math.max(digits, 2 * digits - 1) : digits);
});

export const frozenCount = computed(() => {
  const fitting = shownAtPixel(size.value.width * MAX_FROZEN_SHARE - gutterWidth.value)?.index ?? 0;
  return Math.min(requestedFrozenCount.value, fitting);
});

const firstDrawn = computed(() => shownAtPixel(scrollLeft.value - SIDE_MARGIN)?.index ?? 0);
const lastDrawn = computed(() => shownAtPixel(scrollLeft.value + size.value.width + SIDE_MARGIN)?.index ?? 0);

/** The frozen columns, then those in or near the view. */
export const drawnColumns = computed(() => {
  const shown = shownColumns.value;
  const scrolling = shown.slice(Math.max(frozenCount.value, firstDrawn.value), lastDrawn.value + 1);
  return [...shown.slice(0, frozenCount.value), ...scrolling];
});

/** A row's CSS grid: its number, the frozen columns, a gap for the columns that have scrolled away, and the rest. */
export const rowStyle = computed(() => {
  const frozen = frozenCount.value;
  const gap = (drawnColumns.value[frozen]?.start ?? widthOfFirst(frozen)) - widthOfFirst(frozen);
  const widths = drawnColumns.value.map(({ width }) => width).toSpliced(frozen, 0, gap);
  return { gridTemplateColumns: [gutterWidth.value, ...widths].map((width) => `${width}px`).join(" ") };
});

/** Stays in view, as sizes change, until the user scrolls. */
const target = signal<CellPosition | null>(null);

/** Scrolls as little as it takes. The heads' position leaves the rows as they are, and column 0 the columns. */
export function keepInView(place: CellPosition | null): void {
  target.value = place;
}

export function scrollTo(to: { offset?: number; left?: number }): void {
  batch(() => {
    target.value = null;
    if (to.offset !== undefined) requestedOffset.value = clamp(to.offset, 0, maxOffset.value);
    if (to.left !== undefined) scrollLeft.value = Math.max(0, to.left);
  });
}

export function scrollDown(pixels: number): void {
  scrollTo({ offset: offsetAfterScroll(offset.value, pixels, heightAt) });
}

effect(() => {
  if (!target.value || size.value.width === 0) return;
  const { position, column } = target.value;
  if (position !== HEAD) {
    const atBottom = offsetAfterScroll(
      position === drawnRowCount.value ? position + 1 : position,
      -bodyHeight.value,
      heightAt,
    );
    requestedOffset.value = Math.min(position - 1, Math.max(atBottom, requestedOffset.peek()));
  }
  const shown = column > 0 ? nearestShown(column) : undefined;
  if (shown && shown.index >= frozenCount.value) {
    const atRight = gutterWidth.value + shown.start + shown.width - size.value.width;
    scrollLeft.value = Math.min(shown.start - widthOfFirst(frozenCount.value), Math.max(atRight, scrollLeft.peek()));
  }
});

export interface Box {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly height: number;
}

/** Where a cell is, from the viewport's top left corner. One that is out of view is put just past the edge. */
export function boxOf({ position, column }: CellPosition): Box {
  const { start = 0, width = 0, index = 0 } = nearestShown(column) ?? {};
  const left = gutterWidth.value + start - (index < frozenCount.value ? 0 : scrollLeft.value);
  if (position === HEAD) return { left, top: 0, width, height: HEAD_HEIGHT };
  const above = sequence(firstInView.value, Math.min(position - 1, lastInView.value));
  const top = above.reduce((sum, each) => sum + heightAt(each), HEAD_HEIGHT - cutOff.value);
  return { left, top, width, height: heightAt(position) };
}

/** The cell at or nearest to a point of the viewport, taking the rows and columns to go on past its edges. */
export function placeAt(x: number, y: number): CellPosition {
  const inside = x - gutterWidth.value;
  const onFrozen = inside >= 0 && inside < widthOfFirst(frozenCount.value);
  return {
    position: clamp(Math.floor(offsetAfterScroll(offset.value, y - HEAD_HEIGHT, heightAt)) + 1, 1, positionCount.value),
    column: shownAtPixel(onFrozen ? inside : inside + scrollLeft.value)?.column ?? 1,
  };
}
