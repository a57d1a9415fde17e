/**
 * The problems of the header row: `empty-header`, `duplicate-header`, `extra-column`, and `column-count` for a header
 * that does not line up with its rows. No fix here is safe, since each makes up a name or rests on a guess.
 */
import { newCell, newRow, separatorOf, setCell } from "../edits/cell-edits";
import { insertion } from "../edits/edit";
import { hasRowLabels } from "../layout/head";
import type { HeaderMisfit } from "../layout/header-misfit";
import type { Layout } from "../layout/layout";
import { counted, formatCount, quoteValue } from "../text/wording";
import type { Finding, RowCheck, Severity } from "./finding";
import { offerEdit } from "./fix";
import { firstLineOf, locateCell } from "./places";

export const headerFaults: RowCheck = {
  rows: "irregular",
  find: ({ kind }, { layout }) => (kind === "header" ? findHeaderFaults(layout) : []),
};

function findHeaderFaults(layout: Layout): Finding[] {
  const { headers, fields, rules } = layout;
  if (layout.head.misfit) return [misfitHeader(layout.head.misfit)];
  // A header of two rows has gaps and repeats by nature, and is reported once, on its second row.
  if (layout.belowHeader?.kind === "second-header" || (headers.length === 1 && headers[0] === "")) return [];
  const firstIndexes = new Map<string, number>();
  const taken = new Set(headers);
  const lastNumbers = new Map<string, number>();
  const unusedName = (stem: string, least: number): string => {
    let number = Math.max(least, (lastNumbers.get(stem) ?? 0) + 1);
    while (taken.has(`${stem}_${number}`)) number++;
    lastNumbers.set(stem, number);
    return `${stem}_${number}`;
  };

  return headers.flatMap((header, index) => {
    if (header === "") {
      if (index === 0 && hasRowLabels(layout.head) && !rules.isTableSchema) return [];
      const message = `Column ${formatCount(index + 1)} has no header.`;
      return headerFault("empty-header", "warning", index, message, unusedName("column", index + 1));
    }
    const first = firstIndexes.get(header);
    if (first !== undefined && !fields[index]?.repeats) {
      const message = `${quoteValue(header)} is already the header of column ${formatCount(first + 1)}.`;
      return headerFault("duplicate-header", "warning", index, message, unusedName(header, 2));
    }
    firstIndexes.set(header, index);
    if (fields[index] || !rules.forbidsExtraColumns) return [];
    return headerFault("extra-column", "error", index, `The schema has no field for the column ${quoteValue(header)}.`);
  });
}

/** The names are read into their columns, so this one problem stands for a wrong count in every row. */
function misfitHeader(misfit: HeaderMisfit): Finding {
  return {
    code: "column-count",
    // R writes its tables this way on purpose, and reads them back.
    severity: misfit.kind === "row-labels" ? "warning" : "error",
    index: -1,
    describe({ row }) {
      const { delimiter } = row.flavor;
      const span = firstLineOf(row, row);
      if (misfit.kind === "row-labels") {
        const counts = `${counted(row.cells.length, "name")}, but the rows have ${counted(misfit.names.length, "cell")}`;
        return {
          message: `The header has ${counts}. The first column was taken for row labels, as R writes them. This is a guess.`,
          span,
          fixes: () => [
            ...offerEdit("Name the first column", "likely", () => [
              insertion(
                row.start,
                newCell("label", row.flavor, { first: true, last: false }) + separatorOf(row.flavor),
              ),
            ]),
            ...offerEdit("Name the last column instead", "possible", () =>
              setCell(row, row.cells.length, `column_${misfit.names.length}`),
            ),
          ],
        };
      }
      return {
        message: `The header is written with ${quoteValue(misfit.delimiter)}, but the rows with ${quoteValue(delimiter)}.`,
        span,
        fixes: () =>
          offerEdit(`Write the header with ${quoteValue(delimiter)}`, "likely", () => {
            const text = newRow(misfit.names, row.flavor).replace(/[\r\n]+$/, "");
            return [{ start: row.start, end: row.end, text }];
          }),
      };
    },
  };
}

function headerFault(code: string, severity: Severity, index: number, message: string, newName?: string): Finding {
  return {
    code,
    severity,
    index,
    describe(context) {
      const suggestions = newName === undefined ? [] : [newName];
      return {
        message,
        ...locateCell(context, index),
        suggestions,
        fixes: () =>
          suggestions.flatMap((name) =>
            offerEdit(`Name the column ${quoteValue(name)}`, "likely", () => setCell(context.row, index, name)),
          ),
      };
    },
  };
}
