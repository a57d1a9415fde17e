/**
 * Gathers many short pieces of text as UTF-8. Joining them as strings and encoding the result takes twice as long, most of
 * it to make and collect the strings in between.
 */
import { makeVisible } from "../../core/text/wording";

/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const MAX_BYTES_PER_UNIT = 3;
const MAX_DIGITS = 16;

const encoder = new TextEncoder();

/** For a piece that is written again and again. */
export function toBytes(text: string): Uint8Array {
  return encoder.encode(text);
}

export class ByteWriter {
  private bytes = new Uint8Array(64 * 1024);
  private length = 0;

  /** The text must have no lone surrogate. */
  addText(text: string): void {
    const room = this.reserve(MAX_BYTES_PER_UNIT * text.length).subarray(this.length);
    this.length += encoder.encodeInto(text, room).written;
  }

  /** Adds a user's text as `makeVisible` gives it. */
  addVisible(text: string): void {
    const bytes = this.reserve(text.length);
    const { length } = this;
    for (let at = 0; at < text.length; at++) {
      const code = text.charCodeAt(at);
      if (code < 0x20 || code > 0x7e) {
        this.addText(makeVisible(text));
        return;
      }
      bytes[length + at] = code;
    }
    this.length += text.length;
  }

  addBytes(piece: Uint8Array): void {
    const bytes = this.reserve(piece.length);
    const { length } = this;
    // For a few bytes, a loop is faster than `set`.
    for (let at = 0; at < piece.length; at++) bytes[length + at] = piece[at] ?? 0;
    this.length += piece.length;
  }

  /** A whole number from 0 that fits in 32 bits, such as that of a row. */
  addNumber(number: number): void {
    const bytes = this.reserve(MAX_DIGITS);
    let at = this.length;
    for (let power = 10; power <= number; power *= 10) at++;
    const end = at + 1;
    for (let rest = number; at >= this.length; rest = (rest / 10) | 0) bytes[at--] = 0x30 + (rest % 10);
    this.length = end;
  }

  /** All since the last call. */
  take(): Uint8Array {
    const taken = this.bytes.slice(0, this.length);
    this.length = 0;
    return taken;
  }

  private reserve(count: number): Uint8Array {
    if (this.length + count > this.bytes.length) {
      const larger = new Uint8Array(2 * (this.length + count));
      larger.set(this.bytes);
      this.bytes = larger;
    }
    return this.bytes;
  }
}
