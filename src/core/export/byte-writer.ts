/**
 * Gathers many short pieces of text as UTF-8. Joining them as strings and encoding the result takes twice as long, most of
 * it to make and collect the strings in between.
 */
import { viewOf } from "../encoding/codec";
import { makeVisible } from "../text/wording";

/** A text that is written again and again, as UTF-8 in words of eight bytes. None is a NaN, whose bits a copy might change. */
export interface Words {
  readonly words: Float64Array;
  readonly length: number;
}

/** UTF-8 takes at most this many bytes for one UTF-16 unit. */
const MAX_BYTES_PER_UNIT = 3;
const MAX_DIGITS = 16;
const FIRST_CAPACITY = 128 * 1024;

const encoder = new TextEncoder();

export function toWords(text: string): Words {
  const bytes = encoder.encode(text);
  const padded = new Uint8Array(8 * Math.ceil(bytes.length / 8));
  padded.set(bytes);
  const view = viewOf(padded);
  return {
    words: Float64Array.from({ length: padded.length / 8 }, (_, nth) => view.getFloat64(8 * nth, true)),
    length: bytes.length,
  };
}

/** Writes up to 7 bytes more than the text has, and gives the place after it. */
export function copyWords({ words, length }: Words, view: DataView, at: number): number {
  for (let nth = 0; nth < words.length; nth++) view.setFloat64(at + 8 * nth, words[nth] ?? 0, true);
  return at + length;
}

export class ByteWriter {
  length = 0;
  protected bytes = new Uint8Array(FIRST_CAPACITY);
  protected view = viewOf(this.bytes);

  addWords(words: Words): void {
    this.reserve(words.length + 7);
    this.length = copyWords(words, this.view, this.length);
  }

  /** The text must have no lone surrogate. */
  addText(text: string): void {
    this.reserve(MAX_BYTES_PER_UNIT * text.length);
    this.length += encoder.encodeInto(text, this.bytes.subarray(this.length)).written;
  }

  /** Adds a user's text as `makeVisible` gives it. */
  addVisible(text: string): void {
    this.reserve(text.length);
    const { bytes, length } = this;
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

  /** A whole number from 0 that fits in 32 bits, such as that of a row. */
  addNumber(number: number): void {
    this.reserve(MAX_DIGITS);
    const { bytes, length } = this;
    let at = length;
    for (let power = 10; power <= number; power *= 10) at++;
    this.length = at + 1;
    for (let rest = number >>> 0; at >= length; rest = (rest / 10) >>> 0) bytes[at--] = 0x30 + (rest % 10);
  }

  /** What was added since the last call. It is valid until more is added. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  protected reserve(length: number): void {
    if (this.length + length > this.bytes.length) this.grow(2 * (this.length + length));
  }

  private grow(capacity: number): void {
    const bytes = new Uint8Array(capacity);
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }
}
