/**
 * Handles the keys that work wherever the focus is. It holds back save, undo and redo from VS Code while an edit is on
 * its way.
 */
import { commit } from "./actions/editing";
import { runInHost, runQueued } from "./actions/file";
import { appearanceCommands, findCommands, goCommands } from "./commands/table";
import { keyMapOf } from "./controls/command";
import { chordOf, dispatch } from "./controls/keys";
import { busy } from "./state/changes";
import { draft } from "./state/draft";
import { runInBackground } from "./state/status";

/** In a text field these are the field's own. VS Code would undo a change to the file instead. */
const TEXT_FIELD_KEYS = new Set(["Ctrl+A", "Ctrl+Z", "Ctrl+Y", "Ctrl+Shift+Z"]);

/** Takes the key only while an edit is pending. Otherwise VS Code handles it. */
const ifBusy = (run: () => Promise<unknown>) => (): boolean => {
  if (!busy.value) return false;
  runInBackground(run());
  return true;
};

function save(): boolean {
  // A draft that stays open is not in the file yet, and the status line says why.
  return !commit() || ifBusy(() => runInHost("save"))();
}

export function onPageKey(event: KeyboardEvent): void {
  const inTextField = draft.value !== null || event.composedPath()[0] instanceof HTMLInputElement;
  if (inTextField && TEXT_FIELD_KEYS.has(chordOf(event))) {
    event.stopPropagation();
    return;
  }
  const redo = ifBusy(() => runQueued("redo"));
  dispatch(event, {
    ...keyMapOf([...Object.values(findCommands), ...goCommands(), ...(inTextField ? [] : appearanceCommands())]),
    "Ctrl+S": save,
    "Ctrl+Z": ifBusy(() => runQueued("undo")),
    "Ctrl+Y": redo,
    "Ctrl+Shift+Z": redo,
  });
}
