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
