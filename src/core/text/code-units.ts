/**
 * A stretch of a text as UTF-16 in memory, for code that reads every cell. One read of that gives two characters, in
 * less time than `charCodeAt` takes for one.
 */
import { CR, LF, SPACE } from "./characters";

/** Writes the text at the start of the memory as little-endian UTF-16, lone surrogates included. */
export type Utf16Writer = (text: string, memory: ArrayBuffer) => void;

let fastWriter: Utf16Writer | undefined;

/** For a program's entry point, where the platform has a faster way than a loop. No result depends on it. */
export function setUtf16Writer(writer: Utf16Writer | undefined): void {
  fastWriter = writer;
}

/** A loop copies a shorter text before the call of a `Utf16Writer` has returned. */
const SHORTEST_WRITTEN = 64;
/** Reads may go this many characters past the stretch, and find anything there. */
const SLACK = 8;

export class CodeUnits {
  /** Has the character at `offset` of the text at byte `2 * (offset - start)`, with its low byte first. */
  view = new DataView(new ArrayBuffer(2 * SLACK));
  start = 0;
  end = 0;

  constructor(readonly writer = fastWriter) {}

  load(text: string, start: number, end: number): void {
    const view = this.begin(start, end);
    if (this.writer && end - start >= SHORTEST_WRITTEN) {
      this.writer(text.slice(start, end), view.buffer);
    } else {
      for (let at = start; at < end; at++) view.setUint16(2 * (at - start), text.charCodeAt(at), true);
    }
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

  private begin(start: number, end: number): DataView<ArrayBuffer> {
    const length = end - start + SLACK;
    if (2 * length > this.view.byteLength) this.view = new DataView(new ArrayBuffer(3 * length));
    this.start = start;
    this.end = end;
    return this.view;
  }
}

/** The first byte of the span that is no part of a space, or `to`. */
export function afterSpaces(view: DataView, from: number, to: number): number {
  while (from < to && view.getUint16(from, true) === SPACE) from += 2;
  return from;
}
