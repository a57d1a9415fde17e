/**
 * Character codes and trimming for code that reads spans in place. These run for every cell, so they work on offsets.
 */

export const TAB = 0x09;
export const LF = 0x0a;
export const CR = 0x0d;
/** DOS programs end a file with it. */
export const CTRL_Z = 0x1a;
export const END_MARK = String.fromCharCode(CTRL_Z);
export const SPACE = 0x20;
export const NO_BREAK_SPACE = 0xa0;
export const BYTE_ORDER_MARK = "\uFEFF";
/** Searching for it takes no time in a string that V8 keeps with one byte a character. */
export const BEYOND_LATIN_1 = /[\u0100-\uFFFF]/;

/** What rules leave out at a cell's edges: space, tab, LF, VT, CR and NUL, as PHP's `trim` does. */
export function isEdgeSpace(code: number): boolean {
  return code <= SPACE && (code === SPACE || code === TAB || code === LF || code === CR || code === 0x0b || code === 0);
}

/** The offset of the first character in the span that is not an edge space, or `end`. */
export function trimmedStart(text: string, start: number, end: number): number {
  while (start < end && isEdgeSpace(text.charCodeAt(start))) start++;
  return start;
}

export function trimmedEnd(text: string, start: number, end: number): number {
  while (end > start && isEdgeSpace(text.charCodeAt(end - 1))) end--;
  return end;
}

export function trimEdges(text: string): string {
  const start = trimmedStart(text, 0, text.length);
  return text.slice(start, trimmedEnd(text, start, text.length));
}

/** Only printable ASCII, which needs none of Unicode's rules. */
export function isPlainAscii(text: string): boolean {
  return !/[^ -~]/.test(text);
}

/** Like `indexOf`, but "nowhere" is the end of the text, so that results compare as offsets. */
export function offsetOf(text: string, wanted: string, from: number): number {
  const offset = text.indexOf(wanted, from);
  return offset < 0 ? text.length : offset;
}

/** A copy that is safe to keep: V8 holds the whole parent string for as long as a slice of it lives. */
export function detach(slice: string): string {
  return slice.length < 13 ? slice : ` ${slice}`.slice(1);
}

/** Whether the span is one of the words. It makes no string. */
export function isAmong(words: readonly string[], text: string, start: number, end: number): boolean {
  for (const word of words) if (word.length === end - start && text.startsWith(word, start)) return true;
  return false;
}
