/** The settings of each clean-up. */
import type { ComponentChildren, VNode } from "preact";
import type { CleanUp } from "../../../src/core/table/clean-up-protocol";
import { cleanUpColumns } from "../../commands/clean-up";
import { focusTick } from "../../commands/tick-list";
import { Action } from "../../controls/icon";
import { dispatch } from "../../controls/keys";
import { drawText } from "../../controls/text";
import { Checkbox, Dropdown, TextField } from "../../controls/toolkit";
import { columnName, table } from "../../state/table";
import {
  type Choices,
  choices,
  choose,
  chooseReading,
  chosenColumn,
  chosenColumns,
  NOTATIONS,
  reading,
} from "./choices";

type KeyOf<Type> = { [Key in keyof Choices]: Choices[Key] extends Type ? Key : never }[keyof Choices];

const METHODS = {
  fingerprint: "Same words",
  ngram: "Same letters, spaces aside",
  near1: "One letter apart",
  near2: "Up to two letters apart",
} as const;
const CASES = { keep: "As it is", lower: "lower case", upper: "UPPER CASE", title: "Title Case" } as const;
const DATE_FORMATS = {
  "Y-m-d": "2024-12-31",
  "d.m.Y": "31.12.2024",
  "d/m/Y": "31/12/2024",
  "m/d/Y": "12/31/2024",
  "Y-m-d H:i:s": "2024-12-31 23:59:00",
} as const;
const UNSAID = "As the cells show";

function Setting({ title, children }: { title: string; children: ComponentChildren }): VNode {
  return (
    <div class="clean-up-setting">
      <span>{title}</span>
      <div>{children}</div>
    </div>
  );
}

export function Choice<Key extends KeyOf<string>>(props: {
  id?: string;
  name: Key;
  title: string;
  titles: Readonly<Record<Choices[Key], string>>;
}): VNode {
  const { name, title, ...rest } = props;
  return (
    <Setting title={title}>
      <Dropdown<Choices[Key]>
        {...rest}
        label={title}
        value={choices.value[name]}
        onChange={(value) => choose({ [name]: value })}
      />
    </Setting>
  );
}

export function Switch({ name, title }: { name: KeyOf<boolean>; title: string }): VNode {
  return <Checkbox label={title} checked={choices.value[name]} onChange={(value) => choose({ [name]: value })} />;
}

function Text(props: {
  name: KeyOf<string>;
  title: string;
  placeholder?: string;
  children?: ComponentChildren;
}): VNode {
  const { name, title, placeholder = "", children } = props;
  const value = choices.value[name];
  return (
    <Setting title={title}>
      <TextField label={title} placeholder={placeholder} value={value} onInput={(text) => choose({ [name]: text })}>
        {value === " " && <span class="hint">a space</span>}
      </TextField>
      {children}
    </Setting>
  );
}

function OneColumn(): VNode {
  const titles = Object.fromEntries(table.value.columns.map(({ column }) => [column, columnName(column)]));
  const onChange = (column: string): void => {
    if (Number(column) !== chosenColumn.value) cleanUpColumns.value = [Number(column)];
  };
  return (
    <Setting title="Column">
      <Dropdown
        key={Object.values(titles).join()}
        label="Column"
        titles={titles}
        value={String(chosenColumn.value)}
        onChange={onChange}
      />
    </Setting>
  );
}

function Columns(): VNode {
  const all = table.value.columns.map(({ column }) => column);
  const ticked = new Set(chosenColumns.value);
  const areAllTicked = ticked.size === all.length;
  const toggle = (column: number): unknown =>
    (cleanUpColumns.value = all.filter((each) => ticked.has(each) !== (each === column)));
  const onKeyDown = (event: KeyboardEvent): boolean =>
    dispatch(event, { Down: () => focusTick(1), Up: () => focusTick(-1) });
  return (
    <Setting title="Columns">
      <div class="tick-list" role="group" aria-label="Columns" onKeyDown={onKeyDown}>
        <label class="option">
          <input
            type="checkbox"
            checked={areAllTicked}
            indeterminate={!areAllTicked && ticked.size > 0}
            onChange={() => (cleanUpColumns.value = areAllTicked ? [] : all)}
          />
          <span class="strong">All</span>
        </label>
        {all.map((column) => (
          <label key={column} class="option">
            <input type="checkbox" tabIndex={-1} checked={ticked.has(column)} onChange={() => toggle(column)} />
            <span class="clipped">{drawText(columnName(column))}</span>
          </label>
        ))}
      </div>
    </Setting>
  );
}

export const FORMS: Readonly<Record<CleanUp["kind"], () => VNode | null>> = {
  merge: () => (
    <>
      <OneColumn />
      <Choice name="method" title="Group by" titles={METHODS} />
    </>
  ),
  tidy: () => (
    <>
      <Columns />
      <Choice name="letterCase" title="Case" titles={CASES} />
      <Switch name="trim" title="Trim outer spaces" />
      <Switch name="collapse" title="Collapse runs of spaces" />
      <Switch name="canonical" title="Put lists in canonical form" />
    </>
  ),
  duplicates: () => (
    <>
      <Choice name="compare" title="Compare" titles={{ rows: "Whole rows", columns: "Chosen columns" }} />
      {choices.value.compare === "columns" && <Columns />}
      <Choice name="keep" title="Keep" titles={{ first: "The first in the file", last: "The last in the file" }} />
      <Switch name="isLoose" title="Ignore letter case and extra spaces" />
    </>
  ),
  "blank-rows": () => null,
  fill: () => (
    <>
      <Columns />
      <Choice name="fillWith" title="Fill with" titles={{ text: "A text", above: "The value above in the file" }} />
      {choices.value.fillWith === "text" && <Text name="fillText" title="Text" />}
    </>
  ),
  split: () => (
    <>
      <OneColumn />
      <Text name="splitAt" title="Split at" />
      <Text name="maxParts" title="Most parts" placeholder="As many as there are" />
      <Switch name="keepsOriginal" title="Keep the original column" />
    </>
  ),
  join: () => (
    <>
      <Columns />
      <Text name="joinWith" title="Join with" placeholder="Nothing" />
      {table.value.headerRow !== null && <Text name="joinedHeader" title="Header" placeholder="The headers, joined" />}
      <Switch name="isReversed" title="Join from right to left" />
      <Switch name="keepsOriginal" title="Keep the original columns" />
    </>
  ),
  dates: () => (
    <>
      <OneColumn />
      <Setting title="Read with">
        <Dropdown
          label="Read with"
          titles={{ open: UNSAID, day: "The day first", month: "The month first", year: "The year first" }}
          value={reading.value.order}
          onChange={(order) => chooseReading({ order })}
        />
      </Setting>
      <Text name="dateFormat" title="Write as">
        <div class="presets">
          {Object.entries(DATE_FORMATS).map(([dateFormat, example]) => (
            <Action
              command={{
                title: dateFormat,
                checked: choices.value.dateFormat === dateFormat,
                run: () => choose({ dateFormat }),
              }}
            >
              {example}
            </Action>
          ))}
        </div>
      </Text>
      <Switch name="mayDrop" title="Drop a time that the format lacks" />
    </>
  ),
  numbers: () => (
    <>
      <OneColumn />
      <Setting title="Read with">
        <Dropdown
          label="Read with"
          titles={{ open: UNSAID, ".": "A decimal point", ",": "A decimal comma" }}
          value={reading.value.mark}
          onChange={(mark) => chooseReading({ mark })}
        />
      </Setting>
      <Choice name="notation" title="Write as" titles={titledByKey(NOTATIONS)} />
      <Text name="places" title="Decimals" placeholder="As they are" />
      <Switch name="mayRound" title="Round longer decimals" />
      <Switch name="isBare" title="Remove currency signs and units" />
    </>
  ),
};

function titledByKey<Key extends string>(values: Readonly<Record<Key, unknown>>): Record<Key, string> {
  return Object.fromEntries(Object.keys(values).map((key) => [key, key])) as Record<Key, string>;
}
