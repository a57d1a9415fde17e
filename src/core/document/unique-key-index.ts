/** Knows which blocks hold each unique key, in file order, so that an edit need not check every row for duplicates. */
import { type KeyIndex, KeyTable } from "../checking/keys";
import { detach } from "../text/characters";
import { lastAtMost } from "../text/search-sorted";
import type { Block, KeyUse } from "./block";

export class UniqueKeyIndex implements KeyIndex {
  private readonly table = new KeyTable<KeyUse[]>();

  /** For rows that were checked before. */
  firstRow(owner: object, key: string, row: number): number {
    const first = this.table.shardFor(owner, key).get(key)?.[0];
    return first ? Math.min(row, first.block.row + first.row) : row;
  }

  /** For checking a new block. Every block before it must have its right row number. */
  recordingFor(block: Block): KeyIndex {
    return { firstRow: (owner, key, row) => this.record(block, owner, key, row) };
  }

  release({ keyUses = [] }: Block): void {
    for (const use of keyUses) {
      const holders = use.shard.get(use.key) ?? [];
      if (holders.length === 1) use.shard.delete(use.key);
      else holders.splice(holders.indexOf(use), 1);
    }
  }

  /** Whether the block would find the same duplicates now as when it was checked. */
  stillHolds({ contested }: Block): boolean {
    return contested?.every((use) => (use.shard.get(use.key)?.[0] === use) === use.wasFirst) ?? true;
  }

  private record(block: Block, owner: object, key: string, row: number): number {
    const shard = this.table.shardFor(owner, key);
    const holders = shard.get(key) ?? [];
    const before = lastAtMost(holders.length, (nth) => holders[nth]?.block.offset ?? 0, block.offset);
    if (holders[before]?.block !== block) {
      const kept = holders[0]?.key ?? detach(key);
      const use = { block, row: row - block.row, key: kept, shard, wasFirst: before < 0, isContested: false };
      (block.keyUses ??= []).push(use);
      if (holders.length === 0) {
        shard.set(kept, [use]);
        return row;
      }
      contest(holders[0]);
      contest(use);
      holders.splice(before + 1, 0, use);
    }
    return this.firstRow(owner, key, row);
  }
}

function contest(use: KeyUse | undefined): void {
  if (!use || use.isContested) return;
  use.isContested = true;
  (use.block.contested ??= []).push(use);
}
