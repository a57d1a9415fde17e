/** Opens the table, and keeps it in step with the host's events. */
import { batch, computed, effect, signal } from "@preact/signals";
import type { HostEvent, TableState, ViewOptions } from "../src/core/table/protocol";
import { commit, writeDraft } from "./actions/editing";
import { exportView } from "./actions/file";
import { fitNewColumns } from "./actions/fit";
import { goToRow } from "./actions/navigation";
import { showUndone } from "./actions/undo";
import { ask, listen, messageOf, persistedSignal } from "./host/connection";
import { reshaping, settled } from "./state/changes";
import { followRenames } from "./state/columns";
import { draft } from "./state/draft";
import { hold, mustHold } from "./state/held-input";
import { keepRowsLoaded, rowAt } from "./state/rows";
import { current, selection, selectRange, shifted } from "./state/selection";
import { progress, runInBackground, showError } from "./state/status";
import { HEAD, table } from "./state/table";
import { firstInView, offset, scrollTo } from "./state/viewport";

export const session = signal<"opening" | "open" | { readonly failure: string }>("opening");

const lastView = persistedSignal<ViewOptions | null>("view", null);

function firstRowAt(position: number): number | undefined {
  const row = rowAt(position);
  return row?.kind === "hidden" ? row.first : row?.row;
}

/** Takes in a new state. If rows came or went below row `after`, the selection and the view stay on their rows. */
function adopt(state: TableState, after = Infinity): void {
  const moves = (position: number): boolean => (firstRowAt(position) ?? position) > after;
  const distance = reshaping.value || table.value.view.sort ? 0 : state.positions - table.value.positions;
  const next = distance !== 0 && moves(current.value.position) ? shifted(selection.value, distance, 0) : null;
  const top = distance !== 0 && offset.value > 0 && moves(firstInView.value) ? offset.value + distance : null;
  batch(() => {
    followRenames(state.columns);
    table.value = state;
    lastView.value = state.view;
    if (next) selectRange(next, null);
    if (top !== null) scrollTo({ offset: top });
  });
}

/** The editor stays open: the user may be typing on, into a cell that they began after asking for the save. */
async function flush(token: number): Promise<void> {
  if (mustHold()) await new Promise<void>((play) => hold({ play }));
  writeDraft();
  await settled();
  await ask("flushed", { token });
}

function onEvent(event: HostEvent): void {
  switch (event.type) {
    case "table":
      adopt(event.state, event.shift?.after);
      if (typeof session.value === "object") void showTable();
      else runInBackground(fitNewColumns());
      break;
    case "failure":
      session.value = { failure: event.message };
      break;
    case "progress":
      progress.value = event.task;
      break;
    case "reveal":
      if (commit()) runInBackground(goToRow(event.row, event.column));
      break;
    case "undone":
      runInBackground(showUndone(event));
      break;
    case "flush":
      runInBackground(flush(event.token));
      break;
    case "export":
      runInBackground(exportView());
  }
}

/** The host shows the current cell in the status bar, and opens the text there. */
function reportCurrentCell(): void {
  const row = computed(() => {
    const { position } = current.value;
    return position === HEAD ? table.value.headerRow : firstRowAt(position);
  });
  const column = computed(() => current.value.column);
  effect(() => {
    if (row.value) runInBackground(ask("select", { row: row.value, column: column.value }));
  });
}

let wasShown = false;

async function showTable(): Promise<void> {
  await fitNewColumns().catch(showError);
  session.value = "open";
  if (wasShown) return;
  wasShown = true;
  keepRowsLoaded();
  reportCurrentCell();
}

export async function openSession(): Promise<void> {
  listen(onEvent);
  // Versions start afresh with a new host, so a draft from before a reload must be recognised by its row.
  if (draft.value) draft.value = { ...draft.value, version: -2 };
  try {
    adopt(await ask("open", { view: lastView.value }));
  } catch (error) {
    session.value = { failure: messageOf(error) };
    return;
  }
  await showTable();
}
