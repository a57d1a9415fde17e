/** Adds entries and aliases to a dictionary, in JSON or in CSV, in the form that its other entries have. */
import { appendCells, separatorOf, setCell, writeCell } from "../edits/cell-edits";
import { applyEdits, type Edit, insertion } from "../edits/edit";
import { CsvError } from "../errors";
import type { RulesChange } from "../rules/change";
import { Dictionary, matchKey, type Param, type ParamId } from "../rules/dictionary";
import { paramsOf } from "../rules/file/params";
import { dictionarySchema } from "../rules/file/schema";
import { FaultLog } from "../rules/json/fault";
import { JsonLocation } from "../rules/json/json-location";
import { isRecord, type JsonPath } from "../rules/json/json-source";
import { keepValidParts, withoutUndefined } from "../rules/json/valid-parts";
import { ALIAS_DELIMITER, CsvDictionary } from "../rules/load/csv-files";
import { readPrologue } from "../syntax/prologue";
import { makeVisible, quoteValue } from "../text/wording";
import type { JsonEditor } from "./json-editor";

export type Addition = Extract<RulesChange, { kind: "add-alias" | "add-param" }>;

/** What a dictionary gains. Whatever it has already is left out, so making a change twice is harmless. */
interface Additions {
  readonly params: readonly Param[];
  readonly aliases: ReadonlyMap<Param, readonly string[]>;
}

function additionsTo(params: readonly Param[], changes: readonly Addition[]): Additions {
  const dictionary = new Dictionary(params);
  const nextId = idMaker(dictionary);
  const added = new Map<string, Param>();
  const aliases = new Map<Param, string[]>();
  for (const change of changes) {
    if (change.kind === "add-param") {
      const { value } = change;
      if (!dictionary.find(value) && !added.has(matchKey(value)))
        added.set(matchKey(value), { id: nextId(value), value });
      continue;
    }
    const param = dictionary.withId(change.id);
    if (!param)
      throw new CsvError(`The dictionary no longer has an entry with the id ${quoteValue(String(change.id))}.`);
    const known = aliases.get(param) ?? [];
    const isKnown =
      dictionary.find(change.alias) === param || known.some((alias) => matchKey(alias) === matchKey(change.alias));
    if (!isKnown) aliases.set(param, [...known, change.alias]);
  }
  return { params: [...added.values()], aliases };
}

/** Where the ids are numbers, a new one is the next. Otherwise a value is its own id. */
function idMaker(dictionary: Dictionary): (value: string) => ParamId {
  const { params } = dictionary;
  const isNumbered =
    params.some(({ id, value }) => id !== value) && params.every(({ id }) => /^-?\d{1,15}$/.test(String(id)));
  let last = isNumbered ? params.reduce((most, { id }) => Math.max(most, Number(id)), 0) : 0;
  return (value) => {
    if (isNumbered) return typeof params.at(-1)?.id === "string" ? String(++last) : ++last;
    let id = value;
    for (let nth = 2; dictionary.withId(id); nth++) id = `${value}-${nth}`;
    return id;
  };
}

/** Adds to the list at `path`, in the form that its entries have. */
export function addToJsonDictionary(editor: JsonEditor, path: JsonPath, changes: readonly Addition[]): void {
  const entries = keepValidParts(
    dictionarySchema(),
    editor.valueAt(path),
    JsonLocation.root(editor.source, new FaultLog()),
  );
  if (!entries) throw editor.refusal("The dictionary must be a list.");
  const params = paramsOf(entries);
  const additions = additionsTo(withoutUndefined(params), changes);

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

/** The text of a CSV dictionary with the additions made. */
export function addToCsvDictionary(text: string, fileName: string, changes: readonly Addition[]): string {
  const table = new CsvDictionary(text, fileName);
  const { params, aliases } = additionsTo(table.params, changes);
  if (aliases.size > 0 && table.columns.aliases.length === 0) {
    return addToCsvDictionary(withAliasColumn(text, table, fileName), fileName, changes);
  }
  return applyEdits(text, [...aliasEdits(table, aliases), ...rowEdits(text, table, params)]);
}

/** Every row gets the new cell, so that the dictionary stays a well-formed CSV file. */
function withAliasColumn(text: string, table: CsvDictionary, fileName: string): string {
  const { header, flavor, width } = table;
  const edits = Array.from(table.rows(), (cursor) =>
    appendCells(cursor.snapshot(), width + 1, cursor.row === header?.number ? "alias" : ""),
  ).flat();
  // Without a header, two columns would be read as id and value.
  const newHeader = insertion(readPrologue(text).length, `value${separatorOf(flavor)}alias${flavor.lineEnd}`);
  const widened = applyEdits(text, header || width > 1 ? edits : [newHeader, ...edits]);
  if (new CsvDictionary(widened, fileName).columns.aliases.length > 0) return widened;
  throw new CsvError(`${makeVisible(fileName)} was not changed. Give it a column headed "alias" first.`);
}

function aliasEdits(table: CsvDictionary, aliases: Additions["aliases"]): Edit[] {
  const [index = 0] = table.columns.aliases;
  const rows = table.rowsOf([...aliases.keys()].map(({ id }) => id));
  return [...aliases].flatMap(([param, added]) => {
    const unfit = added.find((alias) => ALIAS_DELIMITER.test(alias));
    if (unfit)
      throw new CsvError(
        `${quoteValue(unfit)} cannot be an alias in a CSV dictionary, where ";" and "|" part aliases.`,
      );
    const row = rows.get(String(param.id));
    const old = row?.cellText(index).trimEnd() ?? "";
    const joint = old.includes("|") || table.flavor.delimiter === ";" ? "|" : "; ";
    return row ? setCell(row, index, [old, ...added].filter(Boolean).join(joint)) : [];
  });
}

function rowEdits(text: string, { flavor, columns, width }: CsvDictionary, params: readonly Param[]): Edit[] {
  const lines = params.map(
    ({ id, value }) =>
      Array.from({ length: width }, (_, index) => {
        const cell = index === columns.value ? value : index === columns.id ? id : "";
        return writeCell(
          String(cell),
          flavor,
          { first: index === 0, last: index === width - 1 },
          flavor.quoteStyle === "all",
        );
      }).join(separatorOf(flavor)) + (flavor.trailingDelimiter ? flavor.delimiter : ""),
  );
  if (text === "") return [insertion(0, lines.map((line) => line + flavor.lineEnd).join(""))];
  let end = text.length;
  while (text[end - 1] === "\n" || text[end - 1] === "\r") end--;
  return [insertion(end, lines.map((line) => flavor.lineEnd + line).join(""))];
}
