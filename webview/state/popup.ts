/** The one menu or dialog that is open. Closing it returns the focus to where it came from. */
import { signal } from "@preact/signals";
import type { ComponentChild } from "preact";
import type { CellPosition } from "../../src/core/table/protocol";
import { type Box, boxOf } from "./viewport";

export interface Popup {
  /** In the window's coordinates. The popup opens below it, or above if there is more room. */
  readonly anchor: Box;
  readonly content: ComponentChild;
  /** Leaves the focus in the table, so that the user may just type on. */
  readonly passive?: boolean;
}

export const popup = signal<Popup | null>(null);

let opener: Element | null = null;

export function openPopup(next: Popup): void {
  if (!popup.value) opener = document.activeElement;
  popup.value = next;
}

export function closePopup(): void {
  if (!popup.value) return;
  popup.value = null;
  if (opener instanceof HTMLElement && document.hasFocus()) opener.focus({ preventScroll: true });
}

/** A cell's box in the window's coordinates. */
export function anchorAt(place: CellPosition): Box {
  const origin = document.querySelector(".scroller")?.getBoundingClientRect();
  const box = boxOf(place);
  return { ...box, left: box.left + (origin?.left ?? 0), top: box.top + (origin?.top ?? 0) };
}
