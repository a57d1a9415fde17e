/**
 * Holds a text for each of many rows, as bytes in pages that are used again. Strings would stay in memory long after their
 * round, until the garbage collector came to them.
 */
import { BEYOND_LATIN_1 } from "../text/characters";
import { pageOver, type TextPage } from "../text/text-page";

/** A text starts at a multiple of this, after a header of this size: its length, and whether it is wide. */
const WORD_BYTES = 4;
const PAGE_WORDS = 1 << 18;

export class RowStore {
  /** One that is larger than usual holds a single text. */
  private readonly pages: TextPage[] = [];
  /** The page that is being filled, and how far, in bytes. */
  private page = 0;
  private used = 0;
  /** Where each row's text starts, in words from the first page. 0 if it is not held. */
  private readonly places: Uint32Array;

  constructor(rowCount: number) {
    this.places = new Uint32Array(rowCount);
  }

  put(nth: number, text: string): void {
    const isWide = BEYOND_LATIN_1.test(text);
    // One word more keeps even an empty text's place within its page.
    const size = WORD_BYTES * (2 + Math.floor(((isWide ? 2 : 1) * text.length) / WORD_BYTES));
    const page = this.roomFor(size);
    const start = this.used + WORD_BYTES;
    const header = 2 * text.length + Number(isWide);
    for (let byte = 0; byte < WORD_BYTES; byte++) page[this.used + byte] = header >>> (8 * byte);
    page.write(text, start, isWide ? "utf16le" : "latin1");
    this.places[nth] = this.page * PAGE_WORDS + start / WORD_BYTES;
    this.used += size;
  }

  /** Empty for a row that is not held. */
  get(nth: number): string {
    const place = this.places[nth] ?? 0;
    const page = this.pages[Math.floor(place / PAGE_WORDS)];
    if (place === 0 || !page) return "";
    const start = WORD_BYTES * (place & (PAGE_WORDS - 1));
    let header = 0;
    for (let byte = 1; byte <= WORD_BYTES; byte++) header = (header << 8) | (page[start - byte] ?? 0);
    const length = header >>> 1;
    return header & 1
      ? page.toString("utf16le", start, start + 2 * length)
      : page.toString("latin1", start, start + length);
  }

  /** Reads the start of these rows' texts, which brings that into the processor's cache. The result means nothing. */
  touch(nths: Int32Array): number {
    const { places, pages } = this;
    let read = 0;
    for (let at = 0; at < nths.length; at++) read ^= places[nths[at] ?? 0] ?? 0;
    for (let at = 0; at < nths.length; at++) {
      const place = places[nths[at] ?? 0] ?? 0;
      if (place !== 0) read ^= pages[Math.floor(place / PAGE_WORDS)]?.[WORD_BYTES * (place & (PAGE_WORDS - 1))] ?? 0;
    }
    return read;
  }

  /** Forgets all rows, and keeps their memory for the next ones. */
  clear(): void {
    if (this.pages.length > 0) this.places.fill(0);
    this.page = this.used = 0;
  }

  private roomFor(size: number): TextPage {
    const usual = WORD_BYTES * PAGE_WORDS;
    if (this.used > 0 && this.used + size > usual) {
      this.page++;
      this.used = 0;
    }
    const page = this.pages[this.page];
    return page && page.length >= size
      ? page
      : (this.pages[this.page] = pageOver(new ArrayBuffer(Math.max(usual, size))));
  }
}
