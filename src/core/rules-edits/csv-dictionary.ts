import { appendCells, separatorOf, setCell, writeCell } from "../edits/cell-edits";
import { applyEdits, type Edit, insertion } from "../edits/edit";
import { CsvError } from "../errors";
import { readPrologue } from "../syntax/prologue";
import { makeVisible, show } from "../text/wording";
import type { Param } from "../rules/dictionary";
import { ALIAS_DELIMITER, CsvDictionary } from "../rules/load/csv-dictionary";
import { type Addition, type Additions, additionsTo } from "./additions";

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
    appendCells(cursor.keep(), width + 1, cursor.row === header?.number ? "alias" : ""),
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
      throw new CsvError(`${show(unfit)} cannot be an alias in a CSV dictionary, where ";" and "|" part aliases.`);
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
