/**
 * Turns bytes into text, and finds their encoding on the way. ASCII reads the same in UTF-8 and in every code page, so
 * it passes at once and the choice waits for the first other byte, however late that comes. Every decision rests on a
 * fixed stretch of the input, so none depends on how it was cut into chunks.
 */
import { CsvError } from "../errors";
import { formatCount } from "../text/wording";
import { describeFormat, looksBinary } from "./binary";
import { chooseByContent, chooseByHead, encodingChoice, type EncodingChoice } from "./choose";
import { type Codec, joinBytes, viewOf } from "./codec";
import { codecFor } from "./codecs";
import { type Utf8Reader, withoutUnfinishedEnd } from "./utf8";

interface DecodeOptions {
  /** Left out, it is found from the bytes. */
  readonly encoding?: string | undefined;
  /** For text that will be written back: refuses bytes that encoding their text would not give again. */
  readonly exact?: boolean | undefined;
  /** What errors call the input. */
  readonly name?: string | undefined;
  /** A faster one than the standard library has. */
  readonly utf8Reader?: Utf8Reader;
  /** Likewise. It may say no to ASCII, but never yes to other bytes. */
  readonly isAscii?: (bytes: Uint8Array) => boolean;
}

/** Tells a mark, UTF-16 or a binary format. */
const HEAD_LENGTH = 4096;
/** How far past the first non-ASCII byte is read to choose the encoding. Each length is tried if the last left doubt. */
const EVIDENCE_LENGTHS = [4096, 256 * 1024, 8 * 1024 * 1024];
/** How much ASCII before that byte is kept, so that its word is seen whole. */
const CONTEXT_LENGTH = 16;

export class Decoder {
  /** Whether the text so far holds bytes that could not be decoded. */
  hasBadBytes = false;
  private chosen: EncodingChoice | undefined;
  private codec: Codec;
  private headSeen = false;
  private context: Uint8Array = new Uint8Array();
  private held: Uint8Array[] = [];
  private heldLength = 0;
  private awaitedLength = HEAD_LENGTH;
  private offset = 0;

  constructor(private readonly options: DecodeOptions = {}) {
    if (options.encoding !== undefined) this.chosen = encodingChoice(options.encoding, "stated");
    this.codec = codecFor(this.encoding, options.utf8Reader);
  }

  /** UTF-8 for as long as all text has been ASCII. */
  get encoding(): EncodingChoice {
    return this.chosen ?? encodingChoice("utf-8", "content");
  }

  /** Whether `encoding` will stay as it is. */
  get settled(): boolean {
    return this.headSeen && this.chosen !== undefined;
  }

  /** The text so far, in whole characters. The caller may reuse `bytes`. Throws if the input is no text. */
  write(bytes: Uint8Array): string {
    if (this.heldLength + bytes.length >= this.awaitedLength) return this.read(bytes, false);
    this.hold(bytes);
    return "";
  }

  end(bytes: Uint8Array = new Uint8Array()): string {
    return this.read(bytes, true);
  }

  private read(fresh: Uint8Array, final: boolean): string {
    const bytes = this.heldLength === 0 ? fresh : joinBytes([...this.held, fresh]);
    this.held = [];
    this.heldLength = this.awaitedLength = 0;
    if (!this.headSeen) this.readHead(bytes.subarray(0, HEAD_LENGTH));
    const readable = this.chosen ? bytes : this.chooseWhenSure(bytes, final);

    const { text, used, irreversibleAt, isSound } = this.codec.decode(readable, final);
    this.hasBadBytes ||= !isSound && !text.isWellFormed();
    if (this.options.exact && irreversibleAt !== undefined) {
      const place = `at byte ${formatCount(this.offset + irreversibleAt + 1)}`;
      this.refuse(
        `has a character ${place} that ${this.encoding.title} would write back as other bytes. Convert it to UTF-8 first.`,
      );
    }
    this.offset += used;
    if (used < bytes.length) this.hold(bytes.subarray(used));
    return text;
  }

  private readHead(head: Uint8Array): void {
    this.headSeen = true;
    const format = describeFormat(head);
    if (format) this.refuse(`is ${format}`);
    const evident = chooseByHead(head, undefined);
    const text = evident ? codecFor(evident).decode(head, false).text : new TextDecoder().decode(head);
    // A stated encoding overrules this test, which unlike a signature can be wrong.
    if (!this.chosen && looksBinary(text)) this.refuse("holds binary data, not CSV text.");
    this.choose(this.chosen ? chooseByHead(head, this.options.encoding) : evident);
  }

  /** Chooses the encoding if the bytes allow it, and gives those of them that can be read now. */
  private chooseWhenSure(bytes: Uint8Array, final: boolean): Uint8Array {
    const ascii = this.options.isAscii?.(bytes) ? bytes : bytes.subarray(0, asciiLength(bytes));
    const rest = bytes.subarray(ascii.length);
    this.context = joinBytes([this.context, ascii.subarray(-CONTEXT_LENGTH)]).subarray(-CONTEXT_LENGTH);
    for (const length of rest.length === 0 ? [] : EVIDENCE_LENGTHS) {
      const isAll = rest.length < length;
      if (isAll && !final) {
        this.awaitedLength = length;
        break;
      }
      const evidence = isAll ? rest : withoutUnfinishedEnd(rest.subarray(0, length));
      this.choose(chooseByContent(joinBytes([this.context, evidence]), isAll || length === EVIDENCE_LENGTHS.at(-1)));
      if (this.chosen) return bytes;
    }
    return ascii;
  }

  private choose(chosen: EncodingChoice | undefined): void {
    this.chosen = chosen;
    if (chosen) this.codec = codecFor(chosen, this.options.utf8Reader);
  }

  private hold(bytes: Uint8Array): void {
    this.held.push(new Uint8Array(bytes));
    this.heldLength += bytes.length;
  }

  private refuse(reason: string): never {
    throw new CsvError(`${this.options.name ?? "The file"} ${reason}`);
  }
}

function asciiLength(bytes: Uint8Array): number {
  const view = viewOf(bytes);
  let at = 0;
  while (at + 4 <= bytes.length && (view.getInt32(at, true) & 0x80808080) === 0) at += 4;
  while ((bytes[at] ?? 0x80) < 0x80) at++;
  return at;
}

/** A whole file at once. */
export function decodeFile(bytes: Uint8Array, options?: DecodeOptions): { text: string; encoding: EncodingChoice } {
  const decoder = new Decoder(options);
  return { text: decoder.end(bytes), encoding: decoder.encoding };
}
