/**
 * The text area that always holds the table's focus, unseen over the current cell until there is a draft. The first
 * keystroke thus lands in a text field, as an input method needs.
 */
import type { CSSProperties, VNode } from "preact";
import { useLayoutEffect, useRef } from "preact/hooks";
import { isCopying } from "../actions/clipboard";
import { commit, type, whyNoEditing } from "../actions/editing";
import { clipboardCommands } from "../commands/cells";
import { perform } from "../controls/command";
import { consume, dispatch } from "../controls/keys";
import { CELL_INPUT } from "../state/controls";
import { draft } from "../state/draft";
import { clamp } from "../state/geometry";
import { hold, holdsCopy, mustHold } from "../state/held-input";
import { current } from "../state/selection";
import { columnName, columnView, HEAD } from "../state/table";
import { boxOf, drawnColumns, firstInView, lastInView, scrollLeft, size } from "../state/viewport";
import { cellId, classes } from "./cell";
import { GRID } from "./grid";
import { onTableKey } from "./keyboard";
import { caret, completionKeys, completionProps, TagEditor } from "./tag-editor";

const MIN_EDITOR_WIDTH = 240;
/** With less room than this below the cell, the editor grows upward. */
const MIN_ROOM_BELOW = 200;

/** Over the current cell, but never out of view. */
function placement(): { style: CSSProperties; upward: boolean } {
  const [box, { width, height }] = [boxOf(current.value), size.value];
  const cellWidth = Math.min(box.width, width);
  const left = clamp(box.left, 0, width - cellWidth);
  const top = clamp(box.top, 0, height - box.height);
  const upward = height - top < Math.min(MIN_ROOM_BELOW, top);
  const style = {
    left: `${left + scrollLeft.value}px`,
    [upward ? "bottom" : "top"]: `${upward ? height - top - box.height : top}px`,
    maxHeight: `${upward ? top + box.height : height - top}px`,
    "--cell-width": `${cellWidth}px`,
    "--cell-height": `${box.height}px`,
    "--room-right": `${width - left}px`,
    "--overhang": `${Math.min(0, width - left - MIN_EDITOR_WIDTH)}px`,
  };
  return { style, upward };
}

function drawnCellId(): string | undefined {
  const { position, column } = current.value;
  const rowDrawn = position === HEAD || (position >= firstInView.value && position <= lastInView.value);
  return rowDrawn && drawnColumns.value.some((shown) => shown.column === column) ? cellId(current.value) : undefined;
}

function onClipboard(event: ClipboardEvent & { currentTarget: HTMLTextAreaElement }): void {
  if (draft.value && !mustHold()) return;
  consume(event);
  const { type: name, clipboardData, currentTarget: input } = event;
  const read = (format: string): string => clipboardData?.getData(format) ?? "";
  const content = isCopying() || holdsCopy() ? null : { text: read("text/plain"), html: read("text/html") };
  const play = (): void => {
    if (!draft.value) {
      perform(clipboardCommands(content)[name as "cut" | "copy" | "paste"]);
    } else if (name === "paste" && content) {
      input.setRangeText(content.text, input.selectionStart, input.selectionEnd, "end");
      type(input.value);
    }
  };
  if (mustHold()) hold({ play, isCopy: name !== "paste" });
  else play();
}

export function CellInput(): VNode {
  const ref = useRef<HTMLTextAreaElement>(null);
  const typed = draft.value;
  const text = typed?.text ?? "";
  const { position, column } = current.value;
  const field = position === HEAD ? undefined : columnView(column)?.field;

  // Not a `value` property: writing to a text area, even its own text, would end a composition.
  // Nor does it wait for the drawing, since the next key may come first.
  useLayoutEffect(
    () =>
      draft.subscribe((next) => {
        const wanted = next?.text ?? "";
        if (!ref.current || ref.current.value === wanted) return;
        ref.current.value = wanted;
        caret.value = { at: wanted.length, typing: false };
      }),
    [],
  );

  const followCaret = ({ currentTarget: { selectionEnd } }: { currentTarget: HTMLTextAreaElement }): void => {
    if (selectionEnd !== caret.value.at) caret.value = { at: selectionEnd, typing: false };
  };
  const { style, upward } = placement();
  return (
    <div class={classes("cell-editor", typed !== null && "editing", upward && "upward")} style={style}>
      <textarea
        id={CELL_INPUT}
        ref={ref}
        rows={text.split("\n").length}
        spellcheck={false}
        autocapitalize="off"
        dir="auto"
        readOnly={!typed && !mustHold() && whyNoEditing() !== null}
        aria-label={typed ? `Edit ${columnName(column)}` : "Table. Type to edit; Escape and then Tab leaves."}
        aria-controls={GRID}
        aria-activedescendant={typed ? undefined : drawnCellId()}
        {...completionProps()}
        onKeyDown={(event) => {
          if (!dispatch(event, completionKeys())) onTableKey(event, event.currentTarget);
        }}
        onInput={({ currentTarget }) => {
          caret.value = { at: currentTarget.selectionEnd, typing: true };
          type(currentTarget.value);
        }}
        onKeyUp={followCaret}
        onClick={followCaret}
        onBlur={commit}
        onCopy={onClipboard}
        onCut={onClipboard}
        onPaste={onClipboard}
        onContextMenu={(event) => {
          // The menu key has opened our menu already.
          if (!typed) consume(event);
        }}
      />
      {typed && field?.type === "param" && ref.current && (
        <TagEditor input={ref.current} text={text} column={column} field={field} />
      )}
    </div>
  );
}
