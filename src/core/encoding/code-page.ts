/**
 * An encoding that extends ASCII, such as Windows-1252 or Shift_JIS. iconv-lite has the tables, but drops the bytes
 * that it cannot read and writes `?` or a look-alike for what it cannot write. So it is asked about one character at a
 * time, and each answer is checked and kept.
 */
import { decode, encode } from "iconv-lite";
import { type Codec, type Decoded, isRawByte, RAW_BYTE, REPLACEMENT, textFromUnits } from "./codec";
import type { Encoding } from "./names";

interface Character {
  readonly text: string;
  readonly length: number;
  /** False for the second of two spellings, such as Shift_JIS has for some 400 characters. */
  readonly reversible: boolean;
}

export class CodePage implements Codec {
  /** By their bytes as one number. `null`: these bytes are no character. */
  private readonly characters = new Map<number, Character | null>();
  private readonly spellings = new Map<number, Uint8Array | null>();

  constructor(private readonly encoding: Encoding) {}

  decode(bytes: Uint8Array, final: boolean): Decoded {
    const { name, longest } = this.encoding;
    const whole = longest === 1 ? decode(bytes, name) : REPLACEMENT;
    if (!whole.includes(REPLACEMENT)) return { text: whole, used: bytes.length };

    const units = new Uint16Array(bytes.length);
    let count = 0;
    let at = 0;
    let irreversibleAt: number | undefined;
    while (at < bytes.length) {
      const byte = bytes[at] ?? 0;
      if (byte >= 0x80 && !final && at + longest > bytes.length) break;
      const character = byte < 0x80 ? null : this.characterAt(bytes, at);
      if (character) {
        for (let nth = 0; nth < character.text.length; nth++) units[count++] = character.text.charCodeAt(nth);
        if (!character.reversible) irreversibleAt ??= at;
      } else {
        units[count++] = byte < 0x80 ? byte : RAW_BYTE + byte;
      }
      at += character?.length ?? 1;
    }
    return { text: textFromUnits(units.subarray(0, count)), used: at, irreversibleAt };
  }

  encode(text: string): Uint8Array | number {
    const bytes = new Uint8Array(text.length * this.encoding.longest);
    let count = 0;
    for (let at = 0; at < text.length; at++) {
      const codePoint = text.codePointAt(at) ?? 0;
      if (codePoint < 0x80 || isRawByte(codePoint)) {
        bytes[count++] = codePoint & 0xff;
        continue;
      }
      const spelling = this.spell(codePoint);
      if (!spelling) return at;
      for (const byte of spelling) bytes[count++] = byte;
      if (codePoint > 0xffff) at++;
    }
    return bytes.subarray(0, count);
  }

  private characterAt(bytes: Uint8Array, at: number): Character | null {
    const longest = Math.min(this.encoding.longest, bytes.length - at);
    for (let length = 1, key = 0; length <= longest; length++) {
      key = 256 * key + (bytes[at + length - 1] ?? 0);
      let character = this.characters.get(key);
      if (character === undefined) {
        character = this.read(bytes.subarray(at, at + length));
        // Longer sequences are too many to keep.
        if (length <= 2) this.characters.set(key, character);
      }
      if (character) return character;
    }
    return null;
  }

  private read(bytes: Uint8Array): Character | null {
    const text = decode(bytes, this.encoding.name);
    if (text.includes(REPLACEMENT) || /\p{Cs}/u.test(text)) return null;
    const written = this.encode(text);
    return { text, length: bytes.length, reversible: typeof written !== "number" && written.join() === bytes.join() };
  }

  private spell(codePoint: number): Uint8Array | null {
    let spelling = this.spellings.get(codePoint);
    if (spelling === undefined) {
      const { name, longest } = this.encoding;
      const character = String.fromCodePoint(codePoint);
      const bytes = encode(character, name);
      // Only GB18030 holds U+FFFD. Elsewhere it reads back only because it is the answer for any unused byte.
      const holds =
        decode(bytes, name, { stripBOM: false }) === character && (character !== REPLACEMENT || longest === 4);
      spelling = holds ? Uint8Array.from(bytes) : null;
      this.spellings.set(codePoint, spelling);
    }
    return spelling;
  }
}
