/** Remembers which row first gave each key, for `unique` and its kin. Memory grows with the keys alone. */
import { detach } from "../text/characters";

/** Knows which row first gave a key, for `unique` and its kin. */
export interface KeyIndex {
  /** The first row with this key for this owner, which is `row` itself if none came before. */
  firstRow(owner: object, key: string, row: number): number;
}

export const NO_KEYS: KeyIndex = { firstRow: (_owner, _key, row) => row };

const SHARDS = 64;

/** Values by owner and key, spread over many maps: one `Map` holds 16 million at most, and stalls as it grows. */
export class KeyTable<Value> {
  private readonly owners = new Map<object, Map<string, Value>[]>();

  shardFor(owner: object, key: string): Map<string, Value> {
    let shards = this.owners.get(owner);
    if (!shards) this.owners.set(owner, (shards = []));
    const mix = key.charCodeAt(key.length - 1) + 11 * key.charCodeAt(key.length >> 1) + key.length;
    return (shards[mix & (SHARDS - 1)] ??= new Map());
  }
}

/** For rows that come once, in order. */
export class SeenKeys implements KeyIndex {
  private readonly rows = new KeyTable<number>();

  firstRow(owner: object, key: string, row: number): number {
    const shard = this.rows.shardFor(owner, key);
    const first = shard.get(key);
    if (first === undefined) shard.set(detach(key), row);
    return first ?? row;
  }
}
