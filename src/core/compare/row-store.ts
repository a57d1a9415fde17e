/**
 * Holds old rows from when they are read until the new file comes to them. As bytes they take a fraction of what lists
 * of strings would, which matters when two long files are in different orders.
 */
const PAGE_BYTES = 1 << 20;
/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const MAX_BYTES_PER_UNIT = 3;

/** Comes before each cell of a usual row. Any other row is held as JSON, which is slower. */
const SEPARATOR = "\0";

export interface OldRow {
  readonly cells: readonly string[];
  readonly problems: readonly string[];
}

export class RowStore {
  private readonly pages: Uint8Array[] = [];
  /** The page that is being filled, and how far. */
  private page = 0;
  private used = 0;
  /** Each row's page, start and end. */
  private readonly places: Int32Array;
  private readonly encoder = new TextEncoder();
  private readonly decoder = new TextDecoder();

  constructor(rowCount: number) {
    this.places = new Int32Array(3 * rowCount);
  }

  put(nth: number, row: OldRow): void {
    const { places } = this;
    const text = serialize(row);
    const { written } = this.encoder.encodeInto(text, this.roomFor(MAX_BYTES_PER_UNIT * text.length));
    places[3 * nth] = this.page;
    places[3 * nth + 1] = this.used;
    places[3 * nth + 2] = this.used += written;
  }

  get(nth: number): OldRow | undefined {
    const { places } = this;
    const end = places[3 * nth + 2];
    if (!end) return undefined;
    const text = this.decoder.decode(this.pages[places[3 * nth] ?? 0]?.subarray(places[3 * nth + 1], end));
    return text.startsWith(SEPARATOR)
      ? { cells: text.slice(1).split(SEPARATOR), problems: [] }
      : (JSON.parse(text) as OldRow);
  }

  /** Forgets all rows, and keeps their memory for the next ones. */
  clear(): void {
    this.places.fill(0);
    this.page = this.used = 0;
  }

  private roomFor(bytes: number): Uint8Array {
    for (; ; this.page++, this.used = 0) {
      const page = (this.pages[this.page] ??= new Uint8Array(Math.max(PAGE_BYTES, bytes)));
      if (page.length - this.used >= bytes) return page.subarray(this.used);
    }
  }
}

/** Only JSON keeps the lone surrogates that stand for unreadable bytes. */
function serialize(row: OldRow): string {
  const { cells, problems } = row;
  const text = SEPARATOR + cells.join(SEPARATOR);
  const isUsual = problems.length === 0 && text.isWellFormed() && !cells.some((cell) => cell.includes(SEPARATOR));
  return isUsual ? text : JSON.stringify(row);
}
