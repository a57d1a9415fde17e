/** Edits a dictionary that is a list in JSON, in a rules file or in a file of its own. New entries look like the others. */
import type { DictionaryChange } from "../rules/change";
import type { Param } from "../rules/dictionary";
import { paramsOf } from "../rules/file/params";
import { dictionarySchema } from "../rules/file/schema";
import { FaultLog } from "../rules/json/fault";
import { JsonLocation } from "../rules/json/json-location";
import { isRecord, type JsonPath } from "../rules/json/json-source";
import { keepValidParts, withoutUndefined } from "../rules/json/valid-parts";
import { DictionaryDraft } from "./dictionary-draft";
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

  const changed = draft.changed.map(({ before, now }) => ({ before, now, at: pathOf(before) }));
  const objects = changed.filter(({ at }) => isRecord(editor.valueAt(at)));
  editor.apply(
    changed.flatMap(({ before, now, at }) => {
      if (!isRecord(editor.valueAt(at))) return editor.replace(at, entryOf(now, false));
      const aliases = [editor.valueAt([...at, "alias"])].flat().map(String);
      const gone = [...aliases.keys()].filter(
        (nth) => before.alias?.includes(aliases[nth] ?? "") && !now.alias?.includes(aliases[nth] ?? ""),
      );
      return [
        ...(now.value === before.value ? [] : editor.replace([...at, "value"], now.value)),
        ...(gone.length > 0 && now.alias?.length === 0
          ? editor.remove(at, ["alias"])
          : editor.remove([...at, "alias"], gone)),
      ];
    }),
  );
  editor.apply(
    objects.flatMap(({ before, now, at }) =>
      editor.append([...at, "alias"], now.alias?.filter((alias) => !before.alias?.includes(alias)) ?? []),
    ),
  );
  editor.apply(
    editor.remove(
      path,
      draft.removed.map((param) => indexes.get(param) ?? -1),
    ),
  );
  const areObjects = entries.length > 0 && entries.every(isRecord);
  editor.apply(
    editor.append(
      path,
      draft.added.map((param) => entryOf(param, areObjects)),
    ),
  );
  return draft;
}

function entryOf({ id, value, alias = [] }: Param, asObject: boolean): unknown {
  if (alias.length > 0) return { id, value, alias };
  return asObject || id !== value ? { id, value } : value;
}
