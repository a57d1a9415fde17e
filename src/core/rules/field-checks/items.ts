/** The items of a list cell that a check applies to: each, the first, or the values of one key in `key=value` items. */
import type { Span } from "../../text/span";
import { type ListSyntax, splitList, unescapeItem } from "../../values/list";
import type { Field, ItemChoice } from "../model";

/** As a span, a part of the cell. */
export interface Item extends Span {
  readonly text: string;
}

const USUAL_LIST: ListSyntax = { delimiters: [";", ","] };
/** One item may hold several pairs, as in `sku=A,color=Red|sku=B,color=Blue`. */
const PAIRS: ListSyntax = { delimiters: [","] };

export function itemsIn(cell: string, field: Field | undefined): Item[] {
  const list = field?.list ?? USUAL_LIST;
  return splitList(cell, list).map(({ start, end }) => ({
    start,
    end,
    text: unescapeItem(cell.slice(start, end), list),
  }));
}

export function chooseItems(cell: string, field: Field, choice: ItemChoice): Item[] {
  const items = itemsIn(cell, field);
  if (choice === "each") return items;
  if (choice === "first") return items.slice(0, 1);
  const prefix = `${choice.key}=`;
  const chosen: Item[] = [];
  for (const item of items) {
    for (const pair of splitList(cell.slice(item.start, item.end), PAIRS)) {
      const [start, end] = [item.start + pair.start + prefix.length, item.start + pair.end];
      const isChosen = start < end && cell.startsWith(prefix, item.start + pair.start);
      if (isChosen) chosen.push({ start, end, text: cell.slice(start, end) });
    }
  }
  return chosen;
}
