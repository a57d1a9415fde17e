/** Gives each column of a file its `Column`: the one that its rules declare, or else a guess. */
import { ColumnGuesser } from "../columns/guess-column";
import type { Column } from "../columns/value-type";
import { declaredColumn } from "../rules/declared-column";
import type { Layout } from "./layout";

/**
 * A guess rests on the first few data rows, and so costs next to nothing. Where one late cell matters, as a `13/01`
 * does to a sort, use `declaredColumnOf`, and else feed `guesserFor` the whole column.
 */
export function columnOf(layout: Layout, index: number): Column {
  const declared = declaredColumnOf(layout, index);
  if (declared) return declared;
  const guesser = guesserFor(layout, index);
  for (const { number, cells } of layout.head.sample) {
    const isData = number !== layout.belowHeader?.row && !layout.skippedNumbers.has(number);
    if (isData && cells.length === layout.width) guesser.add(cells[index]?.text ?? "");
  }
  return guesser.guess({ index });
}

/** Undefined if the column has no field, or one whose rules name no type. */
export function declaredColumnOf(layout: Layout, index: number): Column | undefined {
  return declaredColumn(layout.fields[index], index, layout);
}

export function guesserFor({ decimal, headers }: Layout, index: number): ColumnGuesser {
  return new ColumnGuesser({ decimal, header: headers[index] });
}
