import { setCell } from "../edits/cell-edits";
import type { Layout } from "../layout/layout";
import { formatCount, show } from "../text/wording";
import type { Finding, Severity } from "./finding";
import { offerEdit } from "./fix";
import { locateCell } from "./places";

export function findHeaderFaults(layout: Layout): Finding[] {
  const { headers, fields, rules } = layout;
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
      const message = `Column ${formatCount(index + 1)} has no header.`;
      return headerFault("empty-header", "warning", index, message, unusedName("column", index + 1));
    }
    const first = firstIndexes.get(header);
    if (first !== undefined) {
      const message = `${show(header)} is already the header of column ${formatCount(first + 1)}.`;
      return headerFault("duplicate-header", "warning", index, message, unusedName(header, 2));
    }
    firstIndexes.set(header, index);
    if (fields[index] || !rules.forbidsExtraColumns) return [];
    return headerFault("extra-column", "error", index, `The schema has no field for the column ${show(header)}.`);
  });
}

function headerFault(code: string, severity: Severity, index: number, message: string, newName?: string): Finding {
  return {
    code,
    severity,
    index,
    describe(scene) {
      const suggestions = newName === undefined ? [] : [newName];
      return {
        message,
        ...locateCell(scene, index),
        suggestions,
        fixes: () =>
          suggestions.flatMap((name) =>
            offerEdit(`Name the column ${show(name)}`, "likely", () => setCell(scene.row, index, name)),
          ),
      };
    },
  };
}
