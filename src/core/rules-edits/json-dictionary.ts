/** Edits a dictionary that is a list in JSON, in a rules file or in a file of its own. New entries look like the others. */
import type { Edit } from "../edits/edit";
import type { DictionaryChange } from "../rules/change";
import type { Param } from "../rules/dictionary";
import { paramsOf } from "../rules/file/params";
import { dictionarySchema } from "../rules/file/schema";
import { FaultLog } from "../rules/json/fault";
import { JsonLocation } from "../rules/json/json-location";
import { isRecord, type JsonPath } from "../rules/json/json-source";
import { keepValidParts, withoutUndefined } from "../rules/json/valid-parts";
import { type ChangedParam, DictionaryDraft } from "./dictionary-draft";
import type { JsonEditor } from "./json-editor";

/** Changes the list at `path`. Each step edits all entries at once, since the text is parsed again after it. */
export function changeJsonDictionary(
  editor: JsonEditor,
  path: JsonPath,
  changes: readonly DictionaryChange[],
): DictionaryDraft {
  const root = JsonLocation.root(editor.source, new FaultLog());
  const entries = keepValidParts(dictionarySchema(), editor.valueAt(path), root);
  if (!entries) throw editor.refusal("The dictionary must be a list.");
  const params = paramsOf(entries);
  const indexes = new Map(params.map((param, nth) => [param, nth]));
  const pathOf = (param: Param): JsonPath => [...path, indexes.get(param) ?? -1];
  const isOwnId = (param: Param): boolean => editor.valueAt([...pathOf(param), "id"]) === undefined;
  const draft = new DictionaryDraft(withoutUndefined(params), isOwnId, changes);

  editor.apply(draft.changed.flatMap((change) => aliasRemovals(editor, pathOf(change.before), change)));
  const removed = draft.removed.map((param) => indexes.get(param) ?? -1);
  editor.apply([
    ...draft.changed.flatMap((change) => entryEdits(editor, pathOf(change.before), change)),
    ...editor.remove(path, removed),
  ]);
  const areObjects = entries.length > 0 && entries.every(isRecord);
  const added = draft.added.map((param) => entryOf(param, areObjects));
  if (added.length > 0) editor.apply(editor.append(path, added));
  return draft;
}

function aliasRemovals(editor: JsonEditor, at: JsonPath, { before, now }: ChangedParam): Edit[] {
  const lost = before.alias?.filter((alias) => !now.alias?.includes(alias)) ?? [];
  if (lost.length === 0) return [];
  if (now.alias?.length === 0) return editor.remove(at, ["alias"]);
  const written = [editor.valueAt([...at, "alias"])].flat();
  const gone = [...written.keys()].filter((nth) => lost.includes(String(written[nth])));
  return editor.remove([...at, "alias"], gone);
}

/** An object keeps its other keys, which another system may need. */
function entryEdits(editor: JsonEditor, at: JsonPath, { before, now }: ChangedParam): Edit[] {
  if (!isRecord(editor.valueAt(at))) return editor.replace(at, entryOf(now, false));
  const gained = now.alias?.filter((alias) => !before.alias?.includes(alias)) ?? [];
  const renaming = now.value === before.value ? [] : editor.replace([...at, "value"], now.value);
  return [...renaming, ...editor.append([...at, "alias"], gained)];
}

function entryOf({ id, value, alias = [] }: Param, asObject: boolean): unknown {
  if (alias.length > 0) return { id, value, alias };
  return asObject || id !== value ? { id, value } : value;
}
