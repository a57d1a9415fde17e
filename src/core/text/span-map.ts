/** A map from strings to values that is looked up straight from a span, where a `Map` would need a new string. */

export const HASH_SEED = 0x811c9dc5 | 0;

/** One step of FNV-1a. Exported so that a loop which reads a span anyway can hash it on the way. */
export function hashStep(hash: number, code: number): number {
  return Math.imul(hash ^ code, 0x01000193);
}

export function hashSpan(text: string, start: number, end: number): number {
  let hash = HASH_SEED;
  for (let at = start; at < end; at++) hash = hashStep(hash, text.charCodeAt(at));
  return hash;
}

export const FINGERPRINTS = 4096;

/** A number below `FINGERPRINTS`, from a text's length and outer characters. It tells most texts apart unread. */
export function fingerprint(length: number, first: number, last: number): number {
  return (Math.imul(length, 961) + first * 31 + last) & (FINGERPRINTS - 1);
}

const EMPTY = -1;

export class SpanMap<Value> {
  private readonly values: Value[] = [];
  private readonly hashes: number[] = [];
  /** Key `n` is `codes[bounds[n]]` up to `codes[bounds[n + 1]]`: a typed array compares faster than a string. */
  private readonly bounds: number[] = [0];
  private codes = new Uint16Array(64);
  private slots = new Int32Array(16).fill(EMPTY);

  get size(): number {
    return this.values.length;
  }

  get(text: string, start: number, end: number, hash = hashSpan(text, start, end)): Value | undefined {
    const { slots } = this;
    const mask = slots.length - 1;
    for (let slot = (hash ^ (hash >>> 15)) & mask; ; slot = (slot + 1) & mask) {
      const entry = slots[slot] ?? EMPTY;
      if (entry === EMPTY) return undefined;
      if (this.keyEquals(entry, text, start, end)) return this.values[entry];
    }
  }

  /** The key must not be in the map yet. */
  add(key: string, value: Value): void {
    const offset = this.bounds[this.size] ?? 0;
    if (offset + key.length > this.codes.length) {
      const codes = new Uint16Array(2 * (offset + key.length));
      codes.set(this.codes);
      this.codes = codes;
    }
    for (let at = 0; at < key.length; at++) this.codes[offset + at] = key.charCodeAt(at);
    this.bounds.push(offset + key.length);
    this.hashes.push(hashSpan(key, 0, key.length));
    this.values.push(value);

    if (this.size * 4 <= this.slots.length) {
      this.place(this.size - 1);
      return;
    }
    this.slots = new Int32Array(this.slots.length * 2).fill(EMPTY);
    for (let entry = 0; entry < this.size; entry++) this.place(entry);
  }

  private place(entry: number): void {
    const hash = this.hashes[entry] ?? 0;
    const mask = this.slots.length - 1;
    let slot = (hash ^ (hash >>> 15)) & mask;
    while (this.slots[slot] !== EMPTY) slot = (slot + 1) & mask;
    this.slots[slot] = entry;
  }

  private keyEquals(entry: number, text: string, start: number, end: number): boolean {
    const { codes, bounds } = this;
    let offset = bounds[entry] ?? 0;
    if ((bounds[entry + 1] ?? 0) - offset !== end - start) return false;
    for (let at = start; at < end; at++) if (codes[offset++] !== text.charCodeAt(at)) return false;
    return true;
  }
}
