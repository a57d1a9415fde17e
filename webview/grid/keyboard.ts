/** Handles the keys of the grid, while a cell is selected and while it is being edited. */
import { cancel, commit, commitToSelection, type, whyNoEditing } from "../actions/editing";
import { extend, isInTabRun, move, moveAlong, moveOn, moveToNextEntry, page } from "../actions/navigation";
import { expandRun } from "../actions/view";
import { blockCommands, contentCommands, copyAsCommands, editCommand, fixCommand } from "../commands/cells";
import { columnMoveCommands, resizeCommands } from "../commands/columns";
import { openSelectionMenu } from "../commands/menus";
import { rowCommands, rowMoveCommands } from "../commands/rows";
import { keyMapOf, perform } from "../controls/command";
import { consume, dispatch, type KeyMap, typesText } from "../controls/keys";
import { enterPopup } from "../controls/popup-layer";
import { draft } from "../state/draft";
import { isNewColumn } from "../state/new-cells";
import { columnBeside } from "../state/columns";
import { closePopup, popup } from "../state/popup";
import { rowAt } from "../state/rows";
import { bounds, current, select, selectAll, selectColumns, selectRows } from "../state/selection";
import { runInBackground, showMessage } from "../state/status";
import { HEAD } from "../state/table";

const EDGE = Infinity;

type Steps = Readonly<Record<string, readonly [down: number, right: number]>>;

const ARROWS: Steps = { Up: [-1, 0], Down: [1, 0], Left: [0, -1], Right: [0, 1] };

/** Each moves the current cell, and with Shift the selection's corner. */
const STEPS: Steps = {
  ...ARROWS,
  Home: [0, -EDGE],
  End: [0, EDGE],
  "Ctrl+Up": [-EDGE, 0],
  "Ctrl+Down": [EDGE, 0],
  "Ctrl+Left": [0, -EDGE],
  "Ctrl+Right": [0, EDGE],
  "Ctrl+Home": [-EDGE, -EDGE],
  "Ctrl+End": [EDGE, EDGE],
};

const MOVES: KeyMap = Object.fromEntries(
  Object.entries(STEPS).flatMap(([chord, [down, right]]) => [
    [chord, () => move(down, right)],
    [chord.replace(/\w+$/, "Shift+$&"), () => extend(down, right)],
  ]),
);

/** Enter, or a double click. */
export function activateCell(): void {
  const row = rowAt(current.value.position);
  if (row?.kind === "hidden") runInBackground(expandRun(row));
  else perform(editCommand());
}

/** After Escape, Tab leaves the table instead of moving in it. */
let tabLeaves = false;

/** Enter ends a run of Tabs. Otherwise it opens what the current cell has to open. */
function enter(): void {
  const { position, column } = current.value;
  if (isInTabRun()) moveToNextEntry(false);
  else if (position === HEAD && !isNewColumn(column)) openSelectionMenu();
  else activateCell();
}

export function selectedKeys(): KeyMap {
  const { top, bottom, left, right } = bounds.value;
  const moveOrLeave = (direction: 1 | -1) => () => !tabLeaves && moveAlong(direction);
  return {
    ...MOVES,
    ...keyMapOf([editCommand(), fixCommand(), ...contentCommands(), ...blockCommands(), ...resizeCommands()]),
    ...keyMapOf([...rowCommands(), ...rowMoveCommands(), ...columnMoveCommands(), ...copyAsCommands()]),
    PageUp: () => page(-1, move),
    PageDown: () => page(1, move),
    "Shift+PageUp": () => page(-1, extend),
    "Shift+PageDown": () => page(1, extend),
    Tab: moveOrLeave(1),
    "Shift+Tab": moveOrLeave(-1),
    Enter: enter,
    "Shift+Enter": () => move(-1, 0),
    "Shift+F10": () => openSelectionMenu(),
    ContextMenu: () => openSelectionMenu(),
    "Ctrl+A": selectAll,
    "Shift+Space": () => selectRows(top, bottom),
    "Ctrl+Space": () => selectColumns(left, right),
    // On a Mac, Command+Space is the system's, and spreadsheets use Control.
    "Other+Space": () => selectColumns(left, right),
    Escape() {
      select(current.value);
      // VS Code closes its notifications on the same key.
      return false;
    },
  };
}

function editingKeys(input: HTMLTextAreaElement): KeyMap {
  const commitAnd = (go: () => unknown) => (): void => {
    if (commit()) go();
  };
  const breakLine = (): void => {
    input.setRangeText("\n", input.selectionStart, input.selectionEnd, "end");
    type(input.value);
  };
  const { column } = current.value;
  const leavesOnArrows = draft.value?.overtyped && !input.value.includes("\n");
  const arrows = Object.entries(ARROWS).map(
    ([key, [down, right]]) => [key, commitAnd(() => moveOn(down, right))] as const,
  );
  return {
    ...(leavesOnArrows ? Object.fromEntries(arrows) : {}),
    // Staying in the last column would have the next text replace this one.
    ...(leavesOnArrows && columnBeside(column, 1) === column ? { Right: commitAnd(() => moveAlong(1)) } : {}),
    Enter: commitAnd(() => moveToNextEntry(true)),
    "Shift+Enter": commitAnd(() => moveOn(-1, 0)),
    Tab: commitAnd(() => moveAlong(1)),
    "Shift+Tab": commitAnd(() => moveAlong(-1)),
    "Alt+Enter": breakLine,
    "Ctrl+Enter": () => void commitToSelection(),
    Escape: cancel,
    F2: () => (draft.value &&= { ...draft.value, overtyped: false }),
  };
}

export const isModifier = ({ key }: KeyboardEvent): boolean =>
  ["Shift", "Control", "Alt", "AltGraph", "Meta"].includes(key);

export function onTableKey(event: KeyboardEvent, input: HTMLTextAreaElement): void {
  if (isModifier(event)) return;
  if (popup.value?.passive) {
    if (dispatch(event, { Down: enterPopup, "Ctrl+.": enterPopup, Escape: closePopup })) return;
    closePopup();
  }
  const wasEditing = draft.value !== null;
  const taken = dispatch(event, wasEditing ? editingKeys(input) : selectedKeys());
  tabLeaves = !wasEditing && event.key === "Escape";
  const refusal = !taken && !wasEditing && typesText(event) ? whyNoEditing() : null;
  if (refusal) {
    consume(event);
    showMessage(refusal, "warning");
  }
}
