/**
 * Reads the top of a file: its header and its first data rows. A Layout is made from these alone, so an edit further
 * down never changes it.
 */
import { NotATableError } from "../errors";
import type { FileFlavor } from "../syntax/flavor";
import { joinHeader } from "../syntax/joined-header";
import { type Prologue, readPrologue } from "../syntax/prologue";
import { RowCursor } from "../syntax/row-cursor";
import type { RowStart, ScannedRow } from "../syntax/scanned-row";
import { findHeaderMisfit, type HeaderMisfit } from "./header-misfit";

const SAMPLE_ROWS = 20;
/** Wide rows give a shorter sample, so that typing near the top of a file stays cheap. */
const SAMPLE_LENGTH = 32 * 1024;

/** The top of a file: all that is needed to tell what its columns are. */
export interface TableHead {
  readonly prologue: Prologue;
  readonly firstRow: RowStart;
  readonly header: ScannedRow | undefined;
  /** Each column's name, untrimmed. Undefined without a header. */
  readonly names: readonly string[] | undefined;
  /** Set if the header's cells do not line up with the columns, so that no edit may take one for the other. */
  readonly misfit: HeaderMisfit | undefined;
  /** The first few data rows. */
  readonly sample: readonly ScannedRow[];
  /** No text at or past this offset has any bearing on the head. */
  readonly lookaheadEnd: number;
}

/** Undefined if more than `text` is needed, which is never so when it is `final`. Throws if the text is no table. */
export function readHead(text: string, final: boolean, flavor: FileFlavor): TableHead | undefined {
  if (flavor.guesses?.otherFormat) throw new NotATableError(flavor.guesses.otherFormat);
  // PHP's reading, the one without recovery, knows no `sep=` line.
  const prologue = readPrologue(text, flavor.recovery);
  const firstRow = { offset: prologue.length, row: 1, line: prologue.firstLine };
  const readTop = (width: number): TopRows | undefined => {
    const cursor = new RowCursor(flavor, width, firstRow);
    cursor.append(text.slice(prologue.length));
    if (final) cursor.finish();
    return readTopRows(cursor, final);
  };
  const top = flavor.footer ? withoutFooter(readTop(0), readTop) : readTop(0);
  if (!top) return undefined;
  const { header, sample } = top;
  const misfit = header && flavor.realignsHeader ? findHeaderMisfit(header, sample) : undefined;
  return { ...top, prologue, firstRow, misfit, names: misfit?.names ?? top.names };
}

type TopRows = Pick<TableHead, "header" | "names" | "sample" | "lookaheadEnd">;

/** A footer is known only by the table's width, so rows that may start one are read again with that. */
function withoutFooter(top: TopRows | undefined, readTop: (width: number) => TopRows | undefined): TopRows | undefined {
  const first = top?.sample[0];
  if (!top || !first) return top;
  const width = Math.max(first.cells.length, top.header?.cells.length ?? 0);
  if (top.sample.every((row, nth) => row.cells.length >= width && row.number === first.number + nth)) return top;
  const again = readTop(width);
  const last = again?.sample.at(-1)?.number ?? 0;
  const sample = top.sample.filter(({ number }) => number <= last);
  return again && { ...top, sample, lookaheadEnd: Math.max(top.lookaheadEnd, again.lookaheadEnd) };
}

function readTopRows(cursor: RowCursor, final: boolean): TopRows | undefined {
  let header: ScannedRow | undefined;
  const sample: ScannedRow[] = [];
  const { joinedHeader } = cursor.flavor;
  const upperRows: string[][] = [];
  let names: string[] | undefined;
  let sampleEnd = Infinity;
  while (sample.length < SAMPLE_ROWS && cursor.nextOffset < sampleEnd) {
    if (!cursor.next()) return final ? { header, names, sample, lookaheadEnd: Infinity } : undefined;
    if (cursor.kind === "title" && joinedHeader?.rows.includes(cursor.row))
      upperRows.push(cursor.snapshot().cells.map(({ text }) => text));
    if (cursor.kind === "header") {
      header = cursor.snapshot();
      const own = header.cells.map(({ text }) => text);
      names = joinedHeader ? joinHeader([...upperRows, own], joinedHeader) : own;
    }
    if (cursor.kind === "data") sample.push(cursor.snapshot());
    if (header ?? sample[0]) sampleEnd = Math.min(sampleEnd, cursor.nextOffset + SAMPLE_LENGTH);
  }
  return { header, names, sample, lookaheadEnd: cursor.lookaheadEnd };
}

/** Whether the first column, and it alone, has no name, and holds distinct labels. pandas and R write an index so. */
export function hasRowLabels({ names, sample }: TableHead): boolean {
  if (!names || names.length < 2 || names[0]?.trim() !== "" || names[1]?.trim() === "") return false;
  const labels = new Set(sample.map((row) => row.cellText(0).trim()));
  return sample.length > 0 && labels.size === sample.length && !labels.has("");
}

/** How many cells a row should have: the header's; else one for each of `fields`, if any row does; else most rows'. */
export function expectedWidth({ names, sample }: TableHead, fields: number): number {
  if (names) return names.length;
  const votes = new Map<number, number>();
  for (const { cells } of sample) votes.set(cells.length, (votes.get(cells.length) ?? 0) + 1);
  const most = Math.max(...votes.values());
  const commonest = [...votes.keys()].find((width) => votes.get(width) === most) ?? 0;
  return votes.has(fields) ? Math.max(fields, commonest) : commonest;
}
