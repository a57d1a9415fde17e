/** `unique` on a key that is more than the cell's text: folded, of several columns, or within a scope. */
import { quoteValue } from "../../text/wording";
import { keyFolderOf } from "../cell-reading";
import { duplicateFailure, formatList } from "../checks/check";
import type { CellTest, ColumnContext, RowValues, UniqueKey } from "../model";

const SEPARATOR = "\0";

export function uniqueKeyTest(key: UniqueKey, column: ColumnContext): Omit<CellTest, "code"> {
  const fold = keyFolderOf(column.field, column.compareAs);
  const indexOf = (name: string | undefined): number => (name === undefined ? -1 : column.indexOf(name));
  // Another column is compared as its own field says.
  const readerOf = (index: number): ((row: RowValues) => string) => {
    const foldOther = keyFolderOf(column.fields[index]);
    return (row) => (index < 0 ? "" : foldOther(row.value(index)));
  };
  const further = (key.with ?? []).map(indexOf).filter((index) => index >= 0);
  const furtherReaders = further.map(readerOf);
  const [fallback, scope, owner] = [indexOf(key.fallback), indexOf(key.scope), indexOf(key.owner)];
  const [scopeOf, ownerOf] = [readerOf(scope), readerOf(owner)];
  const [inScope, inAnyScope] = [{}, {}];

  const valueOf = (cell: string, row: RowValues): string => (cell === "" ? row.value(fallback) : cell);

  const claim = (table: object, text: string, row: RowValues): number | undefined => {
    if (owner < 0) return row.earlierRowWith(table, text);
    return row.earlierRowWith(table, text, () => ownerOf(row)) === undefined ? undefined : rival(table, text, row);
  };
  const rival = (table: object, text: string, row: RowValues): number | undefined => {
    const earlier = row.others?.find(table, text);
    return owner >= 0 && earlier?.cells === ownerOf(row) ? undefined : earlier?.row;
  };
  const clashOf = (value: string, row: RowValues): number | undefined => {
    let text = fold(value);
    if (text === "") return undefined;
    for (const read of furtherReaders) text += SEPARATOR + read(row);
    if (scope < 0) return claim(inScope, text, row);
    const ownScope = scopeOf(row);
    const [inOwn, inAny] = [claim(inScope, ownScope + SEPARATOR + text, row), claim(inAnyScope, text, row)];
    return inOwn ?? (ownScope === "" ? inAny : rival(inScope, SEPARATOR + text, row));
  };

  return {
    implicit: fallback >= 0,
    passes: (text, start, end, row) => clashOf(valueOf(text.slice(start, end), row), row) === undefined,
    explain(cell, row) {
      const value = valueOf(cell, row);
      const filled = further.filter((index) => !row.isBlank(index));
      const labels = [column.label, ...filled.map((index) => column.labelOf(index))];
      const shown = [column.compareAs === "slug" ? fold(value) : value, ...filled.map((index) => row.value(index))];
      const subject = labels.length > 1 ? `${formatList(labels, "and", String)} together` : column.label;
      return duplicateFailure(subject, shown.map(quoteValue).join(", "), clashOf(value, row));
    },
  };
}
