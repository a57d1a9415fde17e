/** Makes a rules file apply to a CSV file for which it was only offered. */
import type { RulesChange } from "../rules/change";
import { isRecord } from "../rules/json/json-source";
import type { JsonEditor } from "./json-editor";

export function adopt(editor: JsonEditor, change: Extract<RulesChange, { kind: "adopt" }>): void {
  const keys = (["extends", "recognize"] as const).filter((key) => change[key] !== undefined);
  for (const key of keys) editor.apply(editor.set([], [[key, change[key]]]));
  if (change.path !== undefined) editor.apply(editor.append(["files"], [globFor(change.path)]));
  for (const { field, header } of change.headers) {
    const fields = [editor.valueAt(["fields"])].flat();
    const index = fields.findIndex((entry) => isRecord(entry) && entry.name === field);
    // The field may be that of the rules which these extend, or the column may be named only in `recognize`.
    if (index < 0) editor.apply(editor.append(["fields"], [{ name: field, headers: [header] }]));
    else editor.apply(editor.append(["fields", index, "headers"], [header]));
  }
}

/** Globs have no escape that works on every system, so `?` stands in for each special character. */
function globFor(path: string): string {
  return path.replace(/[*?[\]{}\\]|^!/g, "?");
}
