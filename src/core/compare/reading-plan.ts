/**
 * Decides which rows are read a second time, which must be checked in their order, and how often the old file is read.
 * Two threads can share the work, by taking blocks of places in turn.
 */
import type { PairedFiles } from "./comparison";
import { FAULTLESS, NO_NEW_FAULTS, NONE, ORDINARY, REPEATED_KEY } from "./fingerprint-parts";
import { mayFailEqualRows, readsOtherKeys } from "./new-problems";
import { EQUAL } from "./row-pairs";

/** What the second reading does with a data row, as bits. A row with `READ` alone is checked only if that proves needed. */
export const READ = 1;
/** A rule holds it against other rows. */
export const CHECK = 2;

/** If more old text than this would wait for its turn, the old file is read in several rounds. */
const MAX_HELD_LENGTH = 36 * 2 ** 20;
/** So that time stays linear. Past this many, each round holds more. */
const MAX_ROUNDS = 4;

/** The places from `start` to before `end`. */
export interface Block {
  readonly start: number;
  readonly end: number;
}

/** One reading of the old file. */
export interface Round {
  readonly blocks: readonly Block[];
  readonly oldNeeds: Uint8Array;
}

export class ReadingPlan {
  /** For each data row of the new file. */
  readonly needs: Uint8Array;
  /** Rules across rows must see every row of both files. */
  private readonly checksAll: boolean;
  /** How many old rows a single reading would pass before their turn. */
  private early = 0;

  /** `blocks` are the places to read, in rising order. */
  constructor(
    private readonly files: PairedFiles,
    private readonly blocks: readonly Block[],
  ) {
    this.checksAll = readsOtherKeys(files.columns.layout, files.key);
    this.needs = this.checksOf(files.pairs.rows);
    const trustsEqual = !mayFailEqualRows(files.columns);
    let reached = 0;
    for (const { start, end } of blocks) {
      for (let place = start; place < end; place++) {
        const nth = files.newAt(place);
        if (nth !== NONE && !this.mayBeReported(nth, trustsEqual)) continue;
        if (nth !== NONE) this.needs[nth] = (this.needs[nth] ?? 0) | READ;
        const oldNth = files.oldAt(place);
        if (oldNth >= reached) reached = oldNth;
        else if (oldNth !== NONE) this.early++;
      }
    }
  }

  *rounds(maxHeldLength = MAX_HELD_LENGTH): Generator<Round, void> {
    const { oldRows } = this.files.pairs;
    const heldLength = this.early === 0 ? 0 : (this.early * oldRows.length) / oldRows.count;
    const count = this.checksAll ? 1 : Math.min(MAX_ROUNDS, 1 + Math.floor(heldLength / maxHeldLength));
    const edge = (round: number): number => Math.ceil((round * this.blocks.length) / count);
    for (let round = 0; round < count; round++) {
      const blocks = this.blocks.slice(edge(round), edge(round + 1));
      if (blocks.length > 0) yield { blocks, oldNeeds: this.oldNeedsOf(blocks) };
    }
  }

  private oldNeedsOf(blocks: readonly Block[]): Uint8Array {
    const { files, needs } = this;
    const oldNeeds = this.checksOf(files.pairs.oldRows);
    for (const { start, end } of blocks) {
      for (let place = start; place < end; place++) {
        const nth = files.newAt(place);
        const oldNth = nth === NONE || (needs[nth] ?? 0) & READ ? files.oldAt(place) : NONE;
        if (oldNth !== NONE) oldNeeds[oldNth] = (oldNeeds[oldNth] ?? 0) | READ;
      }
    }
    return oldNeeds;
  }

  /** `unique` on the key must see all rows that share one. */
  private checksOf(rows: PairedFiles["pairs"]["rows"]): Uint8Array {
    const needs = new Uint8Array(rows.count);
    if (this.checksAll) return needs.fill(CHECK);
    if (!rows.hasRepeatedKeys) return needs;
    for (let nth = 0; nth < rows.count; nth++) if (rows.has(nth, REPEATED_KEY)) needs[nth] = CHECK;
    return needs;
  }

  /** Whether the new row differs, or may have a new problem. */
  private mayBeReported(nth: number, trustsEqual: boolean): boolean {
    const { pairs } = this.files;
    if (this.checksAll || pairs.states[nth] !== EQUAL) return true;
    if (trustsEqual || pairs.rows.has(nth, FAULTLESS)) return false;
    return !(pairs.rows.has(nth, NO_NEW_FAULTS) && pairs.oldRows.has(pairs.oldOf(nth), ORDINARY));
  }
}

/** About so much text of the new file makes a block. */
const BLOCK_LENGTH = 256 * 1024;

/** All places, in blocks. */
export function blocksOf({ size, pairs: { rows, oldRows } }: PairedFiles, blockLength = BLOCK_LENGTH): Block[] {
  const rowLength = (rows.length + oldRows.length) / (rows.count + oldRows.count);
  const places = Math.ceil(blockLength / rowLength);
  const blocks: Block[] = [];
  for (let start = 0; start < size; start += places) blocks.push({ start, end: Math.min(size, start + places) });
  return blocks;
}
