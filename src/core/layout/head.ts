import type { Flavor } from "../syntax/flavor";
import { type Prologue, readPrologue } from "../syntax/prologue";
import { RowCursor } from "../syntax/row-cursor";
import type { RowStart, ScannedRow } from "../syntax/scanned-row";

const SAMPLE_ROWS = 20;
/** Wide rows give a shorter sample, so that typing near the top of a file stays cheap. */
const SAMPLE_LENGTH = 32 * 1024;

/** The top of a file: all that is needed to tell what its columns are. */
export interface Head {
  readonly prologue: Prologue;
  readonly firstRow: RowStart;
  readonly header: ScannedRow | undefined;
  /** The first few data rows. */
  readonly sample: readonly ScannedRow[];
  /** No text at or past this offset has any bearing on the head. */
  readonly horizon: number;
}

/** Undefined if more than `text` is needed, which is never so when it is `final`. */
export function readHead(text: string, final: boolean, flavor: Flavor): Head | undefined {
  // PHP's reading, the one without recovery, knows no `sep=` line.
  const prologue = readPrologue(text, flavor.recovery);
  const firstRow = { offset: prologue.length, row: 1, line: prologue.firstLine };
  const cursor = new RowCursor(flavor, 0, firstRow);
  cursor.append(text.slice(prologue.length));
  if (final) cursor.finish();

  let header: ScannedRow | undefined;
  const sample: ScannedRow[] = [];
  let sampleEnd = Infinity;
  while (sample.length < SAMPLE_ROWS && cursor.nextOffset < sampleEnd) {
    if (!cursor.next()) return final ? { prologue, firstRow, header, sample, horizon: Infinity } : undefined;
    if (cursor.kind === "header") header = cursor.keep();
    if (cursor.kind === "data") sample.push(cursor.keep());
    if (header ?? sample[0]) sampleEnd = Math.min(sampleEnd, cursor.nextOffset + SAMPLE_LENGTH);
  }
  return { prologue, firstRow, header, sample, horizon: cursor.horizon };
}

/** How many cells a row should have: the header's; else one for each of `fields`, if any row does; else most rows'. */
export function widthOf({ header, sample }: Head, fields: number): number {
  if (header) return header.cells.length;
  const votes = new Map<number, number>();
  for (const { cells } of sample) votes.set(cells.length, (votes.get(cells.length) ?? 0) + 1);
  const most = Math.max(...votes.values());
  const commonest = [...votes.keys()].find((width) => votes.get(width) === most) ?? 0;
  return votes.has(fields) ? Math.max(fields, commonest) : commonest;
}
