/** The form that sets a column's filter, and the words that describe one. */
import type { VNode } from "preact";
import { useLayoutEffect, useState } from "preact/hooks";
import type { ColumnFilter, Result } from "../../src/core/table/protocol";
import { counted, quoteValue } from "../../src/core/text/wording";
import { filterBy, filterOf } from "../actions/view";
import { perform } from "../controls/command";
import { dispatch } from "../controls/keys";
import { Button, Dropdown, TextField } from "../controls/toolkit";
import { useAnswer } from "../controls/use-answer";
import { ask } from "../host/connection";
import { focusSoon } from "../state/controls";
import { anchorAt, closePopup, openPopup } from "../state/popup";
import { columnName, columnView, HEAD } from "../state/table";
import { focusTick, TickList } from "./tick-list";
import { ALL_TICKED, filterOfTicks } from "./ticks";

/** `oneOf` stands for the tick list. */
type Kind = Exclude<ColumnFilter["kind"], "noneOf">;
type Range = Extract<ColumnFilter, { kind: "between" }>;

const TITLES: Readonly<Record<Kind, string>> = {
  oneOf: "Is one of",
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
const NAMED_VALUES = 3;

/** `contains "mug"`, to follow a column's name. */
export function describeTest(test: ColumnFilter): string {
  if ("values" in test) {
    const { kind, values } = test;
    const named = values.map((text) => (text === "" ? "empty" : quoteValue(text))).join(" or ");
    const listed = values.length > NAMED_VALUES ? `one of ${counted(values.length, "value")}` : named || "nothing";
    return `${kind === "oneOf" ? "is" : "is not"} ${listed}`;
  }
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
  if (kind === "oneOf") return null;
  if (kind !== "between") return text === "" ? null : { kind, text };
  // The limit of a histogram's bar is a number, and stays one unless the user changes it.
  const kept = (typed: string, old: Range["min"] = null): Range["min"] =>
    typed === String(old) ? old : limitOf(typed);
  return { kind, min: kept(text, active?.min), max: kept(upTo, active?.max) };
}

function FilterForm({ column }: { column: number }): VNode {
  const active = filterOf(column);
  const range = active?.kind === "between" ? active : undefined;
  const [kind, setKind] = useState<Kind>(!active || active.kind === "noneOf" ? "oneOf" : active.kind);
  const [ticks, setTicks] = useState(active && "values" in active ? active : ALL_TICKED);
  const [text, setText] = useState(active && "text" in active ? active.text : String(range?.min ?? ""));
  const [upTo, setUpTo] = useState(String(range?.max ?? ""));
  useLayoutEffect(() => focusSoon(testOf(kind, "", "") && !range ? "filter-kind" : FIRST_FIELD), []);

  const setTo = (test: ColumnFilter | null) => () => {
    closePopup();
    return filterBy(column, test);
  };
  const test = testOf(kind, text, upTo, range);
  const hasList = kind === "oneOf";
  const readValues = (): Promise<Result<"readValues">> => ask("readValues", { column, search: text });
  const { value: listed, failure } = useAnswer(async () => (hasList ? readValues() : undefined), [hasList, text]);
  // The list that is drawn may be that of an earlier search.
  const applyTicks = async (): Promise<void> => {
    closePopup();
    await filterBy(
      column,
      filterOfTicks(ticks, text, text === "" ? { values: [], isComplete: true } : await readValues()),
    );
  };
  const isUnticked = ticks.kind === "oneOf" && ticks.values.length === 0 && text === "";
  const apply = hasList
    ? { title: "Apply", blocked: isUnticked ? "Tick at least one value." : null, run: applyTicks }
    : { title: "Apply", blocked: test ? null : "Type the text to look for.", run: setTo(test) };
  const keys = { Enter: () => perform(apply) };
  const onKeyDown = (event: KeyboardEvent): boolean => dispatch(event, { ...keys, Down: () => focusTick(1) });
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
          <TextField
            id={FIRST_FIELD}
            label={hasList ? "Search values" : "Value"}
            value={text}
            onInput={setText}
            onKeyDown={onKeyDown}
          />
        )
      )}
      {hasList && <TickList listed={listed} isSearched={text !== ""} ticks={ticks} onChange={setTicks} keys={keys} />}
      {failure && <span role="alert">{failure}</span>}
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
