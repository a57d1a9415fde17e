/**
 * Holds a text for each of many rows. The texts are joined into pages: a string for each row would take twice the memory,
 * and as a slice would keep the whole piece of the file alive that it came from.
 */
import { detach } from "../text/characters";

/** A page is closed at whichever comes first. */
const PAGE_ROWS = 128;
const PAGE_LENGTH = 32 * 1024;

export class RowStore {
  private readonly pages: string[] = [];
  /** The texts of the next page. */
  private open: string[] = [];
  private openLength = 0;
  /** Each row's page, start and end. */
  private readonly places: Int32Array;

  constructor(rowCount: number) {
    this.places = new Int32Array(3 * rowCount);
  }

  put(nth: number, text: string): void {
    const { places } = this;
    places[3 * nth] = this.pages.length;
    places[3 * nth + 1] = this.openLength;
    places[3 * nth + 2] = this.openLength += text.length;
    if (this.open.push(text) === PAGE_ROWS || this.openLength >= PAGE_LENGTH) this.closePage();
  }

  /** Empty for a row that is not held. */
  get(nth: number): string {
    const { places, pages } = this;
    const page = places[3 * nth] ?? 0;
    if (page === pages.length) this.closePage();
    return pages[page]?.slice(places[3 * nth + 1], places[3 * nth + 2]) ?? "";
  }

  /** Reads what `get` will for these rows, which brings that into the processor's cache. The result means nothing. */
  touch(nths: Int32Array): number {
    const { places, pages } = this;
    let read = 0;
    for (let at = 0; at < nths.length; at++) read ^= places[3 * (nths[at] ?? 0) + 1] ?? 0;
    for (let at = 0; at < nths.length; at++) {
      const place = 3 * (nths[at] ?? 0);
      const page = places[place] ?? 0;
      const start = places[place + 1] ?? 0;
      if (page < pages.length && start < (places[place + 2] ?? 0)) read ^= pages[page]?.charCodeAt(start) ?? 0;
    }
    return read;
  }

  /** Forgets all rows. */
  clear(): void {
    if (this.pages.length + this.open.length > 0) this.places.fill(0);
    this.pages.length = this.open.length = this.openLength = 0;
  }

  private closePage(): void {
    const text = this.open.join("");
    this.pages.push(this.open.length === 1 ? detach(text) : text);
    this.open = [];
    this.openLength = 0;
  }
}
