/** Counts and adds up the selected cells. Each is read by its column's type, so `1.200,50` and `$5` are numbers too. */
import type { Column } from "../../columns/value-type";
import { columnOf } from "../../layout/columns";
import { trimEdges } from "../../text/characters";
import { formatCount } from "../../text/wording";
import type { ViewedDocument } from "../changes/change";
import type { CellSelection, SelectionFigures } from "../protocol";
import { RowReader } from "../row-reader";
import { isEmptyIn, NumberSummary, numberIn, withOrder } from "../view/column-values";
import { RowOrder } from "../view/row-order";
import { columnsAt } from "../view/selection";
import type { Work } from "../work";

export function* readFigures({ document, order }: ViewedDocument, block: CellSelection): Work<SelectionFigures> {
  const { layout } = document;
  const reader = new RowReader(document);
  const columns: (Column | undefined)[] = [];
  const [numbers, dates] = [new NumberSummary(), new NumberSummary()];
  let dateType: Column["type"] | undefined;
  let filled = 0;
  yield* quickestOrder(order, block).each(block, (row, position) => {
    const cursor = reader.seek(row);
    if (cursor.kind !== "data") return;
    for (const number of columnsAt(block, position)) {
      const column = (columns[number] ??= withOrder(columnOf(layout, number - 1), layout));
      const text = trimEdges(cursor.cellText(number - 1));
      if (isEmptyIn(column, text)) continue;
      filled++;
      if (column.type.kind === "date") dateType ??= column.type;
      (column.type.kind === "date" ? dates : numbers).add(numberIn(column, text));
    }
  });
  const count = formatCount(filled);
  if (numbers.count === 0) {
    return dateType && dates.count > 0
      ? { count, min: dateType.format(dates.min), max: dateType.format(dates.max) }
      : { count };
  }
  const locale = layout.decimal === "," ? "de" : "en";
  // A double holds 15 digits. Rounding to those of the largest number hides what is left of 0.1 + 0.2 - 0.3.
  const magnitude = Math.max(Math.abs(numbers.min), Math.abs(numbers.max), Math.abs(numbers.sum), 1e-6);
  const places = Math.max(0, 14 - Math.floor(Math.log10(magnitude)));
  const write = (value: number, maximumFractionDigits = places): string =>
    value.toLocaleString(locale, { maximumFractionDigits, signDisplay: "negative" });
  const mean = numbers.sum / numbers.count;
  return {
    count,
    sum: write(numbers.sum),
    mean: write(mean, Math.min(places, Math.abs(mean) < 1 ? 8 : 4)),
    min: write(numbers.min),
    max: write(numbers.max),
  };
}

/** Whole columns hold the same cells in any order, and a sorted one would take memory for each row to walk. */
function quickestOrder(order: RowOrder, { top, bottom, more }: CellSelection): RowOrder {
  const plain = new RowOrder(order.firstRow, order.lastRow);
  return order.isSorted && !more && top <= 1 && bottom >= plain.size && order.size === plain.size ? plain : order;
}
