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
    return { firstRow: (owner, key, row) => this.claim(block, owner, key, row) };
  }

  release({ claims = [] }: Block): void {
    for (const claim of claims) {
      const holders = claim.shard.get(claim.key) ?? [];
      if (holders.length === 1) claim.shard.delete(claim.key);
      else holders.splice(holders.indexOf(claim), 1);
    }
  }

  /** Whether the block would find the same duplicates now as when it was checked. */
  stillHolds({ contested }: Block): boolean {
    return contested?.every((claim) => (claim.shard.get(claim.key)?.[0] === claim) === claim.wasFirst) ?? true;
  }

  private claim(block: Block, owner: object, key: string, row: number): number {
    const shard = this.table.shardFor(owner, key);
    const holders = shard.get(key) ?? [];
    const before = lastAtMost(holders.length, (nth) => holders[nth]?.block.offset ?? 0, block.offset);
    if (holders[before]?.block !== block) {
      const kept = holders[0]?.key ?? detach(key);
      const claim = { block, row: row - block.row, key: kept, shard, wasFirst: before < 0, isContested: false };
      (block.claims ??= []).push(claim);
      if (holders.length === 0) {
        shard.set(kept, [claim]);
        return row;
      }
      contest(holders[0]);
      contest(claim);
      holders.splice(before + 1, 0, claim);
    }
    return this.firstRow(owner, key, row);
  }
}

function contest(claim: KeyUse | undefined): void {
  if (!claim || claim.isContested) return;
  claim.isContested = true;
  (claim.block.contested ??= []).push(claim);
}
