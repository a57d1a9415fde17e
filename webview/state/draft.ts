/** Text that the user is typing, or that the host has not sent back yet. It outlasts a reload of the window. */
import { signal } from "@preact/signals";
import { persistedSignal } from "../host/connection";

/** Text being typed into the current cell. */
export interface Draft {
  readonly id: number;
  readonly text: string;
  /** The cell's text before the draft, once the file has taken some of it. */
  readonly before?: string;
  /** Begun by typing over the cell: as in a spreadsheet, an arrow key then commits instead of moving the caret. */
  readonly overtyped: boolean;
  /** The cell's text when the editor opened on it; null if it was typed over. */
  readonly original: string | null;
  /** The version that the user saw. */
  readonly version: number;
  /** The row's cells as they were then, by column, to recognise it after an outside change. */
  readonly neighbours: Readonly<Record<number, string>>;
}

export const draft = persistedSignal<Draft | null>("draft", null);

/** Committed text that the host has not yet sent back, by `keyOf` its place. `version` is the one that will show it. */
export const unconfirmed = signal<ReadonlyMap<string, { readonly text: string; readonly version: number }>>(new Map());
