import { Mark } from "../../document/block";
import type { CsvDocument } from "../../document/csv-document";
import { markOf } from "../../document/marked-rows";
import { tokenize } from "../../rules/tokens";
import type { RowCursor } from "../../syntax/row-cursor";
import { trimEdges } from "../../text/characters";
import { readNumber } from "../../values/number";
import type { CellTest } from "../protocol";
import { tagView } from "../row-view";

/** Whether the cursor's row passes the filter of the column with that index. */
export function compileTest(document: CsvDocument, index: number, test: CellTest): (cursor: RowCursor) => boolean {
  if (test.kind === "invalid") return (cursor) => isInvalid(document, cursor, index);
  const passes = valueTest(document, index, test);
  return (cursor) => passes(trimEdges(cursor.cellText(index)));
}

export function isInvalid(document: CsvDocument, cursor: RowCursor, index: number): boolean {
  return (markOf(document, cursor.row) & Mark.error) !== 0 && !document.check(cursor).isCellValid(index);
}

function valueTest({ layout }: CsvDocument, index: number, test: CellTest): (value: string) => boolean {
  switch (test.kind) {
    case "contains":
    case "lacks": {
      const part = test.text.toLowerCase();
      return (value) => value.toLowerCase().includes(part) === (test.kind === "contains");
    }
    case "equals":
      return (value) => value === test.text;
    case "hasTag": {
      const list = layout.fields[index]?.list;
      return (value) => list !== undefined && tokenize(value, list).some((token) => tagView(token).label === test.text);
    }
    case "between": {
      const [min, max] = [test.min ?? -Infinity, test.max ?? Infinity];
      return (value) => {
        const number = readNumber(value, 0, value.length, layout.decimal);
        return number >= min && (test.belowMax ? number < max : number <= max);
      };
    }
    default:
      return (value) => (value === "") === (test.kind === "empty");
  }
}
