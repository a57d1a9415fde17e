/** The state of the controls around the grid: the Find fields, the side panel, and where the focus goes. */
import { computed } from "@preact/signals";
import type { FindQuery } from "../../src/core/table/protocol";
import { persistedSignal } from "../host/connection";

/** What the find field and its switches say. */
export const findInput = persistedSignal<FindQuery>("find", {
  text: "",
  matchCase: false,
  wholeCell: false,
  regex: false,
  columns: null,
});

export const findQuery = computed(() => (findInput.value.text === "" ? null : findInput.value));
export const replacement = persistedSignal("replacement", "");
export const replaceShown = persistedSignal("replaceShown", false);

export type PanelName = "missing" | "columns" | "rules" | "profile";

/** The side panel's tab, or Clean Up, which takes the whole panel; null while the panel is closed. */
export const panel = persistedSignal<PanelName | "cleanUp" | null>("panel", null);
export const panelWidth = persistedSignal("panelWidth", 340);

export const CELL_INPUT = "cell-input";
export const FIND_INPUT = "find-input";

/** The table's focus is always in the cell input, which points at the current cell. */
export function focusTable(): void {
  document.getElementById(CELL_INPUT)?.focus({ preventScroll: true });
}

/** Waits for the next drawing, since the element may only be about to appear. */
export function focusSoon(id: string): void {
  queueMicrotask(() => {
    const element = document.getElementById(id);
    const input = element?.shadowRoot?.querySelector("input");
    element?.focus();
    input?.select();
  });
}
