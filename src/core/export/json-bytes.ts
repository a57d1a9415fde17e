/**
 * The fast way to JSON: it copies each cell from the scanner's text straight into UTF-8, and makes no string of it.
 * It must give exactly the bytes of what `printers.ts` prints, which a property test checks.
 */
import { viewOf } from "../encoding/codec";
import { ESCAPED, TAIL } from "../syntax/cell-flags";
import type { Scanner } from "../syntax/scanner";
import type { JsonFrame } from "./printers";

/** A text that is written often, as UTF-8 in words of four bytes. */
interface Words {
  readonly words: Int32Array;
  readonly length: number;
}

const BACKSLASH = 0x5c;
const QUOTE = 0x22;
/** `\u0001` is the longest that one code unit can become. */
const MAX_BYTES_PER_UNIT = 6;
/** A long cell is copied in stretches, so that the room for the worst case stays small. */
const STRETCH = 64 * 1024;
const FIRST_CAPACITY = 128 * 1024;

const encoder = new TextEncoder();
const asciiEscapes: Words[] = [];

export class JsonBytes {
  length = 0;
  private bytes = new Uint8Array(FIRST_CAPACITY);
  private view = viewOf(this.bytes);
  private beforeRow: Words;
  private readonly between: Words;
  private readonly afterRow: Words;
  private readonly beforeCells: Words[] = [];

  constructor(private readonly frame: JsonFrame) {
    this.addWords(toWords(frame.start));
    this.beforeRow = toWords(frame.beforeFirstRow);
    this.between = toWords(frame.beforeLaterRow);
    this.afterRow = toWords(frame.afterRow);
  }

  addRow(scanner: Scanner): void {
    const { text, starts, ends, flags, count } = scanner;
    const { frame, beforeCells } = this;
    const width = Math.max(count, frame.width);
    this.addWords(this.beforeRow);
    this.beforeRow = this.between;
    for (let index = 0; index < width; index++) {
      this.addWords((beforeCells[index] ??= toWords(frame.beforeCell(index))));
      if (index >= count) continue;
      if (((flags[index] ?? 0) & (ESCAPED | TAIL)) === 0) {
        this.addEscaped(text, starts[index] ?? 0, ends[index] ?? 0);
      } else {
        const cell = scanner.cellText(index);
        this.addEscaped(cell, 0, cell.length);
      }
    }
    this.addWords(this.afterRow);
  }

  /** What was added since the last call. It is valid until more is added. */
  take(): Uint8Array {
    const taken = this.bytes.subarray(0, this.length);
    this.length = 0;
    return taken;
  }

  /** The rest, with the end of the list. */
  end(): Uint8Array {
    this.addWords(toWords(this.frame.end(this.beforeRow !== this.between)));
    return this.take();
  }

  private addWords({ words, length }: Words): void {
    this.reserve(length + 3);
    const { view } = this;
    for (let nth = 0, at = this.length; nth < words.length; nth++, at += 4) view.setInt32(at, words[nth] ?? 0, true);
    this.length += length;
  }

  private addEscaped(text: string, start: number, end: number): void {
    while (start < end) {
      const stop = Math.min(end, start + STRETCH);
      this.reserve(MAX_BYTES_PER_UNIT * (stop - start));
      const { bytes } = this;
      let at = this.length;
      for (; start < stop; start++) {
        const code = text.charCodeAt(start);
        if (code < 0x20 || code > 0x7f || code === QUOTE || code === BACKSLASH) break;
        bytes[at++] = code;
      }
      this.length = at;
      if (start < stop) start += this.addSpecial(text, start, end);
    }
  }

  /** Adds a character that is not one byte as it stands, and gives its length in the text. There is room for it. */
  private addSpecial(text: string, start: number, end: number): number {
    const code = text.charCodeAt(start);
    const { bytes } = this;
    if (code < 0x80) {
      this.addWords((asciiEscapes[code] ??= toWords(escaped(text.charAt(start)))));
    } else if (code < 0x800) {
      bytes[this.length++] = 0xc0 | (code >> 6);
      bytes[this.length++] = 0x80 | (code & 0x3f);
    } else if (code < 0xd800 || code > 0xdfff) {
      bytes[this.length++] = 0xe0 | (code >> 12);
      bytes[this.length++] = 0x80 | ((code >> 6) & 0x3f);
      bytes[this.length++] = 0x80 | (code & 0x3f);
    } else {
      const units = start + 1 < end && (text.codePointAt(start) ?? 0) > 0xffff ? 2 : 1;
      this.length += encoder.encodeInto(escaped(text.slice(start, start + units)), bytes.subarray(this.length)).written;
      return units;
    }
    return 1;
  }

  private reserve(length: number): void {
    if (this.length + length <= this.bytes.length) return;
    const bytes = new Uint8Array(2 * (this.length + length));
    bytes.set(this.bytes.subarray(0, this.length));
    this.bytes = bytes;
    this.view = viewOf(bytes);
  }
}

function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}

function toWords(text: string): Words {
  const bytes = encoder.encode(text);
  const padded = new Uint8Array(4 * Math.ceil(bytes.length / 4));
  padded.set(bytes);
  const view = viewOf(padded);
  return {
    words: Int32Array.from({ length: padded.length / 4 }, (_, nth) => view.getInt32(4 * nth, true)),
    length: bytes.length,
  };
}
