/** `file-size`: the file is larger than its rules' `maxBytes`. It is a warning, since no row is the worse for it. */
import type { Layout } from "../layout/layout";
import type { TextSource } from "../syntax/row-cursor";
import { formatCount } from "../text/wording";
import { Diagnosis } from "./diagnosis";
import { firstLineOf } from "./places";

const SUBJECT = { code: "file-size", severity: "warning", index: -1 } as const;
const MOST_BYTES_PER_UNIT = 3;
const PIECE_LENGTH = 1024 * 1024;

/** The bytes that a text takes beyond its length. Typing hardly changes that, so it is counted once for a layout. */
const surpluses = new WeakMap<Layout, number>();
/** Callers tell problems apart by identity, so a layout has only one. */
const diagnoses = new WeakMap<Layout, Diagnosis>();

/** Bytes are counted as UTF-8. `length` is the text's, or any length past the limit that the text is known to have. */
export function fileSize(layout: Layout, source: TextSource, length: number): Diagnosis[] {
  const { maxBytes = Infinity } = layout.rules;
  if (length * MOST_BYTES_PER_UNIT <= maxBytes) return [];
  if (length <= maxBytes) {
    if (!surpluses.has(layout)) surpluses.set(layout, surplusOf(source, length));
    if (length + (surpluses.get(layout) ?? 0) <= maxBytes) return [];
  }
  const diagnosis = diagnoses.get(layout) ?? tooLarge(layout, maxBytes);
  diagnoses.set(layout, diagnosis);
  return [diagnosis];
}

function tooLarge({ head }: Layout, maxBytes: number): Diagnosis {
  const top = head.header ?? head.sample[0];
  const message = `The file has more than ${formatCount(maxBytes)} bytes, the most that its importer takes. Split it.`;
  return new Diagnosis(SUBJECT, top, () => ({ message, span: top ? firstLineOf(top, top) : { start: 0, end: 0 } }));
}

function surplusOf(source: TextSource, length: number): number {
  const encoder = new TextEncoder();
  let bytes = 0;
  for (let start = 0; start < length; start += PIECE_LENGTH)
    bytes += encoder.encode(source.read(start, Math.min(length, start + PIECE_LENGTH))).length;
  return bytes - length;
}
