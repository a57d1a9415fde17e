/**
 * Handles the keys that work wherever the focus is. Undo and redo always take their turn among the edits; save and
 * close are held back from VS Code only while an edit is on its way.
 */
import { cancel, commit } from "./actions/editing";
import { runInHost } from "./actions/file";
import { undo } from "./actions/undo";
import { appearanceCommands, findCommands, goCommands } from "./commands/table";
import { comparisonCommands } from "./comparison/commands";
import { keyMapOf } from "./controls/command";
import { dispatch, type KeyMap, typesWithModifier } from "./controls/keys";
import { busy } from "./state/changes";
import { draft } from "./state/draft";
import { runInBackground } from "./state/status";

/** VS Code never sees a key that is played again, so the host must then act on it. */
const afterEdits =
  (command: "save" | "close", { isTrusted }: KeyboardEvent) =>
  (): boolean => {
    // A draft that stays open is not in the file yet, and the status line says why.
    if (!commit()) return true;
    if (!busy.value && isTrusted) return false;
    runInBackground(runInHost(command));
    return true;
  };

/**
 * VS Code would apply these keys to the file. Merely keeping them from it is not enough on a Mac, where a text field
 * gets them from the application's menu, which VS Code switches off in a webview.
 */
function inField(command: "selectAll" | "undo" | "redo"): void {
  // eslint-disable-next-line @typescript-eslint/no-deprecated -- Nothing else reaches a text field's own undo.
  document.execCommand(command);
}

function historyKeys(inTextField: boolean): KeyMap {
  const step = (direction: "undo" | "redo") => (): void => {
    if (!inTextField) runInBackground(undo(direction));
    // Undoing the text that replaced a cell's brings that back, and not an empty cell.
    else if (direction === "undo" && draft.value?.original === null) cancel();
    else inField(direction);
  };
  return { "Ctrl+Z": step("undo"), "Ctrl+Y": step("redo"), "Ctrl+Shift+Z": step("redo") };
}

export function pageKeys(event: KeyboardEvent): KeyMap {
  const inTextField = draft.value !== null || event.composedPath()[0] instanceof HTMLInputElement;
  return {
    ...keyMapOf([...Object.values(findCommands), ...goCommands(), ...(inTextField ? [] : appearanceCommands())]),
    ...keyMapOf(inTextField ? [] : comparisonCommands()),
    ...historyKeys(inTextField),
    // Outside a field, VS Code would select all the text of the page.
    "Ctrl+A": () => (inTextField ? inField("selectAll") : undefined),
    "Ctrl+S": afterEdits("save", event),
    "Ctrl+W": afterEdits("close", event),
    "Ctrl+F4": afterEdits("close", event),
  };
}

export function onPageKey(event: KeyboardEvent): void {
  dispatch(event, pageKeys(event));
  // VS Code would take Option+Z or AltGr+Z for a shortcut, and keep the character from being typed.
  if (typesWithModifier(event) || !event.isTrusted) event.stopPropagation();
}
