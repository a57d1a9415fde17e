/**
 * Begins, commits and cancels the text that is typed into a cell. That text is written to the file at its first
 * keystroke and at every pause, so that closing the tab or the window never loses it.
 */
import { batch, effect } from "@preact/signals";
import type { CellPosition, Params } from "../../src/core/table/protocol";
import { quoteValue } from "../../src/core/text/wording";
import { ask, messageOf, wasCancelled } from "../host/connection";
import { busy, carriedForward, enqueue, enqueueReshape, holdingKeys, isDrawingStale, send } from "../state/changes";
import { draft, type Draft, unconfirmed } from "../state/draft";
import { isEmptyFile, isNewCell, isNewRow } from "../state/new-cells";
import { cellAt, cellKey, drawnVersion, fileRowAt, rowAt } from "../state/rows";
import { block, current, samePlace, select, selection, selectRange } from "../state/selection";
import { runInBackground, showMessage } from "../state/status";
import { columnView, HEAD, table, whyNotEditable } from "../state/table";
import { followNewRow } from "./navigation";

const PAUSE_MS = 300;

/** Ids must differ from those of a draft from before a reload. */
let lastId = Date.now();
let pause: number | undefined;
/** The last text that was sent to the host, and the last answer. */
let sent: { readonly id: number; readonly value: string } | undefined;
let answered: { readonly id: number; readonly before: string } | undefined;

/** Why the current cell cannot be edited, as a sentence; null if it can. */
export function whyNoEditing(): string | null {
  const { position } = current.value;
  if (position === HEAD && table.value.headerRow === null && !isEmptyFile.value) {
    return whyNotEditable("setCell") ?? "This file has no header row to hold a name.";
  }
  if (rowAt(position)?.kind === "hidden") return "These rows are hidden. Press Enter to show them.";
  return whyNotEditable("setCell");
}

/** The other cells of the row. */
function neighboursOf({ position, column }: CellPosition): Draft["neighbours"] {
  const heads = table.value.columns.map((view) => ({ column: view.column, text: view.header ?? "" }));
  const cells = position === HEAD ? heads : (fileRowAt(position)?.cells ?? []);
  return Object.fromEntries(cells.filter((cell) => cell.column !== column).map((cell) => [cell.column, cell.text]));
}

const asSeen = (): Pick<Draft, "version" | "neighbours"> => ({
  version: drawnVersion.value,
  neighbours: neighboursOf(current.value),
});

/** The selection stays, for Ctrl+Enter to fill. */
function begin(text: string, original: string | null): void {
  batch(() => {
    selectRange(selection.value, current.value);
    draft.value = { id: ++lastId, text, original, overtyped: original === null, ...asSeen() };
  });
}

/** Takes in what the cell input now holds. The first keystroke replaces the cell's text. */
export function type(text: string): void {
  if (draft.value) draft.value = { ...draft.value, text };
  else begin(text, null);
  clearTimeout(pause);
  if (sent?.id === draft.value?.id) pause = setTimeout(writeDraft, PAUSE_MS);
  else writeDraft();
}

/** Undefined unless the page holds the cell's whole, current text. */
function knownText(place: CellPosition): string | undefined {
  if (busy.value || isDrawingStale.value || drawnVersion.value !== table.value.version) return undefined;
  const cell = cellAt(place);
  return (
    (place.position === HEAD ? columnView(place.column)?.header : cell?.clipped ? undefined : cell?.text) ?? undefined
  );
}

/** Opens the editor on the current cell's text. */
export async function editCell(): Promise<void> {
  const place = current.value;
  const open = (text: string): void => {
    if (!draft.value && samePlace(place, current.value)) begin(text.replace(/\r\n?/g, "\n"), text);
  };
  const read = async (version: number): Promise<string> => {
    if (isNewCell(place)) return "";
    if (place.position === HEAD) return columnView(place.column)?.header ?? "";
    return (await ask("readCell", { version, ...place })).text;
  };
  const known = knownText(place);
  if (known !== undefined) open(known);
  else await holdingKeys(async () => open(await enqueue(read)));
}

/** A text area knows only LF; the cell gets back the line breaks that it had. */
function valueOf({ text, original }: Draft): string {
  if (original?.replace(/\r\n?/g, "\n") === text) return original;
  return text.replaceAll("\n", /\r\n|\r|\n/.exec(original ?? "")?.[0] ?? "\n");
}

/** The draft with the version to write it at, if the current cell is beyond doubt still the one that it began in. */
function onItsCell(typed: Draft): Draft | undefined {
  // While an edit is on its way, the host is left to notice a change from outside.
  if (busy.value || carriedForward(typed.version) === carriedForward(drawnVersion.value)) return typed;
  const shared = Object.entries(neighboursOf(current.value)).filter(([column]) => column in typed.neighbours);
  const isSame = shared.length > 0 && shared.every(([column, text]) => typed.neighbours[Number(column)] === text);
  return isSame ? { ...typed, ...asSeen() } : undefined;
}

function markUnconfirmed(place: CellPosition, text: string, version: number): void {
  unconfirmed.value = new Map(unconfirmed.value).set(cellKey(place), { text, version });
}

effect(() => {
  const waiting = [...unconfirmed.value].filter(([, { version }]) => version > drawnVersion.value);
  if (waiting.length < unconfirmed.value.size) unconfirmed.value = new Map(waiting);
});

async function rowOf(place: CellPosition, version: number): Promise<Params<"setCell">["row"]> {
  if (place.position === HEAD) return table.value.headerRow ?? "new";
  if (isNewRow(place.position)) return "new";
  const drawn = drawnVersion.value === version ? fileRowAt(place.position)?.row : undefined;
  return drawn ?? (await ask("readCell", { version, ...place })).row;
}

/** For use inside `enqueue`. Gives the version that shows the value. */
async function sendValue(
  place: CellPosition,
  id: number,
  value: string,
  isEarly: boolean,
  version: number,
): Promise<number> {
  const row = await rowOf(place, version);
  const result = await send("setCell", { row, column: place.column, value, draft: { id, isEarly } }, version);
  if (answered?.id !== id) answered = { id, before: result.before };
  if (draft.value?.id === id) draft.value = { before: result.before, ...draft.value };
  followNewRow(place.position, result.addedAt ?? place.position);
  return result.version;
}

/** Writes the text so far, and leaves the editor open. A failure is left for the commit to report. */
export function writeDraft(): void {
  clearTimeout(pause);
  const typed = draft.value && onItsCell(draft.value);
  if (!typed) return;
  const [place, { id }, value] = [current.value, typed, valueOf(typed)];
  if (value === (sent?.id === id ? sent.value : typed.original)) return;
  sent = { id, value };
  draft.value = typed;
  const write = (): Promise<unknown> =>
    enqueue((version) => sendValue(place, id, value, true, version), typed.version).catch(() => undefined);
  // The first text in a new row adds that row, and no text at all removes it again.
  void (isNewCell(place) || value === "" ? holdingKeys(write) : write());
}

const textBefore = ({ id, before }: Draft): string | undefined =>
  before ?? (answered?.id === id ? answered.before : undefined);
const wasSent = ({ id, before }: Draft): boolean => sent?.id === id || before !== undefined;

/** Takes what was written of a draft out of the file again. For use inside `enqueue`. */
async function sendCancel(place: CellPosition, typed: Draft, version: number): Promise<number> {
  // VS Code's undo acts on whatever has the focus.
  const result = await send("cancelDraft", { id: typed.id, mayUndo: document.hasFocus() }, version);
  const before = textBefore(typed);
  return result.isDone || before === undefined
    ? result.version
    : sendValue(place, ++lastId, before, false, result.version);
}

function takeBack(place: CellPosition, typed: Draft): void {
  runInBackground(enqueueReshape((version) => sendCancel(place, typed, version), typed.version));
}

export function cancel(): void {
  const typed = draft.value;
  draft.value = null;
  if (!typed || !wasSent(typed)) return;
  const here = onItsCell(typed);
  if (here) takeBack(current.value, here);
  else if (typed.before !== undefined) showMessage("The file has changed, so what you typed stays in it.", "warning");
}

function giveBack(place: CellPosition, refused: Draft, error: unknown): void {
  const reason = wasCancelled(error) ? "" : `${messageOf(error)} `;
  if (draft.value) {
    // Its beginning alone would be a wrong value.
    takeBack(place, refused);
  } else {
    select(place);
    draft.value = { ...refused, ...asSeen() };
  }
  showMessage(`${reason}${quoteValue(refused.text)} was not written.`, "error");
}

async function write(place: CellPosition, typed: Draft, fills: boolean): Promise<void> {
  const [value, cells] = [valueOf(typed), block.value];
  const work = async (version: number): Promise<number> => {
    // Typing a cell's own text over it changes nothing, and must leave no undo step.
    if (!fills && value === textBefore(typed)) return sendCancel(place, typed, version);
    const written = await sendValue(place, typed.id, value, false, version);
    return fills ? (await send("fill", { block: cells, value }, written)).version : written;
  };
  let shownAt = -1;
  markUnconfirmed(place, value, Infinity);
  try {
    shownAt = await (isNewCell(place) || value === "" ? enqueueReshape : enqueue)(work, typed.version);
  } catch (error) {
    giveBack(place, typed, error);
  }
  if (unconfirmed.value.get(cellKey(place))?.text === value) markUnconfirmed(place, value, shownAt);
}

function finish(fills: boolean): boolean {
  const typed = draft.value;
  if (!typed) return true;
  if (!fills && valueOf(typed) === typed.original) {
    cancel();
    return true;
  }
  const here = onItsCell(typed);
  if (!here) {
    draft.value = { ...typed, ...asSeen() };
    showMessage("This row changed while you were typing. Enter writes your text here; Escape drops it.", "warning");
    return false;
  }
  draft.value = null;
  void write(current.value, here, fills);
  return true;
}

/** Writes the draft, if there is one. False if it stays open, because the user must look at it again. */
export const commit = (): boolean => finish(false);

/** The same, into every selected cell. */
export const commitToSelection = (): boolean => finish(current.value.position !== HEAD);
