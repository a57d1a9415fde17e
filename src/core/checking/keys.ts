/** Remembers which rows gave each key, for `unique` and the other rules across rows. Memory grows with the keys alone. */
import type { EarlierRow } from "../rules/model";
import { detach } from "../text/characters";
import { PackedMap } from "../text/packed-map";

/** Knows which row first gave a key. An `owner` is whoever asks, usually a test: each has keys of its own. */
export interface KeyIndex {
  /**
   * The first row with this key for this owner, which is `row` itself if none came before. Of a first row, `cells` is
   * remembered.
   */
  firstRow(owner: object, key: string, row: number, cells?: () => string): number;
  /** Absent where a row is checked alone. */
  readonly others?: RowIndex;
}

/** `OtherRows`, for any row. */
export interface RowIndex {
  find(owner: object, key: string, row: number): EarlierRow | undefined;
  has(owner: object, key: string): boolean;
  nthRow(owner: object, key: string, nth: number, row: number): number | undefined;
  previous(owner: object, value: string, row: number): string | undefined;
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
export class SeenKeys implements KeyIndex, RowIndex {
  readonly others: RowIndex = this;
  /** The keys of the whole file, from a first pass over it. Only rules that look ahead need one. */
  ahead: SeenKeys | undefined;
  /** Each key's first row. */
  private readonly rows = new Map<object, PackedMap>();
  /** The cells that are remembered of those rows, by the key's entry. */
  private readonly cells = new Map<object, string[]>();
  /** How many rows have had the key; once that is as many as were asked for, the last one's number, negated. */
  private readonly counts = new Map<object, PackedMap>();
  private readonly latest = new Map<object, string>();

  firstRow(owner: object, key: string, row: number, cells?: () => string): number {
    const rows = keysOf(this.rows, owner);
    const { size } = rows;
    const entry = rows.add(key, row);
    if (cells && entry === size) {
      const remembered = this.cells.get(owner) ?? [];
      remembered[entry] = detach(cells());
      this.cells.set(owner, remembered);
    }
    return rows.valueAt(entry);
  }

  find(owner: object, key: string, row: number): EarlierRow | undefined {
    const rows = keysOf(this.rows, owner);
    const entry = rows.entryOf(key);
    const first = entry < 0 ? row : rows.valueAt(entry);
    return first < row ? { row: first, cells: this.cells.get(owner)?.[entry] ?? "" } : undefined;
  }

  has(owner: object, key: string): boolean {
    return keysOf((this.ahead ?? this).rows, owner).entryOf(key) >= 0;
  }

  nthRow(owner: object, key: string, nth: number, row: number): number | undefined {
    const counts = keysOf(this.counts, owner);
    const entry = counts.add(key, 0);
    const count = counts.valueAt(entry);
    if (count < 0) return -count < row ? -count : undefined;
    counts.setValueAt(entry, count + 1 === nth ? -row : count + 1);
    return undefined;
  }

  previous(owner: object, value: string): string | undefined {
    const before = this.latest.get(owner);
    if (before !== value) this.latest.set(owner, value);
    return before;
  }
}

function keysOf(owners: Map<object, PackedMap>, owner: object): PackedMap {
  let keys = owners.get(owner);
  if (!keys) owners.set(owner, (keys = new PackedMap()));
  return keys;
}
