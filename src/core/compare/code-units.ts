/**
 * A stretch of a text as UTF-16 in memory. One read of that gives two characters, in less time than `charCodeAt` takes
 * for one.
 */
import type { Scanner } from "../syntax/scanner";
import { CR, LF } from "../text/characters";

/** Writes the text at the start of `bytes` as little-endian UTF-16, lone surrogates included. */
export type Utf16Writer = (text: string, bytes: Uint8Array) => void;

/** How many characters a `Utf16Writer` takes at once: enough to repay the call, and few enough to stay in the cache. */
const STRETCH_LENGTH = 8192;
/** A loop copies a shorter text before the call of a `Utf16Writer` has returned. */
const SHORTEST_WRITTEN = 64;

export class CodeUnits {
  /** Has the character at `offset` of the text at byte `2 * (offset - start)`. */
  view = new DataView(new ArrayBuffer(2 * STRETCH_LENGTH));
  start = 0;
  private end = 0;
  private textId = 0;
  private stretchHasCr: boolean | undefined;

  constructor(private readonly writer?: Utf16Writer) {}

  /** Makes the stretch cover the row that the scanner is on. */
  loadRow({ text, textId, starts, end }: Scanner): void {
    const start = starts[0] ?? 0;
    if (textId === this.textId && start >= this.start && end <= this.end) return;
    this.load(text, start, this.writer ? Math.max(end, Math.min(text.length, start + STRETCH_LENGTH)) : end);
    this.textId = textId;
  }

  /** Whether there is a CR in the stretch that `loadRow` took from this scanner. */
  hasCr({ text }: Scanner): boolean {
    return (this.stretchHasCr ??= text.slice(this.start, this.end).includes("\r"));
  }

  load(text: string, start: number, end: number): void {
    const view = this.begin(start, end);
    if (this.writer && end - start >= SHORTEST_WRITTEN)
      this.writer(text.slice(start, end), new Uint8Array(view.buffer));
    else for (let at = start; at < end; at++) view.setUint16(2 * (at - start), text.charCodeAt(at), true);
  }

  /**
   * Loads the content of a quoted cell from another stretch, with one quote for each two, and LF for each line break.
   * It then starts at offset 0. Gives its length.
   */
  loadQuoted({ view: from, start: first }: CodeUnits, start: number, end: number, quote: number): number {
    const to = this.begin(0, end - start);
    const endByte = 2 * (end - first);
    let written = 0;
    for (let byte = 2 * (start - first); byte < endByte; byte += 2, written += 2) {
      let unit = from.getUint16(byte, true);
      if (unit === quote) byte += 2;
      else if (unit === CR) {
        unit = LF;
        if (byte + 2 < endByte && from.getUint16(byte + 2, true) === LF) byte += 2;
      }
      to.setUint16(written, unit, true);
    }
    return written / 2;
  }

  private begin(start: number, end: number): DataView {
    if (2 * (end - start) > this.view.byteLength) this.view = new DataView(new ArrayBuffer(3 * (end - start)));
    this.start = start;
    this.end = end;
    this.textId = 0;
    this.stretchHasCr = undefined;
    return this.view;
  }
}
