/** Reads what may stand before row 1. It is no row, and rewriting a file must keep it. */
import { BYTE_ORDER_MARK } from "../text/characters";

/** What may stand before row 1: a byte order mark, then Excel's `sep=;` line. */
export interface Prologue {
  readonly length: number;
  /** The line on which row 1 starts. */
  readonly firstLine: number;
  readonly delimiter: string | undefined;
}

const SEP_LINE = /^sep=([^\r\n])(?:\r\n|\r|\n|$)/i;

export function readPrologue(head: string, allowSepLine = true): Prologue {
  const mark = head.startsWith(BYTE_ORDER_MARK) ? 1 : 0;
  const sep = allowSepLine ? SEP_LINE.exec(head.slice(mark, mark + 8)) : null;
  return { length: mark + (sep?.[0].length ?? 0), firstLine: sep ? 2 : 1, delimiter: sep?.[1] };
}
