/** The form that sets a column's filter, and the words that describe one. */
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { ColumnFilter } from "../../src/core/table/protocol";
import { quoteValue } from "../../src/core/text/wording";
import { filterBy, filterOf } from "../actions/view";
import { perform } from "../controls/command";
import { dispatch } from "../controls/keys";
import { Button, Dropdown, TextField } from "../controls/toolkit";
import { focusSoon } from "../state/controls";
import { anchorAt, closePopup, openPopup } from "../state/popup";
import { columnName, columnView, HEAD } from "../state/table";

type Kind = ColumnFilter["kind"];
type Range = Extract<ColumnFilter, { kind: "between" }>;

const TITLES: Readonly<Record<Kind, string>> = {
  contains: "Contains",
  lacks: "Does not contain",
  equals: "Equals",
  hasTag: "Has the tag",
  between: "Is between",
  empty: "Is empty",
  filled: "Is not empty",
  invalid: "Is invalid",
};
const FIRST_FIELD = "filter-value";

/** `contains "mug"`, to follow a column's name. */
export function describeTest(test: ColumnFilter): string {
  if (test.kind !== "between")
    return TITLES[test.kind].toLowerCase() + ("text" in test ? ` ${quoteValue(test.text)}` : "");
  const { min, max, belowMax } = test;
  const limits = [min !== null && `≥ ${min}`, max !== null && `${belowMax ? "<" : "≤"} ${max}`];
  return limits.filter(Boolean).join(" and ") || "has a value";
}

/** Only the host knows how the column writes its numbers or dates, so it reads the limits. */
const limitOf = (text: string): string | null => text.trim() || null;

/** Null while the form is not yet a filter. */
function testOf(kind: Kind, text: string, upTo: string, active?: Range): ColumnFilter | null {
  if (kind === "empty" || kind === "filled" || kind === "invalid") return { kind };
  if (kind !== "between") return text === "" ? null : { kind, text };
  // The limit of a histogram's bar is a number, and stays one unless the user changes it.
  const kept = (typed: string, old: Range["min"] = null): Range["min"] =>
    typed === String(old) ? old : limitOf(typed);
  return { kind, min: kept(text, active?.min), max: kept(upTo, active?.max) };
}

function FilterForm({ column }: { column: number }): VNode {
  const active = filterOf(column);
  const range = active?.kind === "between" ? active : undefined;
  const [kind, setKind] = useState(active?.kind ?? "contains");
  const [text, setText] = useState(active && "text" in active ? active.text : String(range?.min ?? ""));
  const [upTo, setUpTo] = useState(String(range?.max ?? ""));
  useLayoutEffect(() => focusSoon(active && !range && !("text" in active) ? "filter-kind" : FIRST_FIELD), []);

  const setTo = (test: ColumnFilter | null) => () => {
    closePopup();
    return filterBy(column, test);
  };
  const test = testOf(kind, text, upTo, range);
  const apply = { title: "Apply", blocked: test ? null : "Type the text to look for.", run: setTo(test) };
  const onKeyDown = (event: KeyboardEvent): boolean => dispatch(event, { Enter: () => perform(apply) });
  const hasTags = columnView(column)?.field?.type === "param";
  const titles = Object.fromEntries(Object.entries(TITLES).filter(([each]) => hasTags || each !== "hasTag"));
  return (
    <div class="form" role="dialog" aria-label={`Filter ${columnName(column)}`}>
      <strong class="clipped">Show rows where {columnName(column)}</strong>
      <Dropdown id="filter-kind" label="Condition" titles={titles as typeof TITLES} value={kind} onChange={setKind} />
      {kind === "between" ? (
        <div class="form-line">
          <TextField id={FIRST_FIELD} label="From" value={text} onInput={setText} onKeyDown={onKeyDown} />
          <TextField label="To" value={upTo} onInput={setUpTo} onKeyDown={onKeyDown} />
        </div>
      ) : (
        !testOf(kind, "", "") && (
          <TextField id={FIRST_FIELD} label="Value" value={text} onInput={setText} onKeyDown={onKeyDown} />
        )
      )}
      <div class="form-line">
        <Button primary command={apply} />
        <Button command={active ? { title: "Clear", run: setTo(null) } : { title: "Cancel", run: closePopup }} />
      </div>
    </div>
  );
}

export function openFilter(column: number): void {
  openPopup({ anchor: anchorAt({ position: HEAD, column }), content: <FilterForm column={column} /> });
}
