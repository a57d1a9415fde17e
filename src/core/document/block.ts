/**
 * What a document remembers of a run of rows: counts and marks, but no text. Problems are made again when asked for.
 */
import { Totals } from "../checking/check-result";
import type { ResumePoint, RowsAbove } from "../syntax/scanned-row";

/** What is known of a row without reading it again, as bits. */
export const Mark = {
  /** A header, title, comment or blank row. */
  notData: 1,
  skipped: 2,
  error: 4,
  warning: 8,
  info: 16,
  /** It holds a token that is unknown, or settled by a decision. */
  missing: 32,
  /** A value, or the whole row, is unlike the others. */
  suspect: 64,
} as const;

export const PROBLEM_MARKS = Mark.error | Mark.warning | Mark.info;

/** The first use of a key in a block. */
export interface KeyUse {
  readonly block: Block;
  /** Counted from the block's first row. */
  readonly row: number;
  readonly key: string;
  readonly shard: Map<string, KeyUse[]>;
  /** What rules remember of that row. */
  readonly cells: string;
  /** For a key whose rows are counted, the first `limit` of them. Else the rows at which a value changes. */
  readonly series:
    { readonly limit: number | undefined; readonly rows: number[]; readonly values: string[] } | undefined;
  /** What the blocks above said of the key when this one was checked. */
  learned: string | number | undefined;
  /** Whether another block has had the key at any time. */
  isContested: boolean;
}

/** A key that a block asked for. */
interface KeyQuery {
  readonly key: string;
  readonly shard: Map<string, KeyUse[]>;
}

/** A run of whole rows and what the checks found in it: the unit that is checked again after an edit. */
export class Block implements ResumePoint {
  offset: number;
  row: number;
  line: number;
  /** What stands above its first row, and above the row after its last. */
  readonly above: RowsAbove;
  aboveNext: RowsAbove = "table";
  length = 0;
  rows = 0;
  lines = 0;
  /** No text this far from its start, or further, has any bearing on it. */
  reach = 0;
  /** The most cells in any of its rows. */
  width = 0;
  readonly totals = new Totals();
  /** Each row's marks. Undefined if none has any. */
  marks: Uint8Array | undefined;
  /** Each missing token, as its number in the document's `MissingValues`, followed by its row in the block. */
  missing: Uint16Array | undefined;
  keyUses: KeyUse[] | undefined;
  contested: KeyUse[] | undefined;
  /** Keys that it looked up above itself, with the cells of the row that had each. */
  lookups: (KeyQuery & { readonly learned: string | undefined })[] | undefined;
  /** Keys that it sought in the whole file. */
  sought: (KeyQuery & { readonly wasFound: boolean })[] | undefined;

  /** `suspects` is the signature of the survey that its cells were checked against. */
  constructor(
    { offset, row, line, above = "table" }: ResumePoint,
    readonly suspects: string,
  ) {
    this.offset = offset;
    this.row = row;
    this.line = line;
    this.above = above;
  }

  get following(): ResumePoint {
    return {
      offset: this.offset + this.length,
      row: this.row + this.rows,
      line: this.line + this.lines,
      above: this.aboveNext,
    };
  }
}
