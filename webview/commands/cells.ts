/** The commands on the current cell and the selection, with their titles and keys. */
import type { CellSelection } from "../../src/core/table/protocol";
import { rangesOf } from "../../src/core/table/view/selection";
import { type ClipboardContent, copy, cut, paste } from "../actions/clipboard";
import { editCell, whyNoEditing } from "../actions/editing";
import { filterBy } from "../actions/view";
import type { Command } from "../controls/command";
import { ask } from "../host/connection";
import { change, reshape } from "../state/changes";
import { columnBeside } from "../state/columns";
import type { Bounds } from "../state/geometry";
import { cellAt, fileRowAt, isPassedOver, pastHidden } from "../state/rows";
import { allBounds, block, blockOf, bounds, current } from "../state/selection";
import { HEAD, table, whyNotEditable, whyUnavailable } from "../state/table";
import { offerFixes } from "./fixes";

export function editCommand(): Command {
  const title = current.value.position === HEAD ? "Rename Column" : "Edit Cell";
  return { title, keys: ["F2"], blocked: whyNoEditing(), run: editCell };
}

export const fixCommand = (): Command => ({
  title: "Quick Fix…",
  keys: ["Ctrl+."],
  run: () => offerFixes(current.value),
});

export const openLink = (address: string): Promise<unknown> => ask("openLink", { address });

/** What applies to the current cell because of what it holds. */
export function contentCommands(): Command[] {
  const { position, column } = current.value;
  const cell = cellAt(current.value);
  if (!cell) return [];
  const { link, problems, text, clipped } = cell;
  const test = text.trim() === "" ? ({ kind: "empty" } as const) : ({ kind: "equals", text: text.trim() } as const);
  const filter = {
    title: "Filter by This Value",
    blocked: whyUnavailable("filter"),
    run: () => filterBy(column, test),
  };
  return [
    ...((problems ?? fileRowAt(position)?.problems) || isPassedOver(fileRowAt(position)) ? [fixCommand()] : []),
    ...(link ? [{ title: "Open Link", keys: ["Alt+Enter"], run: () => openLink(link) }] : []),
    ...(clipped ? [] : [filter]),
  ];
}

/** Their keys arrive as the browser's clipboard events, so these are in no key map. */
export const clipboardCommands = (pasted?: ClipboardContent | null): Record<"cut" | "copy" | "paste", Command> => ({
  cut: { title: "Cut", keys: ["Ctrl+X"], blocked: whyNotEditable("clear"), run: cut },
  copy: { title: "Copy", keys: ["Ctrl+C"], blocked: whyUnavailable("copy"), run: () => copy() },
  paste: { title: "Paste", keys: ["Ctrl+V"], blocked: whyNotEditable("paste"), run: () => paste(pasted) },
});

export function copyAsCommands(): Command[] {
  const blocked = whyUnavailable("copy");
  const noHeader = table.value.headerRow === null ? "This file has no header row." : null;
  return [
    { title: "Copy with Headers", keys: ["Ctrl+Shift+C"], blocked: noHeader ?? blocked, run: () => copy("headers") },
    { title: "Copy as Markdown", blocked, run: () => copy("markdown") },
    { title: "Copy as JSON", blocked, run: () => copy("json") },
  ];
}

/** The selected ranges, each with the cells that it is filled from. As in a spreadsheet, a single line takes its neighbour. */
function filledRanges(withSource: (range: Bounds) => Bounds): CellSelection {
  return { ...blockOf(withSource(bounds.value)), more: allBounds.value.slice(1).map(withSource).map(blockOf) };
}

export function blockCommands(): Command[] {
  const cells = block.value;
  const down = filledRanges((range) =>
    range.top === range.bottom ? { ...range, top: pastHidden(range.top - 1, -1) } : range,
  );
  const right = filledRanges((range) =>
    range.left === range.right ? { ...range, left: columnBeside(range.left, -1) } : range,
  );
  const hasRowAbove = rangesOf(down).every(({ top, bottom }) => top > HEAD && top < bottom);
  const hasColumnBefore = rangesOf(right).every(({ columns }) => columns.length > 1);
  return [
    {
      title: "Clear",
      keys: ["Delete", "Backspace"],
      blocked: whyNotEditable("clear"),
      run: () => change("clear", { block: cells }),
    },
    {
      title: "Fill Down",
      keys: ["Ctrl+D"],
      blocked: hasRowAbove ? whyNotEditable("fillDown") : "There is no row above to fill from.",
      run: () => reshape("fillDown", { block: down }),
    },
    {
      title: "Fill Right",
      keys: ["Ctrl+R"],
      blocked: hasColumnBefore ? whyNotEditable("fillRight") : "There is no column on the left to fill from.",
      run: () => change("fillRight", { block: right }),
    },
  ];
}
