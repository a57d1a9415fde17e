/** The form of Go to Row. It takes a row of the file, not a position in the view. */
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import { goToRow } from "../actions/navigation";
import { perform } from "../controls/command";
import { dispatch } from "../controls/keys";
import { TextField } from "../controls/toolkit";
import { focusSoon, focusTable } from "../state/controls";
import { closePopup, openPopup } from "../state/popup";
import { current } from "../state/selection";

const FIELD = "row-number";
const FORM_WIDTH = 260;

function GoToRow(): VNode {
  const [text, setText] = useState("");
  useLayoutEffect(() => focusSoon(FIELD), []);
  const row = Number(text.replace(/[,\s]/g, ""));
  const go = {
    blocked: Number.isSafeInteger(row) && row >= 1 ? null : "Type a row number, from 1.",
    run() {
      closePopup();
      focusTable();
      return goToRow(row, current.value.column);
    },
  };
  const onKeyDown = (event: KeyboardEvent): boolean => dispatch(event, { Enter: () => perform(go) });
  return (
    <div class="form" role="dialog" aria-label="Go to row">
      <TextField id={FIELD} label="Go to row" value={text} onInput={setText} onKeyDown={onKeyDown} />
    </div>
  );
}

export function askForRow(): void {
  openPopup({ anchor: { left: (innerWidth - FORM_WIDTH) / 2, top: 0, width: 0, height: 0 }, content: <GoToRow /> });
}
