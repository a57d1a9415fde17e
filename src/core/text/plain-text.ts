/**
 * Jumps over plain text: printable ASCII, tabs and line breaks. Checks of single characters use it to look only at the
 * others. In a long cell, a native search far outruns a loop over the characters.
 */
import { CR, LF, SPACE, TAB } from "./characters";

const DELETE = 0x7f;
const PLAIN = "[\\t\\n\\r -~]";
/** Eight characters to a turn of the loop make the pattern twice as quick. */
const PLAIN_RUN = new RegExp(`(?:${PLAIN.repeat(8)})*${PLAIN}*`, "y");
/** A loop reads so many characters in the time that it takes to start a search. */
const NEAR = 24;

/** The offset of the span's first character that is not plain, or `end`. */
export function skipPlain(text: string, start: number, end: number): number {
  const stop = Math.min(start + NEAR, end);
  for (let at = start; at < stop; at++) if (!isPlain(text.charCodeAt(at))) return at;
  if (stop === end) return end;
  PLAIN_RUN.lastIndex = 0;
  PLAIN_RUN.test(text.slice(stop, end));
  return stop + PLAIN_RUN.lastIndex;
}

function isPlain(code: number): boolean {
  return code >= SPACE ? code < DELETE : code === LF || code === CR || code === TAB;
}
