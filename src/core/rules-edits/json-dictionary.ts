import { paramsOf } from "../rules/file/params";
import { dictionarySchema } from "../rules/file/schema";
import { FaultLog } from "../rules/source/fault";
import { isRecord, type JsonPath } from "../rules/source/json-source";
import { keepSound, withoutGaps } from "../rules/source/keep-sound";
import { Spot } from "../rules/source/spot";
import { type Addition, additionsTo } from "./additions";
import type { JsonEditor } from "./json-editor";

/** Adds to the list at `path`, in the form that its entries have. */
export function addToJsonDictionary(editor: JsonEditor, path: JsonPath, changes: readonly Addition[]): void {
  const entries = keepSound(dictionarySchema(), editor.valueAt(path), Spot.root(editor.source, new FaultLog()));
  if (!entries) throw editor.refusal("The dictionary must be a list.");
  const params = paramsOf(entries);
  const additions = additionsTo(withoutGaps(params), changes);

  editor.apply(
    [...additions.aliases].flatMap(([param, alias]) => {
      const index = params.indexOf(param);
      const isObject = isRecord(entries[index]);
      return isObject
        ? editor.append([...path, index, "alias"], alias)
        : editor.replace([...path, index], { ...param, alias });
    }),
  );
  const areObjects = entries.length > 0 && entries.every(isRecord);
  editor.apply(
    editor.append(
      path,
      additions.params.map((param) => (areObjects || param.id !== param.value ? param : param.value)),
    ),
  );
}
