/**
 * Jumps over plain text: printable ASCII, tabs and line breaks. Checks of single characters use it to look only at the
 * others. One native search serves many cells, and far outruns a loop over their characters.
 */
import { CR, LF, SPACE, TAB } from "./characters";

const DELETE = 0x7f;
const PLAIN = "[\\t\\n\\r -~]";
/** Eight characters to a turn of the loop make the pattern twice as quick. */
const PLAIN_RUN = new RegExp(`(?:${PLAIN.repeat(8)})*${PLAIN}*`, "y");
/** In another script the next such character is near, and a search would cost more than it saves. */
const NEAR = 6;
const LOOKAHEAD = 4096;

/** The last stretch of a long text that was found to be plain. It is shared, since a row's cells follow each other. */
const known = { text: "", start: 0, end: 0 };

/** The offset of the span's first character that is not plain, or `end`. */
export function skipPlain(text: string, start: number, end: number): number {
  if (end <= known.end && start >= known.start && text === known.text) {
    // Keep the newest string even if it is equal: comparing with an equal copy would read all of it each time.
    known.text = text;
    return end;
  }
  return search(text, start, end);
}

function search(text: string, start: number, end: number): number {
  for (let at = start, stop = Math.min(start + NEAR, text.length); at < stop; at++) {
    if (!isPlain(text.charCodeAt(at))) return Math.min(at, end);
  }
  // A cell that has a string of its own must not displace the text of the cells around it.
  const isLong = text.length > LOOKAHEAD;
  PLAIN_RUN.lastIndex = 0;
  PLAIN_RUN.test(text.slice(start, isLong ? Math.max(end, start + LOOKAHEAD) : end));
  const found = start + PLAIN_RUN.lastIndex;
  if (isLong) {
    known.text = text;
    known.start = start;
    known.end = found;
  }
  return Math.min(found, end);
}

function isPlain(code: number): boolean {
  return code >= SPACE ? code < DELETE : code === LF || code === CR || code === TAB;
}
