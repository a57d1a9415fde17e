/** An edit, the one way in which text changes, and how lists of edits are ordered, applied and found. */
import { CsvError } from "../errors";
import { CR, LF } from "../text/characters";
import type { Span } from "../text/span";

/** Replaces one span of text. In a list of edits, every offset refers to the text before any of them. */
export interface Edit extends Span {
  readonly text: string;
}

/** Edits in text order that are made as they are asked for. `undefined` is a chance to pause. */
export type EditStream = Iterable<Edit | undefined>;

/**
 * An edit of a long stream. V8 makes an object literal straight in its old space once it has seen a few hundred of
 * them last, and millions would then wait there for a full collection. It never does that for a class.
 */
export class StreamedEdit implements Edit {
  constructor(
    readonly start: number,
    readonly end: number,
    readonly text: string,
  ) {}
}

/** The edits in text order; insertions at one offset keep their order. Refuses edits that overlap. */
export function sortEdits(edits: readonly Edit[]): Edit[] {
  const sorted = edits.toSorted((a, b) => a.start - b.start || a.end - b.end);
  let previousEnd = 0;
  for (const { start, end } of sorted) {
    if (!Number.isInteger(start) || !Number.isInteger(end) || start < 0 || end < start) {
      throw new CsvError(`An edit from ${start} to ${end} is not a span of text.`);
    }
    if (start < previousEnd) throw new CsvError(`Two edits overlap at offset ${start}.`);
    previousEnd = end;
  }
  return sorted;
}

export function assertEditsFit(sorted: readonly Edit[], length: number): void {
  const end = sorted.at(-1)?.end ?? 0;
  if (end > length) throw new CsvError(`An edit ends at offset ${end}, but the text ends at ${length}.`);
}

/** The text with the edits made. */
export function applyEdits(text: string, edits: readonly Edit[]): string {
  return editedParts(text, edits).join("");
}

/** The same, as the stretches that are kept and the new texts between them. */
export function editedParts(text: string, edits: readonly Edit[]): string[] {
  const sorted = sortEdits(edits);
  assertEditsFit(sorted, text.length);
  const parts: string[] = [];
  let copied = 0;
  for (const edit of sorted) {
    parts.push(text.slice(copied, edit.start), edit.text);
    copied = edit.end;
  }
  parts.push(text.slice(copied));
  return parts;
}

export function shiftEdits(edits: readonly Edit[], by: number): Edit[] {
  return edits.map(({ start, end, text }) => ({ start: start + by, end: end + by, text }));
}

export function insertion(at: number, text: string): Edit {
  return { start: at, end: at, text };
}

export function deletion({ start, end }: Span): Edit {
  return { start, end, text: "" };
}

/** The smallest single edit, if any is needed, that turns `before`, which stands at `offset`, into `after`. */
export function editsBetween(before: string, after: string, offset: number): Edit[] {
  if (before === after) return [];
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before.charCodeAt(head) === after.charCodeAt(head)) head++;
  if (splitsPair(before, head) || splitsPair(after, head)) head--;
  let tail = 0;
  const beforeLast = before.length - 1;
  const afterLast = after.length - 1;
  while (tail < shorter - head && before.charCodeAt(beforeLast - tail) === after.charCodeAt(afterLast - tail)) tail++;
  if (splitsPair(before, before.length - tail) || splitsPair(after, after.length - tail)) tail--;
  return [{ start: offset + head, end: offset + before.length - tail, text: after.slice(head, after.length - tail) }];
}

/** An editor cannot address the middle of a CRLF or of a surrogate pair. */
function splitsPair(text: string, at: number): boolean {
  if (at <= 0 || at >= text.length) return false;
  const code = text.codePointAt(at - 1) ?? 0;
  return code > 0xffff || (code === CR && text.charCodeAt(at) === LF);
}
