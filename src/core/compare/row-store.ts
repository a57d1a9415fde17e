/**
 * Holds old rows from when they are read until the new file comes to them. As bytes they take a fraction of what lists
 * of strings would, which matters when two long files are in different orders.
 */
const PAGE_BYTES = 1 << 20;
/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const MAX_BYTES_PER_UNIT = 3;

/** Values must survive JSON, which also keeps the lone surrogates that stand for unreadable bytes. */
export class RowStore<Value> {
  private readonly pages: Uint8Array[] = [];
  private used = 0;
  /** Each row's page, start and end. */
  private readonly places: Int32Array;
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();

  constructor(rowCount: number) {
    this.places = new Int32Array(3 * rowCount);
  }

  put(nth: number, value: Value): void {
    const json = JSON.stringify(value);
    const room = MAX_BYTES_PER_UNIT * json.length;
    let page = this.pages.at(-1);
    if (!page || page.length - this.used < room) {
      this.pages.push((page = new Uint8Array(Math.max(PAGE_BYTES, room))));
      this.used = 0;
    }
    const { written } = this.encoder.encodeInto(json, page.subarray(this.used));
    this.places.set([this.pages.length - 1, this.used, (this.used += written)], 3 * nth);
  }

  get(nth: number): Value | undefined {
    const [page = 0, start = 0, end = 0] = this.places.subarray(3 * nth, 3 * nth + 3);
    return end === 0 ? undefined : (JSON.parse(this.decoder.decode(this.pages[page]?.subarray(start, end))) as Value);
  }
}
