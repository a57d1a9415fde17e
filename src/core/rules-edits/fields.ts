/** Finds a field in a rules file, and gives it a column: by a header where it can, else by `fieldsOrder`. */
import type { RulesChange } from "../rules/change";
import { isRecord, type JsonPath } from "../rules/json/json-source";
import type { Field, Rules } from "../rules/model";
import { placeFields } from "../rules/placement";
import { readRules } from "../rules/read-rules";
import { headerKey } from "../syntax/header-key";
import { quoteValue } from "../text/wording";
import type { JsonEditor } from "./json-editor";

/** Where a field stands in a rules file. */
export function fieldPath(editor: JsonEditor, name: string): JsonPath {
  const fields = editor.valueAt(["fields"]);
  const index = Array.isArray(fields) ? fields.findIndex((field) => isRecord(field) && field.name === name) : -1;
  if (index < 0) throw editor.refusal(`It has no field named ${quoteValue(name)}.`);
  return ["fields", index];
}

type Assignment = Extract<RulesChange, { kind: "assign-column" }>;

/** Writes a header where that is enough, since a position would not survive a reordered feed. */
export function assignColumn(editor: JsonEditor, assignment: Assignment): void {
  const { index, field, order } = assignment;
  if (field !== null && !rulesIn(editor).fields.some(({ name }) => name === field)) {
    editor.apply(editor.append(["fields"], [{ name: field }]));
  }
  // A field that had another column moves.
  const wanted = Array.from({ length: Math.max(order.length, index + 1) }, (_, nth) =>
    nth === index ? field : order[nth] === field ? null : (order[nth] ?? null),
  );
  const rules = rulesIn(editor);
  const fields = rules.fieldsOrder ? undefined : fieldsThatGive(wanted, rules, assignment);
  if (fields) writeHeaders(editor, rules.fields, fields);
  else writeOrder(editor, rules.fieldsOrder ?? [], wanted, index);
}

function rulesIn(editor: JsonEditor): Rules {
  return readRules({ fields: editor.valueAt(["fields"]), fieldsOrder: editor.valueAt(["fieldsOrder"]), trim: true })
    .rules;
}

/** The fields with such headers that they take the wanted columns, if there are any. */
function fieldsThatGive(
  wanted: readonly (string | null)[],
  rules: Rules,
  { index, field, headers }: Assignment,
): readonly Field[] | undefined {
  const givesWanted = (fields: readonly Field[]): boolean => {
    const placed = placeFields({ ...rules, fields }, headers.length > 0 ? headers : undefined);
    return wanted.every((name, nth) => (placed[nth]?.name ?? null) === name || (name === null && nth !== index));
  };
  if (givesWanted(rules.fields)) return rules.fields;
  const header = headers[index] ?? "";
  const fields = rules.fields.map((own) => {
    if (own.name !== field)
      return { ...own, headers: own.headers.filter((text) => headerKey(text) !== headerKey(header)) };
    return { ...own, headers: [...own.headers.filter((text) => !headers.includes(text)), header] };
  });
  return header !== "" && givesWanted(fields) ? fields : undefined;
}

function writeHeaders(editor: JsonEditor, before: readonly Field[], after: readonly Field[]): void {
  after.forEach(({ name, headers }, nth) => {
    const old = before[nth]?.headers ?? [];
    const path = [...fieldPath(editor, name), "headers"];
    for (const header of old.filter((text) => !headers.includes(text))) {
      editor.apply(editor.remove([...path, [editor.valueAt(path)].flat().indexOf(header)]));
    }
    editor.apply(
      editor.append(
        path,
        headers.filter((text) => !old.includes(text)),
      ),
    );
  });
}

function writeOrder(
  editor: JsonEditor,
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
  const isChanged = (name: string | null, nth: number): boolean =>
    nth < old.length && (nth === index ? editor.valueAt(["fieldsOrder", nth]) !== name : old[nth] !== name);
  editor.apply(wanted.flatMap((name, nth) => (isChanged(name, nth) ? editor.replace(["fieldsOrder", nth], name) : [])));
  editor.apply(editor.append(["fieldsOrder"], wanted.slice(old.length, length)));
}
