/**
 * The fast way to JSON: it copies each cell from the stretch, four bytes at a time. It must give exactly the bytes of what
 * `printers.ts` prints, which a property test checks.
 */
import { ESCAPED, QUOTED, TAIL } from "../syntax/cell-flags";
import { escapeOf } from "../syntax/flavor";
import { CELL_WORDS, CELLS, END, FLAGS, START } from "../syntax/row-block";
import type { Scanner } from "../syntax/scanner";
import { SPACE } from "../text/characters";
import { BYTES, codeAt, EACH_BYTE, firstMarked, TOP_BITS, WORDS } from "../text/stretch";
import { ByteWriter, copyWords, toWords, type Words } from "./byte-writer";
import type { JsonFrame } from "./printers";

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
/** That of an escape such as `\u0001`. */
const MOST_BYTES_PER_UNIT = 6;

const encoder = new TextEncoder();
const asciiEscapes: Words[] = [];

export class JsonBytes extends ByteWriter {
  private beforeRow: Words;
  private readonly between: Words;
  private readonly afterRow: Words;
  private readonly beforeCells: Words[] = [];
  /** The most bytes that all of those take in a row, with room for a last word that is written whole. */
  private frameLength: number;

  constructor(private readonly frame: JsonFrame) {
    super();
    this.addWords(toWords(frame.start));
    this.beforeRow = toWords(frame.beforeFirstRow);
    this.between = toWords(frame.beforeLaterRow);
    this.afterRow = toWords(frame.afterRow);
    this.frameLength = this.beforeRow.length + this.between.length + this.afterRow.length + 8;
  }

  addRow(scanner: Scanner): void {
    const { beforeCells } = this;
    const width = Math.max(scanner.count, this.frame.width);
    while (beforeCells.length < width) {
      const before = toWords(this.frame.beforeCell(beforeCells.length));
      beforeCells.push(before);
      this.frameLength += before.length;
    }
    const { flavor, rowFlags } = scanner;
    const isAsWritten = (rowFlags & (ESCAPED | TAIL)) === 0;
    const onlyDoubles = (rowFlags & ~(QUOTED | ESCAPED)) === 0 && flavor.quote === '"' && escapeOf(flavor) === "";
    if ((isAsWritten || onlyDoubles) && scanner.loadRow()) this.copyRow(scanner, width);
    else this.printRow(scanner, width);
    this.beforeRow = this.between;
  }

  /** The rest, with the end of the list. */
  end(): Uint8Array {
    this.addWords(toWords(this.frame.end(this.beforeRow !== this.between)));
    return this.take();
  }

  private printRow(scanner: Scanner, width: number): void {
    this.addWords(this.beforeRow);
    this.beforeCells.slice(0, width).forEach((before, index) => {
      this.addWords(before);
      this.addText(escaped(scanner.cellText(index)));
    });
    this.addWords(this.afterRow);
  }

  private copyRow({ first, count, end, block: { offset } }: Scanner, width: number): void {
    const cells = CELLS;
    const words = WORDS;
    this.reserve(this.frameLength + MOST_BYTES_PER_UNIT * (end - (cells[first + START] ?? 0)));
    const { view, beforeCells, afterRow } = this;
    let length = copyWords(this.beforeRow, view, this.length);
    for (let index = 0, cell = first; index < width; index++, cell += CELL_WORDS) {
      length = copyWords(beforeCells[index] ?? afterRow, view, length);
      if (index >= count) continue;
      const to = (cells[cell + END] ?? 0) - offset;
      for (let at = (cells[cell + START] ?? 0) - offset; at < to;) {
        const word = words.getInt32(at, true);
        view.setInt32(length, word, true);
        const marks = specialBytes(word);
        if (marks === 0 && at + 4 <= to) {
          at += 4;
          length += 4;
          continue;
        }
        const plain = Math.min(to - at, marks === 0 ? 4 : firstMarked(marks));
        at += plain;
        length += plain;
        if (at === to) break;
        this.length = length;
        at = this.addSpecial(at, to, cells[cell + FLAGS] ?? 0);
        length = this.length;
      }
    }
    this.length = copyWords(afterRow, view, length);
  }

  /** Adds a character that needs an escape, or has several bytes, and gives the place after it. There is room. */
  private addSpecial(at: number, to: number, flags: number): number {
    const { view, length } = this;
    const code = codeAt(at);
    if (code < 0x80) {
      this.length = copyWords((asciiEscapes[code] ??= toWords(escaped(String.fromCharCode(code)))), view, length);
      return code === QUOTE && flags & ESCAPED && BYTES[at + 1] === QUOTE ? at + 2 : at + 1;
    }
    if (code < 0x800) {
      view.setUint16(length, 0xc080 | ((code << 2) & 0x1f00) | (code & 0x3f));
      this.length += 2;
    } else if (code < 0xd800 || code > 0xdfff) {
      view.setUint32(
        length,
        0xe0808000 | ((code << 12) & 0x0f000000) | ((code << 10) & 0x3f0000) | ((code & 0x3f) << 8),
      );
      this.length += 3;
    } else {
      const pair = String.fromCharCode(code, at + 1 < to ? codeAt(at + 1) : code);
      const text = pair.isWellFormed() ? pair : escaped(pair.charAt(0));
      this.length += encoder.encodeInto(text, this.bytes.subarray(length)).written;
      return text === pair ? at + 2 : at + 1;
    }
    return at + 1;
  }
}

/** Sets the top bit of the first of four bytes that is no ASCII, is below a space, or is a quote or a backslash. */
function specialBytes(word: number): number {
  const escapes = ((word ^ (QUOTE * EACH_BYTE)) - EACH_BYTE) | ((word ^ (BACKSLASH * EACH_BYTE)) - EACH_BYTE);
  return (word | (word - SPACE * EACH_BYTE) | escapes) & TOP_BITS;
}

function escaped(text: string): string {
  return JSON.stringify(text).slice(1, -1);
}
