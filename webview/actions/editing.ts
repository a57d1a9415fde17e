/** Begins, commits and cancels the text that is typed into a cell. Whatever goes wrong, that text is not lost. */
import { batch, effect } from "@preact/signals";
import type { CellPosition } from "../../src/core/table/protocol";
import { quoteValue } from "../../src/core/text/wording";
import { ask, messageOf, wasCancelled } from "../host/connection";
import { carriedForward, enqueue, isDrawingStale, send } from "../state/changes";
import { draft, type Draft, unconfirmed } from "../state/draft";
import { cellAt, cellKey, drawnVersion, fileRowAt, rowAt } from "../state/rows";
import { current, samePlace, select } from "../state/selection";
import { showMessage } from "../state/status";
import { columnView, HEAD, table, whyNotEditable } from "../state/table";

/** Why the current cell cannot be edited, as a sentence; null if it can. */
export function whyNoEditing(): string | null {
  const { position } = current.value;
  if (position === HEAD && table.value.headerRow === null) return "This file has no header row to hold a name.";
  if (rowAt(position)?.kind === "hidden") return "These rows are hidden. Press Enter to show them.";
  return whyNotEditable("setCell");
}

function textsAt({ position, column }: CellPosition): Draft["neighbours"] {
  if (position === HEAD) return { [column]: columnView(column)?.header ?? "" };
  return Object.fromEntries(fileRowAt(position)?.cells.map((cell) => [cell.column, cell.text]) ?? []);
}

const asSeen = (): Pick<Draft, "version" | "neighbours"> => ({
  version: drawnVersion.value,
  neighbours: textsAt(current.value),
});

function begin(text: string, original: string | null): void {
  batch(() => {
    select(current.value);
    draft.value = { text, original, overtyped: original === null, ...asSeen() };
  });
}

/** Takes in what the cell input now holds. The first keystroke replaces the cell's text. */
export function type(text: string): void {
  if (draft.value) draft.value = { ...draft.value, text };
  else begin(text, null);
}

/** Undefined unless the page holds the cell's whole, current text. */
function knownText(place: CellPosition): string | undefined {
  if (isDrawingStale.value) return undefined;
  const cell = cellAt(place);
  const drawn = place.position === HEAD ? columnView(place.column)?.header : cell?.clipped ? undefined : cell?.text;
  return unconfirmed.value.get(cellKey(place))?.text ?? drawn ?? undefined;
}

/** Opens the editor on the current cell's text. */
export async function editCell(): Promise<void> {
  const place = current.value;
  const read = async (version: number): Promise<string> =>
    place.position === HEAD
      ? (columnView(place.column)?.header ?? "")
      : (await ask("readCell", { version, ...place })).text;
  const text = knownText(place) ?? (await enqueue(read));
  if (!draft.value && samePlace(place, current.value)) begin(text.replace(/\r\n?/g, "\n"), text);
}

export function dropDraft(): void {
  draft.value = null;
}

/** A text area knows only LF; the cell gets back the line breaks that it had. */
function valueOf({ text, original }: Draft): string {
  if (original?.replace(/\r\n?/g, "\n") === text) return original;
  return text.replaceAll("\n", /\r\n|\r|\n/.exec(original ?? "")?.[0] ?? "\n");
}

/** Whether the current cell is, beyond doubt, still the one that the user began to type in. */
function isOnItsCell({ version, neighbours }: Draft): boolean {
  if (carriedForward(version) === carriedForward(drawnVersion.value)) return true;
  const shared = Object.entries(textsAt(current.value)).filter(([column]) => column in neighbours);
  return shared.length > 0 && shared.every(([column, text]) => neighbours[Number(column)] === text);
}

function markUnconfirmed(place: CellPosition, text: string, version: number): void {
  unconfirmed.value = new Map(unconfirmed.value).set(cellKey(place), { text, version });
}

effect(() => {
  const waiting = [...unconfirmed.value].filter(([, { version }]) => version > drawnVersion.value);
  if (waiting.length < unconfirmed.value.size) unconfirmed.value = new Map(waiting);
});

function giveBack(place: CellPosition, refused: Draft, error: unknown): void {
  const reason = wasCancelled(error) ? "" : `${messageOf(error)} `;
  showMessage(`${reason}${quoteValue(refused.text)} was not written.`, "error");
  if (draft.value) return;
  select(place);
  draft.value = { ...refused, ...asSeen() };
}

async function write(place: CellPosition, typed: Draft): Promise<void> {
  const value = valueOf(typed);
  const drawnRow = isDrawingStale.value ? undefined : fileRowAt(place.position)?.row;
  const knownRow = place.position === HEAD ? table.value.headerRow : drawnRow;
  let shownAt = -1;
  markUnconfirmed(place, value, Infinity);
  try {
    shownAt = await enqueue(async (version) => {
      const row = knownRow ?? (await ask("readCell", { version, ...place })).row;
      return (await send("setCell", { row, column: place.column, value }, version)).version;
    });
  } catch (error) {
    giveBack(place, typed, error);
  }
  if (unconfirmed.value.get(cellKey(place))?.text === value) markUnconfirmed(place, value, shownAt);
}

/** Writes the draft, if there is one. False if it stays open, because the user must look at it again. */
export function commit(): boolean {
  const typed = draft.value;
  if (!typed) return true;
  const changed = valueOf(typed) !== typed.original;
  if (changed && !isOnItsCell(typed)) {
    draft.value = { ...typed, ...asSeen() };
    showMessage("This row changed while you were typing. Enter writes your text here; Escape drops it.", "warning");
    return false;
  }
  draft.value = null;
  if (changed) void write(current.value, typed);
  return true;
}
