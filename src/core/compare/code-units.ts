/**
 * A stretch of a text as UTF-16 in memory. One read of that gives two characters, in less time than `charCodeAt` takes
 * for one.
 */
import type { Scanner } from "../syntax/scanner";

/** Writes the text at the start of `bytes` as little-endian UTF-16, lone surrogates included. */
export type Utf16Writer = (text: string, bytes: Uint8Array) => void;

/** How many characters a `Utf16Writer` takes at once: enough to repay the call, and few enough to stay in the cache. */
const STRETCH_LENGTH = 8192;

export class CodeUnits {
  /** Has the character at `offset` of the text at byte `2 * (offset - start)`. */
  view = new DataView(new ArrayBuffer(2 * STRETCH_LENGTH));
  start = 0;
  private end = 0;
  private textId = 0;

  constructor(private readonly writer?: Utf16Writer) {}

  /** Makes the stretch cover the row that the scanner is on. */
  loadRow({ text, textId, starts, end }: Scanner): void {
    const start = starts[0] ?? 0;
    if (textId === this.textId && start >= this.start && end <= this.end) return;
    this.load(text, start, this.writer ? Math.max(end, Math.min(text.length, start + STRETCH_LENGTH)) : end);
    this.textId = textId;
  }

  load(text: string, start: number, end: number): void {
    if (2 * (end - start) > this.view.byteLength) this.view = new DataView(new ArrayBuffer(3 * (end - start)));
    const { view, writer } = this;
    if (writer) writer(text.slice(start, end), new Uint8Array(view.buffer));
    else for (let at = start; at < end; at++) view.setUint16(2 * (at - start), text.charCodeAt(at), true);
    this.start = start;
    this.end = end;
    this.textId = 0;
  }
}
