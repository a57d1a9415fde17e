/** The commands on the current cell and the selection, with their titles and keys. */
import { copy, cut, paste } from "../actions/clipboard";
import { editCell, whyNoEditing } from "../actions/editing";
import { filterBy } from "../actions/view";
import type { Command } from "../controls/command";
import { ask } from "../host/connection";
import { change } from "../state/changes";
import { cellAt, fileRowAt, isPassedOver } from "../state/rows";
import { block, current } from "../state/selection";
import { HEAD, whyNotEditable, whyUnavailable } from "../state/table";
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
export const clipboardCommands = (pasted: string | null = null): Record<"cut" | "copy" | "paste", Command> => ({
  cut: { title: "Cut", keys: ["Ctrl+X"], blocked: whyNotEditable("clear"), run: cut },
  copy: { title: "Copy", keys: ["Ctrl+C"], blocked: whyUnavailable("copy"), run: copy },
  paste: { title: "Paste", keys: ["Ctrl+V"], blocked: whyNotEditable("paste"), run: () => paste(pasted) },
});

export function blockCommands(): Command[] {
  const cells = block.value;
  // As in a spreadsheet, a single row is filled from the row above it.
  const filled = cells.top === cells.bottom ? { ...cells, top: cells.top - 1 } : cells;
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
      blocked: filled.top === HEAD ? "There is no row above to fill from." : whyNotEditable("fillDown"),
      run: () => change("fillDown", { block: filled }),
    },
  ];
}
