/**
 * A stretch of a text as UTF-16 in memory, for code that reads every cell. One read of that gives two characters, in
 * less time than `charCodeAt` takes for one.
 */
import { CR, LF } from "./characters";

interface TextWriter {
  write(text: string, encoding: "utf16le"): number;
}

/** Node's `Buffer`, where there is one, copies a string many times as fast as a loop can. */
const NodeBuffer = (globalThis as { Buffer?: { from(memory: ArrayBuffer): TextWriter } }).Buffer;
/** A loop copies a shorter text before a call of that has returned. */
const SHORTEST_WRITTEN = 64;
/** Reads may go this many characters past the stretch, and find anything there. */
const SLACK = 8;

export class CodeUnits {
  /** Has the character at `offset` of the text at byte `2 * (offset - start)`, with its low byte first. */
  view = new DataView(new ArrayBuffer(2 * SLACK));
  start = 0;
  end = 0;
  private writer: TextWriter | undefined;

  /** `isNative` is false only to test what runs in a browser. */
  constructor(readonly isNative = NodeBuffer !== undefined) {}

  load(text: string, start: number, end: number): void {
    const view = this.begin(start, end);
    if (this.isNative && end - start >= SHORTEST_WRITTEN) {
      (this.writer ??= NodeBuffer?.from(view.buffer))?.write(text.slice(start, end), "utf16le");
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
    if (2 * length > this.view.byteLength) {
      this.view = new DataView(new ArrayBuffer(3 * length));
      this.writer = undefined;
    }
    this.start = start;
    this.end = end;
    return this.view;
  }
}
