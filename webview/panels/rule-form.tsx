/** The form of the Rules panel. Beside each check that is set stand the cells that fail it, and its severity. */
import type { ComponentChildren, VNode } from "preact";
import {
  type Check,
  CHECKS,
  type FieldForm,
  type FormType,
  hasRange,
  isNumeric,
  isSet,
} from "../../src/core/rules-edits/form-model";
import type { FieldTrial, SavedField } from "../../src/core/table/rule-protocol";
import { counted, formatCount } from "../../src/core/text/wording";
import { Action, SeverityIcon } from "../controls/icon";
import { dispatch } from "../controls/keys";
import { TagList } from "../controls/tag-list";
import { drawText } from "../controls/text";
import { Checkbox, Dropdown, TextField } from "../controls/toolkit";
import { runInBackground } from "../state/status";
import { DictionaryEditor } from "./dictionary";
import { changeForm, draftOf, dropDictionaryEdits, editDictionary, save, valuesInColumn } from "./rule-drafts";

const TYPES: Readonly<Record<FormType, string>> = {
  text: "Text",
  integer: "Whole number",
  number: "Number",
  date: "Date",
  boolean: "0 or 1",
  email: "Email address",
  url: "URL",
  uuid: "UUID",
};
const VALUES = { any: "Any", listed: "One of a list", dictionary: "From a dictionary" } as const;
const TITLES: Readonly<Record<Check, string>> = {
  type: "Type",
  required: "Required",
  unique: "Unique",
  range: "Range",
  length: "Length",
  pattern: "Pattern",
  values: "Allowed values",
};

/** What every part of the form needs. */
interface Editing {
  readonly column: number;
  readonly saved: SavedField;
  readonly form: FieldForm;
  readonly trial: FieldTrial | undefined;
  readonly change: (changes: Partial<FieldForm>) => void;
}

type TextKey = { [Key in keyof FieldForm]: string extends FieldForm[Key] ? Key : never }[keyof FieldForm];

function Input(props: { editing: Editing; name: TextKey; label: string; placeholder: string }): VNode {
  const { editing, name, ...texts } = props;
  return (
    <TextField
      {...texts}
      value={editing.form[name]}
      onInput={(text) => editing.change({ [name]: text })}
      onKeyDown={(event) => dispatch(event, { Enter: () => runInBackground(save(editing.column)) })}
    />
  );
}

function Verdict({ editing: { form, trial, change }, check }: { editing: Editing; check: Check }): VNode | null {
  if (!isSet(check, form)) return null;
  const warns = form.warnings.includes(check);
  const failing = trial?.byCheck[check] ?? 0;
  const toggle = {
    title: warns ? "Make it an error" : "Make it a warning",
    run: () => change({ warnings: CHECKS.filter((each) => (each === check ? !warns : form.warnings.includes(each))) }),
  };
  return (
    <span class="verdict">
      {failing > 0 && (
        <span class={warns ? "count" : "count alarming"}>
          {formatCount(failing)}
          {trial?.isComplete ? "" : "+"} failing
        </span>
      )}
      <Action command={toggle}>
        <span class="unseen">{TITLES[check]}: </span>
        <SeverityIcon severity={warns ? "warning" : "error"} />
        {warns ? "Warning" : "Error"}
      </Action>
    </span>
  );
}

function Setting(props: { title: string; verdict?: VNode; children: ComponentChildren }): VNode {
  return (
    <div class="setting" role="group" aria-label={props.title}>
      <span class="setting-title">{props.title}</span>
      {props.children}
      {props.verdict}
    </div>
  );
}

function CheckSetting({ children, ...props }: { editing: Editing; check: Check; children: ComponentChildren }): VNode {
  return (
    <Setting title={TITLES[props.check]} verdict={<Verdict {...props} />}>
      {children}
    </Setting>
  );
}

function Switch({ editing, check }: { editing: Editing; check: "required" | "unique" }): VNode {
  return (
    <div class="setting switch" role="group" aria-label={TITLES[check]}>
      <Checkbox
        label={TITLES[check]}
        checked={editing.form[check]}
        onChange={(on) => editing.change({ [check]: on })}
      />
      <Verdict editing={editing} check={check} />
    </div>
  );
}

function TypeSettings({ editing }: { editing: Editing }): VNode {
  const { form, saved, change } = editing;
  const choose = (type: FormType): void =>
    change({
      type,
      // The limits of a number mean nothing for a date.
      ...((type === "date") !== (form.type === "date") && { min: "", max: "" }),
      ...(type === "date" &&
        form.dateFormat === "" &&
        saved.form.type !== "date" && { dateFormat: saved.likelyDateFormat ?? "" }),
    });
  const isGuess = form.dateFormat === saved.likelyDateFormat && form.dateFormat !== saved.form.dateFormat;
  return (
    <>
      <CheckSetting editing={editing} check="type">
        <Dropdown label="Type" titles={TYPES} value={form.type} onChange={choose} />
      </CheckSetting>
      {form.type === "number" && (
        <Setting title="Decimal places">
          <Input editing={editing} name="places" label="Decimal places" placeholder="Any, or such as 2 or 0-2" />
        </Setting>
      )}
      {form.type === "date" && (
        <Setting title="Date format">
          <Input editing={editing} name="dateFormat" label="Date format" placeholder="Any usual one" />
          <p class="hint">{isGuess && "A guess from the column. "}d/m/Y H:i is 31/01/2024 09:30.</p>
        </Setting>
      )}
    </>
  );
}

function Limits({ editing }: { editing: Editing }): VNode {
  const { form, saved } = editing;
  const isDate = form.type === "date";
  return (
    <>
      {hasRange(form.type) && (
        <CheckSetting editing={editing} check="range">
          <div class="form-line">
            <Input editing={editing} name="min" label="Minimum" placeholder={isDate ? "From 2024-01-31" : "Minimum"} />
            <Input editing={editing} name="max" label="Maximum" placeholder={isDate ? "To today" : "Maximum"} />
          </div>
        </CheckSetting>
      )}
      {!isNumeric(form.type) && (!isDate || isSet("length", form) || isSet("length", saved.form)) && (
        <CheckSetting editing={editing} check="length">
          <div class="form-line">
            <Input editing={editing} name="minLength" label="Minimum length" placeholder="Minimum" />
            <Input editing={editing} name="maxLength" label="Maximum length" placeholder="Maximum" />
          </div>
        </CheckSetting>
      )}
    </>
  );
}

function AllowedValues({ editing }: { editing: Editing }): VNode {
  const { column, form, saved, change } = editing;
  const { listed } = form;
  const hasDictionary = saved.form.values === "dictionary";
  const addToList = (values: readonly string[]): void => change({ listed: [...new Set([...listed, ...values])] });
  function startDictionary(values: readonly string[]): Promise<void> {
    dropDictionaryEdits(column);
    return editDictionary(
      column,
      values.map((value) => ({ kind: "add-param", value })),
    );
  }
  async function fill(wanted: FieldForm): Promise<void> {
    const values = await valuesInColumn(column, wanted);
    if (wanted.values === "listed") addToList(values);
    else await startDictionary(values);
  }
  /** An empty list or dictionary would fail every cell, so a new one starts from the old list, or from the column. */
  async function choose(values: FieldForm["values"]): Promise<void> {
    const isNew = values === "dictionary" && !hasDictionary && draftOf(column).dictionary.length === 0;
    const isFromList = saved.form.values === "listed";
    const delimiters = form.delimiters || (isNew && !isFromList ? saved.likelyDelimiters : "");
    change({ values, delimiters });
    if (isNew && isFromList) await startDictionary(listed);
    else if (isNew || (values === "listed" && listed.length === 0)) await fill({ ...form, values, delimiters });
  }
  const refill = {
    title: "Take the values that the column holds now, without its suspects",
    run: () => fill(form),
  };
  const dropsDictionary =
    hasDictionary &&
    saved.form.dictionaryFile === "" &&
    (form.values !== "dictionary" || form.dictionaryFile.trim() !== "");
  return (
    <>
      <CheckSetting editing={editing} check="values">
        <Dropdown
          label="Allowed values"
          titles={VALUES}
          value={form.values}
          onChange={(values) => runInBackground(choose(values))}
        />
      </CheckSetting>
      <div class="allowed">
        {form.values === "dictionary" && (
          <Input
            editing={editing}
            name="dictionaryFile"
            label="Dictionary file"
            placeholder="Kept in the rules, or a JSON or CSV file's path"
          />
        )}
        {dropsDictionary && (
          <p>
            <SeverityIcon severity="warning" /> Saving deletes the dictionary in {saved.rulesFile}
            {form.values !== "dictionary" && ", with its decisions"}.
          </p>
        )}
        {form.values === "listed" && (
          <TagList
            id="listed-value"
            label="Add a value"
            words={listed}
            add={(value) => addToList([value])}
            remove={(value) => change({ listed: listed.filter((other) => other !== value) })}
          />
        )}
        {form.values === "dictionary" && <DictionaryEditor column={column} />}
        {(form.values === "listed" ||
          (form.values === "dictionary" && !hasDictionary && form.dictionaryFile === "")) && (
          <Action icon="list-selection" command={refill}>
            {form.values === "listed" ? "Add the Column's Values" : "Start Again from the Column"}
          </Action>
        )}
      </div>
    </>
  );
}

function OtherRules({ others, checks }: SavedField): VNode | null {
  if (others.length + checks === 0) return null;
  return (
    <Setting title="Other rules, kept as written">
      <p class="hint">
        {others.map((rule) => (
          <>
            <code>{drawText(rule)}</code>{" "}
          </>
        ))}
        {checks > 0 && `${others.length > 0 ? "and " : ""}${counted(checks, "more check")}`}
      </p>
    </Setting>
  );
}

export function RuleForm({ column, saved, trial }: Pick<Editing, "column" | "saved" | "trial">): VNode {
  const form = { ...saved.form, ...draftOf(column).form };
  const change: Editing["change"] = (changes) => changeForm(column, saved.form, changes);
  const editing = { column, saved, form, trial, change };
  return (
    <>
      <TypeSettings editing={editing} />
      <Switch editing={editing} check="required" />
      <Switch editing={editing} check="unique" />
      <Limits editing={editing} />
      <CheckSetting editing={editing} check="pattern">
        <Input
          editing={editing}
          name="pattern"
          label="Pattern"
          placeholder="A regular expression, such as ^[A-Z]\d+$"
        />
      </CheckSetting>
      <div class="form-line">
        <Setting title="Default">
          <Input editing={editing} name="default" label="Default" placeholder="For blank cells" />
        </Setting>
        <Setting title="List delimiter">
          <Input editing={editing} name="delimiters" label="List delimiter" placeholder="Such as ; or |" />
        </Setting>
      </div>
      <AllowedValues editing={editing} />
      {!isSet("values", form) && (
        <div class="setting switch">
          <Checkbox
            label="Point out unusual values"
            checked={form.suspects}
            onChange={(suspects) => change({ suspects })}
          />
        </div>
      )}
      <OtherRules {...saved} />
    </>
  );
}
