/** Gives a field its column: by a header where it can, else by `fieldsOrder`. */
import { type Assignment, newFieldName } from "../rules/change";
import type { Field, Rules } from "../rules/model";
import { placeFields } from "../rules/placement";
import { readRules } from "../rules/read-rules";
import { headerKey } from "../syntax/header-key";
import { withRule } from "./field-form";
import type { RulesEditor } from "./rules-editor";

/** Writes a header where that is enough, since a position would not survive a reordered feed. */
export function assignColumn(editor: RulesEditor, assignment: Assignment): void {
  const { index, field, order, rule, groupBy } = assignment;
  const isNew = field !== null && !editor.fields.some(({ name }) => name === field);
  if (isNew) {
    // A column without a field has its suspects shown, and must not lose them by getting one.
    const hadSuspects = rulesIn(editor).fieldsOrder?.[index] !== null;
    editor.apply(editor.append(["fields"], [{ name: field, suspects: hadSuspects || undefined }]));
  }
  // A field that had another column moves.
  const wanted = Array.from({ length: Math.max(order.length, index + 1) }, (_, nth) =>
    nth === index ? field : order[nth] === field ? null : (order[nth] ?? null),
  );
  const rules = rulesIn(editor);
  const old = rules.fieldsOrder ?? [];
  const fields = rules.fieldsOrder ? undefined : fieldsThatGive(wanted, rules, assignment, editor);
  if (fields) writeHeaders(editor, rules.fields, fields);
  else writeOrder(editor, old, isNew ? withoutGaps(editor, wanted, old.length, assignment) : wanted, index);
  if (groupBy !== undefined) editor.apply(editor.set([], [["groupBy", groupBy]]));
  if (field !== null && rule !== undefined) editor.setKeys(field, withRule(editor.formKeys(field), rule));
}

/** The rules as far as they place the fields. A dictionary has no part in that, and may be large. */
function rulesIn(editor: RulesEditor): Rules {
  const fields = editor.fields.map((field) => ({ ...field, params: undefined }));
  return readRules({ fields, fieldsOrder: editor.fieldsOrder, trim: true }).rules;
}

/** A null would end the suspects of a column that the order must merely get past, so that gets a field too. */
function withoutGaps(
  editor: RulesEditor,
  wanted: readonly (string | null)[],
  from: number,
  { index, headers }: Assignment,
): (string | null)[] {
  const taken = new Set(editor.fields.map(({ name }) => name));
  const added: string[] = [];
  const order = wanted.map((name, nth) => {
    if (name !== null || nth < from || nth > index) return name;
    const free = newFieldName(headers, nth, taken);
    taken.add(free);
    added.push(free);
    return free;
  });
  editor.apply(
    editor.append(
      ["fields"],
      added.map((name) => ({ name, suspects: true })),
    ),
  );
  return order;
}

/** The fields with such headers that they take the wanted columns, if there are any. */
function fieldsThatGive(
  wanted: readonly (string | null)[],
  rules: Rules,
  { index, field, headers }: Assignment,
  editor: RulesEditor,
): readonly Field[] | undefined {
  const givesWanted = (fields: readonly Field[]): boolean => {
    const placed = placeFields({ ...rules, fields }, headers.length > 0 ? headers : undefined);
    return wanted.every((name, nth) => (placed[nth]?.name ?? null) === name || (name === null && nth !== index));
  };
  if (givesWanted(rules.fields)) return rules.fields;
  const header = headers[index] ?? "";
  const fields = rules.fields.map((own) => {
    const isUnwanted = (text: string): boolean =>
      own.name === field ? headers.includes(text) : headerKey(text) === headerKey(header);
    // An inherited header cannot be taken away.
    const kept = own.headers.filter(
      (text) => !isUnwanted(text) || editor.inheritedField(own.name)?.headers?.includes(text),
    );
    return { ...own, headers: own.name === field ? [...kept, header] : kept };
  });
  return header !== "" && givesWanted(fields) ? fields : undefined;
}

function writeHeaders(editor: RulesEditor, before: readonly Field[], after: readonly Field[]): void {
  after.forEach(({ name, headers }, nth) => {
    if (JSON.stringify(headers) !== JSON.stringify(before[nth]?.headers)) editor.setKeys(name, { headers });
  });
}

function writeOrder(
  editor: RulesEditor,
  old: readonly (string | null)[],
  wanted: readonly (string | null)[],
  index: number,
): void {
  // A null also turns off the search for suspect values, so the list ends as early as it can.
  const length =
    Math.max(
      index,
      wanted.findLastIndex((name) => name !== null),
    ) + 1;
  if (old.length > 0 && editor.valueAt(["fieldsOrder"]) === undefined)
    editor.apply(editor.append(["fieldsOrder"], old));
  const isChanged = (name: string | null, nth: number): boolean =>
    nth < old.length && (nth === index ? editor.valueAt(["fieldsOrder", nth]) !== name : old[nth] !== name);
  editor.apply(wanted.flatMap((name, nth) => (isChanged(name, nth) ? editor.replace(["fieldsOrder", nth], name) : [])));
  editor.apply(editor.append(["fieldsOrder"], wanted.slice(old.length, length)));
}
