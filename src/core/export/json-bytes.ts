/**
 * The fast way to JSON: it encodes the scanner's text once, and copies each cell from those bytes, four at a time.
 * It must give exactly the bytes of what `printers.ts` prints, which a property test checks.
 */
import { viewOf } from "../encoding/codec";
import { ESCAPED, QUOTED, TAIL } from "../syntax/cell-flags";
import { escapeOf } from "../syntax/flavor";
import type { Scanner } from "../syntax/scanner";
import { ByteWriter, toWords, type Words } from "./byte-writer";
import type { JsonFrame } from "./printers";

const QUOTE = 0x22;
/** The most that a source's memory grows beyond its need. */
const SPARE_BYTES = 128 * 1024;

const encoder = new TextEncoder();
const asciiEscapes: Words[] = [];

/** A text as UTF-8, with one place in it known both ways. That place only moves forward. */
class Source {
  text = "";
  bytes = new Uint8Array();
  view = viewOf(this.bytes);
  unit = 0;
  byte = 0;

  load(text: string): this {
    // The last word that is read may reach past the end.
    const room = 3 * text.length + 4;
    if (room > this.bytes.length) this.view = viewOf((this.bytes = new Uint8Array(room + Math.min(room, SPARE_BYTES))));
    encoder.encodeInto((this.text = text), this.bytes);
    this.unit = this.byte = 0;
    return this;
  }

  moveTo(unit: number): void {
    while (this.unit < unit) this.step();
  }

  /** Passes one character. A lone surrogate has the three bytes of U+FFFD. */
  step(): void {
    const lead = this.bytes[this.byte] ?? 0;
    this.byte += lead < 0x80 ? 1 : lead < 0xe0 ? 2 : lead < 0xf0 ? 3 : 4;
    this.unit += lead < 0xf0 ? 1 : 2;
  }
}

export class JsonBytes extends ByteWriter {
  private beforeRow: Words;
  private readonly between: Words;
  private readonly afterRow: Words;
  private readonly beforeCells: Words[] = [];
  private readonly window = new Source();
  private windowId = -1;
  private readonly cell = new Source();

  constructor(private readonly frame: JsonFrame) {
    super();
    this.addWords(toWords(frame.start));
    this.beforeRow = toWords(frame.beforeFirstRow);
    this.between = toWords(frame.beforeLaterRow);
    this.afterRow = toWords(frame.afterRow);
  }

  addRow(scanner: Scanner): void {
    const { text, count } = scanner;
    const { frame, beforeCells, window } = this;
    if (scanner.textId !== this.windowId) window.load(text);
    this.windowId = scanner.textId;
    const doublesQuotes = scanner.flavor.quote === '"' && escapeOf(scanner.flavor) === "";
    const width = Math.max(count, frame.width);
    this.addWords(this.beforeRow);
    this.beforeRow = this.between;
    for (let index = 0; index < width; index++) {
      this.addWords((beforeCells[index] ??= toWords(frame.beforeCell(index))));
      if (index >= count) continue;
      const own = scanner.flagsOf(index);
      const hasDoubled = own === (QUOTED | ESCAPED) && doublesQuotes;
      if (hasDoubled || (own & (ESCAPED | TAIL)) === 0) {
        window.moveTo(scanner.startOf(index));
        this.addEscaped(window, scanner.endOf(index), hasDoubled);
      } else {
        const cell = scanner.cellText(index);
        this.addEscaped(this.cell.load(cell), cell.length, false);
      }
    }
    this.addWords(this.afterRow);
  }

  /** The rest, with the end of the list. */
  end(): Uint8Array {
    this.addWords(toWords(this.frame.end(this.beforeRow !== this.between)));
    return this.take();
  }

  /** Adds the source from its place up to `end`. With `hasDoubled`, two quotes stand for one. */
  private addEscaped(source: Source, end: number, hasDoubled: boolean): void {
    while (source.unit < end) {
      const left = end - source.unit;
      this.reserve(left + 8);
      const { view, length } = this;
      const { view: from, byte } = source;
      let plain = 0;
      for (let count = 4; count === 4 && plain < left; plain += count) {
        const word = from.getInt32(byte + plain, true);
        view.setInt32(length + plain, word, true);
        count = plainBytesIn(word);
      }
      if (plain > left) plain = left;
      this.length += plain;
      source.unit += plain;
      source.byte += plain;
      if (plain < left) this.addSpecial(source, hasDoubled);
    }
  }

  /** Adds one character that needs an escape, or has several bytes. There is room for a word. */
  private addSpecial(source: Source, hasDoubled: boolean): void {
    const { text, unit, byte } = source;
    const lead = source.bytes[byte] ?? 0;
    source.step();
    if (lead < 0x80) {
      this.addWords((asciiEscapes[lead] ??= toWords(escaped(String.fromCharCode(lead)))));
      if (hasDoubled && lead === QUOTE && source.bytes[source.byte] === QUOTE) source.step();
    } else if (lead === 0xef && !text.charAt(unit).isWellFormed()) {
      this.addWords(toWords(escaped(text.charAt(unit))));
    } else {
      this.view.setInt32(this.length, source.view.getInt32(byte, true), true);
      this.length += source.byte - byte;
    }
  }
}

/** How many of a word's bytes, from the lowest on, are ASCII that JSON takes as it is. */
function plainBytesIn(word: number): number {
  // Each term sets a byte's top bit: if it is no ASCII, is below a space, is a quote, or is a backslash.
  const terms = word | (word - 0x20202020) | ((word ^ 0x22222222) - 0x01010101) | ((word ^ 0x5c5c5c5c) - 0x01010101);
  const marks = terms & 0x80808080;
  return marks === 0 ? 4 : (31 - Math.clz32(marks & -marks)) >> 3;
}

function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
