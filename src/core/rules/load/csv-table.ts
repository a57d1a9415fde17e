import { readPrologue } from "../../syntax/prologue";
import { cursorOver, type RowCursor } from "../../syntax/row-cursor";
import { SNIFF_LENGTH, sniffFlavor, type SniffOptions } from "../../syntax/sniffer/sniff";

/** A cursor over a CSV file that rules refer to. */
export function openTable(text: string, options: SniffOptions): RowCursor {
  const flavor = sniffFlavor(text.slice(0, SNIFF_LENGTH), options);
  const { length, firstLine } = readPrologue(text);
  return cursorOver(text.slice(length), flavor, 0, { offset: length, row: 1, line: firstLine });
}
