import { show } from "../text/wording";
import { isRecord, type JsonPath } from "../rules/source/json-source";
import type { JsonEditor } from "./json-editor";

/** Where a field stands in a rules file. */
export function fieldPath(editor: JsonEditor, name: string): JsonPath {
  const fields = editor.valueAt(["fields"]);
  const index = Array.isArray(fields) ? fields.findIndex((field) => isRecord(field) && field.name === name) : -1;
  if (index < 0) throw editor.refusal(`It has no field named ${show(name)}.`);
  return ["fields", index];
}
