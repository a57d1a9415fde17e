/** Reads the text of a workbook's cells: rich text, the escapes of Office, and the table of strings that cells share. */
import { valueTooLong } from "./errors";
import { MAX_HELD, MAX_VALUE_LENGTH } from "./limits";
import { decodeText, parsePart, type XmlHandler } from "./xml";
import type { ZipArchive } from "./zip";

const ESCAPE = /_x([\dA-Fa-f]{4})_/g;
/** The source of a pattern for a string of one run, whose text is its group. */
export const PLAIN_STRING = '<t(?: xml:space="preserve")?>([^<]*)</t>';
const PLAIN_SHARED_STRING = new RegExp(`<si>${PLAIN_STRING}</si>`, "y");
const STRINGS_PER_BLOCK = 1024;

/** Office writes a character that XML cannot hold as `_x000D_`. */
export function decodeEscapes(text: string): string {
  if (!text.includes("_x")) return text;
  return text.replace(ESCAPE, (_, hex: string) => String.fromCharCode(parseInt(hex, 16))).toWellFormed();
}

/** Joins the runs of one string. It leaves out phonetic runs, the reading aids above Japanese text. */
export class RichText implements XmlHandler {
  private joined = "";
  /** Undefined outside a run's text. */
  private run: string | undefined;
  private isPhonetic = false;

  open(name: string): void {
    if (name === "rPh") this.isPhonetic = true;
    else if (name === "t" && !this.isPhonetic) this.run = "";
  }

  text(text: string): void {
    if (this.run !== undefined) this.run += text;
  }

  close(name: string): void {
    if (name === "rPh") this.isPhonetic = false;
    this.joined += decodeEscapes(this.run ?? "");
    this.run = undefined;
    if (this.joined.length > MAX_VALUE_LENGTH) throw valueTooLong();
  }

  /** The string so far. The next one starts empty. */
  take(): string {
    const { joined } = this;
    this.joined = "";
    return joined;
  }
}

/** Strings are joined into blocks. Kept apart, each would cost an object, and keep alive the XML it was cut from. */
export class SharedStrings {
  private readonly blocks: { readonly text: string; readonly ends: Uint32Array }[] = [];
  private latest: string[] = [];

  static *read(zip: ZipArchive, part: string | undefined): Generator<void, SharedStrings> {
    const strings = new SharedStrings();
    const rich = new RichText();
    const handler: XmlHandler = {
      open: (name) => rich.open(name),
      text: (text) => rich.text(text),
      close: (name) => (name === "si" ? strings.add(rich.take()) : rich.close(name)),
      shortcut: {
        start: "<si>",
        pattern: PLAIN_SHARED_STRING,
        take: (match) => strings.add(decodeEscapes(decodeText(match[1] ?? ""))),
      },
    };
    if (part !== undefined) yield* parsePart(zip, part, handler, MAX_HELD);
    return strings;
  }

  /** Undefined if there is no such string. */
  at(index: number): string | undefined {
    const block = this.blocks[Math.floor(index / STRINGS_PER_BLOCK)];
    if (!block) return this.latest[index - this.blocks.length * STRINGS_PER_BLOCK];
    const nth = index % STRINGS_PER_BLOCK;
    return Number.isInteger(nth) ? block.text.slice(block.ends[nth - 1] ?? 0, block.ends[nth]) : undefined;
  }

  private add(text: string): void {
    if (this.latest.push(text) < STRINGS_PER_BLOCK) return;
    let end = 0;
    const ends = Uint32Array.from(this.latest, ({ length }) => (end += length));
    this.blocks.push({ text: this.latest.join(""), ends });
    this.latest = [];
  }
}
