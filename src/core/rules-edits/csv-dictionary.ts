/** Edits a dictionary that is a CSV file. Other cells, the quoting and the line ends stay as they are. */
import { appendCells, separatorOf, setCells, writeCell } from "../edits/cell-edits";
import { applyEdits, type Edit, insertion } from "../edits/edit";
import { deleteRows, type RowRun } from "../edits/row-edits";
import { CsvError } from "../errors";
import type { DictionaryChange } from "../rules/change";
import type { Param } from "../rules/dictionary";
import { ALIAS_DELIMITER, CsvDictionary } from "../rules/load/csv-files";
import { readPrologue } from "../syntax/prologue";
import type { ScannedRow } from "../syntax/scanned-row";
import { makeVisible, quoteValue } from "../text/wording";
import { type ChangedParam, DictionaryDraft } from "./dictionary-draft";

/** The text with the changes made, and what they came to. */
export function changeCsvDictionary(
  text: string,
  fileName: string,
  changes: readonly DictionaryChange[],
): { text: string; draft: DictionaryDraft } {
  const table = new CsvDictionary(text, fileName);
  const draft = new DictionaryDraft(table.params, () => table.columns.id < 0, changes);
  const { added, changed, removed } = draft;
  if (table.columns.aliases.length === 0 && [...added, ...changed.map(({ now }) => now)].some(hasAliases)) {
    return changeCsvDictionary(withAliasColumn(text, table, fileName), fileName, changes);
  }
  const rows = table.rowsOf([...removed, ...changed.map(({ before }) => before)].map(({ id }) => id));
  const rowOf = ({ id }: Param): ScannedRow[] => [rows.get(String(id)) ?? []].flat();
  const edited = applyEdits(text, [
    ...changed.flatMap((change) => rowOf(change.before).flatMap((row) => cellEdits(table, row, change))),
    ...runsOf(removed.flatMap(rowOf)).map((run) => deleteRows({ read: (start, end) => text.slice(start, end) }, run)),
  ]);
  const result = applyEdits(edited, rowEdits(edited, table, added));
  assertReadsBack(new CsvDictionary(result, fileName), table, draft, fileName);
  return { text: result, draft };
}

const hasAliases = ({ alias = [] }: Param): boolean => alias.length > 0;

/** The file's flavor and header are sniffed, so an edit near its top could change how all of it is read. */
function assertReadsBack(after: CsvDictionary, before: CsvDictionary, draft: DictionaryDraft, fileName: string): void {
  const removed = new Set(draft.removed);
  const changed = new Map(draft.changed.map(({ before, now }) => [before, now]));
  const wanted = [...before.params.filter((param) => !removed.has(param)), ...draft.added];
  const isAsWanted = (param: Param, nth: number): boolean =>
    String((changed.get(param) ?? param).value).trim() === after.params[nth]?.value;
  if (wanted.length === after.params.length && wanted.every(isAsWanted)) return;
  const cause = 'Its entries would be read differently. Give it a header row, such as "value,alias", first.';
  throw new CsvError(`${makeVisible(fileName)} was not changed. ${cause}`);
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

function cellEdits(table: CsvDictionary, row: ScannedRow, { before, now }: ChangedParam): Edit[] {
  const { columns } = table;
  const { alias: wanted = [] } = now;
  const cells = new Map(now.value === before.value ? [] : [[columns.value, String(now.value)]]);
  for (const index of columns.aliases) {
    const cell = row.cellText(index).trimEnd();
    const written = cell.split(ALIAS_DELIMITER).flatMap((alias) => alias.trim() || []);
    const kept = written.filter((alias) => wanted.includes(alias));
    const gained = index === columns.aliases[0] ? wanted.filter((alias) => !before.alias?.includes(alias)) : [];
    const start = kept.length === written.length ? cell : aliasCell(table, "", kept, cell);
    if (start !== cell || gained.length > 0) cells.set(index, aliasCell(table, start, gained, cell));
  }
  return setCells(row, cells);
}

/** `start` with the aliases after it, parted as in `model`. */
function aliasCell({ flavor }: CsvDictionary, start: string, aliases: readonly string[], model = ""): string {
  const unfit = aliases.find((alias) => ALIAS_DELIMITER.test(alias));
  if (unfit) {
    throw new CsvError(`${quoteValue(unfit)} cannot be an alias in a CSV dictionary, where ";" and "|" part aliases.`);
  }
  return [start, ...aliases].filter(Boolean).join(model.includes("|") || flavor.delimiter === ";" ? "|" : "; ");
}

/** Neighbours are deleted together, since the last row of a file may take the line end above it along. */
function runsOf(rows: readonly ScannedRow[]): RowRun[] {
  const runs: RowRun[] = [];
  for (const row of rows.toSorted((a, b) => a.start - b.start)) {
    const above = runs.at(-1)?.last.next === row.start ? runs.pop() : undefined;
    runs.push({ first: above?.first ?? row, last: row });
  }
  return runs;
}

function rowEdits(text: string, table: CsvDictionary, params: readonly Param[]): Edit[] {
  const { flavor, columns, width } = table;
  const lines = params.map(
    ({ id, value, alias = [] }) =>
      Array.from({ length: width }, (_, index) => {
        const aliases = index === columns.aliases[0] ? aliasCell(table, "", alias) : "";
        const cell = index === columns.value ? value : index === columns.id ? id : aliases;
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
