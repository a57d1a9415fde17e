/**
 * Knows which blocks hold each key, in file order, so that an edit need not check every row against the others. Each
 * block notes what it learned from the rest, and is checked again only if that has changed.
 */
import { type KeyIndex, KeyTable, type RowIndex } from "../checking/keys";
import type { EarlierRow } from "../rules/model";
import { detach } from "../text/characters";
import { lastAtMost } from "../text/search-sorted";
import type { Block, KeyUse } from "./block";

type Shard = Map<string, KeyUse[]>;

/** What the index must know of the blocks. */
interface Progress {
  /** The blocks that start before this offset have their right row numbers. */
  readonly settledEnd: () => number;
  /** Whether every row has given its keys. */
  readonly isWhole: () => boolean;
}

export class UniqueKeyIndex {
  /** For rows that were checked before. */
  readonly reading: KeyIndex;
  private readonly table = new KeyTable<KeyUse[]>();

  constructor(private readonly progress: Progress) {
    this.reading = new KeyReader(this.table, progress);
  }

  /** For checking a new block. Every block above it must have its right row number. `former` held the same rows. */
  recordingFor(block: Block, former?: Block): KeyIndex {
    return new KeyRecorder(this.table, { ...this.progress, settledEnd: () => block.offset + 1 }, block, former);
  }

  release({ keyUses = [] }: Block): void {
    for (const use of keyUses) {
      const holders = use.shard.get(use.key) ?? [];
      if (holders.length === 1) use.shard.delete(use.key);
      else holders.splice(holders.indexOf(use), 1);
    }
  }

  /** Whether the blocks above would tell this one the same now as when it was checked. */
  stillHolds(block: Block): boolean {
    const { contested = [], lookups = [] } = block;
    return (
      contested.every((use) => learnedAbove(use) === use.learned) &&
      lookups.every(({ shard, key, learned }) => firstAbove(shard.get(key), block)?.cells === learned)
    );
  }

  /** Whether the keys that the block sought in the whole file are there, or missing, as it took them to be. */
  stillHoldsAhead({ sought = [] }: Block): boolean {
    return sought.every(({ shard, key, wasFound }) => shard.has(key) === wasFound);
  }
}

function firstAbove(holders: readonly KeyUse[] | undefined, block: Block): KeyUse | undefined {
  const first = holders?.[0];
  return first && first.block.offset < block.offset ? first : undefined;
}

/** The position of the last holder that starts at or before the block. */
function positionOf(holders: readonly KeyUse[], block: Block): number {
  return lastAtMost(holders.length, (nth) => holders[nth]?.block.offset ?? 0, block.offset);
}

/** All that the blocks above say to a use: the value before it, the count of rows before it, or the first row's cells. */
function learnedAbove(use: KeyUse): KeyUse["learned"] {
  const holders = use.shard.get(use.key) ?? [];
  if (!use.series) return holders[0] === use ? undefined : holders[0]?.cells;
  const { limit } = use.series;
  if (limit === undefined) return holders[positionOf(holders, use.block) - 1]?.series?.values.at(-1);
  let count = 0;
  for (let nth = 0; count < limit && holders[nth] && holders[nth] !== use; nth++)
    count += holders[nth]?.series?.rows.length ?? 0;
  return Math.min(count, limit);
}

class KeyReader implements KeyIndex, RowIndex {
  readonly others: RowIndex = this;

  constructor(
    protected readonly table: KeyTable<KeyUse[]>,
    private readonly progress: Progress,
  ) {}

  firstRow(owner: object, key: string, row: number): number {
    const first = this.holdersOf(owner, key)?.[0];
    return first ? Math.min(row, this.startOf(first) + first.row) : row;
  }

  find(owner: object, key: string, row: number): EarlierRow | undefined {
    const first = this.holdersOf(owner, key)?.[0];
    const number = first ? this.startOf(first) + first.row : row;
    return first && number < row ? { row: number, cells: first.cells } : undefined;
  }

  /** Until the whole file is read, a key gets the benefit of the doubt. */
  has(owner: object, key: string): boolean {
    return !this.progress.isWhole() || this.holdersOf(owner, key) !== undefined;
  }

  nthRow(owner: object, key: string, nth: number, row: number): number | undefined {
    let left = nth;
    for (const holder of this.holdersOf(owner, key) ?? []) {
      const rows = holder.series?.rows ?? [];
      const number = this.startOf(holder) + (rows[Math.min(left, rows.length) - 1] ?? 0);
      if (number >= row) return undefined;
      left -= rows.length;
      if (left <= 0) return number;
    }
    return undefined;
  }

  previous(owner: object, _value: string, row: number): string | undefined {
    const holders = this.holdersOf(owner, "") ?? [];
    const firstRowOf = (use: KeyUse | undefined): number => (use ? this.startOf(use) + use.row : Infinity);
    const holder = holders[lastAtMost(holders.length, (nth) => firstRowOf(holders[nth]), row - 1)];
    if (!holder?.series) return undefined;
    const { rows, values } = holder.series;
    return values[lastAtMost(rows.length, (nth) => rows[nth] ?? 0, row - 1 - holder.block.row)];
  }

  private holdersOf(owner: object, key: string): KeyUse[] | undefined {
    return this.table.shardFor(owner, key).get(key);
  }

  /** A block that waits has no right row number, but is surely below. */
  private startOf({ block }: KeyUse): number {
    return block.offset < this.progress.settledEnd() ? block.row : Infinity;
  }
}

class KeyRecorder extends KeyReader {
  /** The keys that are already among the block's lookups, or among those that it sought. */
  private readonly noted = { lookups: new KeyTable<true>(), sought: new KeyTable<true>() };
  private formerKeys: KeyTable<true> | undefined;

  constructor(
    table: KeyTable<KeyUse[]>,
    progress: Progress,
    private readonly block: Block,
    private readonly former: Block | undefined,
  ) {
    super(table, progress);
  }

  override firstRow(owner: object, key: string, row: number, cells?: () => string): number {
    this.useOf(this.table.shardFor(owner, key), key, row, cells);
    return super.firstRow(owner, key, row);
  }

  override find(owner: object, key: string, row: number): EarlierRow | undefined {
    const { block } = this;
    const shard = this.table.shardFor(owner, key);
    const holders = shard.get(key);
    // A block that holds the key itself hears of any change above through that use.
    const holdsKey = holders?.[positionOf(holders, block)]?.block === block;
    if (!holdsKey && this.isNew("lookups", owner, key))
      (block.lookups ??= []).push({ shard, key: detach(key), learned: firstAbove(holders, block)?.cells });
    return super.find(owner, key, row);
  }

  override has(owner: object, key: string): boolean {
    const wasFound = super.has(owner, key) || this.comesLater(this.table.shardFor(owner, key), key);
    if (this.isNew("sought", owner, key))
      (this.block.sought ??= []).push({ shard: this.table.shardFor(owner, key), key: detach(key), wasFound });
    return wasFound;
  }

  override nthRow(owner: object, key: string, nth: number, row: number): number | undefined {
    const rows = this.useOf(this.table.shardFor(owner, key), key, row, undefined, { limit: nth }).series?.rows ?? [];
    if (rows.length < nth) rows.push(row - this.block.row);
    return super.nthRow(owner, key, nth, row);
  }

  override previous(owner: object, value: string, row: number): string | undefined {
    const { series } = this.useOf(this.table.shardFor(owner, ""), "", row, undefined, {});
    if (series && series.values.at(-1) !== value) {
      series.rows.push(row - this.block.row);
      series.values.push(detach(value));
    }
    return super.previous(owner, value, row);
  }

  /** Whether a row further down in this very block will give the key. */
  private comesLater(shard: Shard, key: string): boolean {
    if (!this.formerKeys) {
      this.formerKeys = new KeyTable();
      for (const use of this.former?.keyUses ?? []) this.formerKeys.shardFor(use.shard, use.key).set(use.key, true);
    }
    return this.formerKeys.shardFor(shard, key).has(key);
  }

  private isNew(kind: "lookups" | "sought", owner: object, key: string): boolean {
    const shard = this.noted[kind].shardFor(owner, key);
    return shard.size < shard.set(key, true).size;
  }

  /** The block's use of the key, which is made if this is its first. */
  private useOf(shard: Shard, key: string, row: number, cells?: () => string, series?: { limit?: number }): KeyUse {
    const { block } = this;
    const holders = shard.get(key) ?? [];
    const before = positionOf(holders, block);
    const known = holders[before];
    if (known?.block === block) return known;
    const use: KeyUse = {
      block,
      row: row - block.row,
      key: holders[0]?.key ?? detach(key),
      shard,
      cells: cells ? detach(cells()) : "",
      series: series && { limit: series.limit, rows: [], values: [] },
      learned: undefined,
      isContested: false,
    };
    (block.keyUses ??= []).push(use);
    if (holders.length === 0) shard.set(use.key, [use]);
    else {
      contest(holders[0]);
      contest(use);
      holders.splice(before + 1, 0, use);
    }
    if (series || before >= 0) use.learned = learnedAbove(use);
    return use;
  }
}

function contest(use: KeyUse | undefined): void {
  if (!use || use.isContested) return;
  use.isContested = true;
  (use.block.contested ??= []).push(use);
}
