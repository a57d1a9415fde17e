/** Gives each encoding its `Codec`, and holds the two short ones: UTF-16 and UTF-32. */
import { CodePage } from "./code-page";
import { type Codec, isHighSurrogate, REPLACEMENT, textFromUnits, viewOf } from "./codec";
import type { Encoding } from "./names";
import { readUtf8, utf8Codec, type Utf8Reader } from "./utf8";

const codePages = new Map<string, CodePage>();

export function codecFor(encoding: Encoding, utf8Reader: Utf8Reader = readUtf8): Codec {
  const { name } = encoding;
  if (name === "utf-8") return utf8Codec(utf8Reader);
  if (name.startsWith("utf-16")) return utf16Codec(name.endsWith("le"));
  if (name.startsWith("utf-32")) return utf32Codec(name.endsWith("le"));
  const codePage = codePages.get(name) ?? new CodePage(encoding);
  codePages.set(name, codePage);
  return codePage;
}

/** Any unit is read and written as it is, a lone surrogate too. Only a unit that the file's end cuts short is lost. */
function utf16Codec(littleEndian: boolean): Codec {
  return {
    decode(bytes, final) {
      const view = viewOf(bytes);
      const units = new Uint16Array(bytes.length >> 1);
      for (let at = 0; at < units.length; at++) units[at] = view.getUint16(2 * at, littleEndian);
      const count = !final && isHighSurrogate(units.at(-1) ?? 0) ? units.length - 1 : units.length;
      const text = textFromUnits(units.subarray(0, count));
      if (!final || 2 * count === bytes.length) return { text, used: 2 * count };
      return { text: text + REPLACEMENT, used: bytes.length, irreversibleAt: 2 * count };
    },
    encode(text) {
      const bytes = new Uint8Array(2 * text.length);
      const view = viewOf(bytes);
      for (let at = 0; at < text.length; at++) view.setUint16(2 * at, text.charCodeAt(at), littleEndian);
      return bytes;
    },
  };
}

function utf32Codec(littleEndian: boolean): Codec {
  return {
    decode(bytes, final) {
      const view = viewOf(bytes);
      const used = final ? bytes.length : bytes.length - (bytes.length % 4);
      const characters: string[] = [];
      let irreversibleAt: number | undefined;
      for (let at = 0; at < used; at += 4) {
        const codePoint = at + 4 <= used ? view.getUint32(at, littleEndian) : Infinity;
        const valid = codePoint < 0xd800 || (codePoint > 0xdfff && codePoint <= 0x10ffff);
        if (!valid) irreversibleAt ??= at;
        characters.push(valid ? String.fromCodePoint(codePoint) : REPLACEMENT);
      }
      return { text: characters.join(""), used, irreversibleAt };
    },
    encode(text) {
      const lone = text.search(/\p{Cs}/u);
      if (lone >= 0) return lone;
      const characters = Array.from(text);
      const bytes = new Uint8Array(4 * characters.length);
      const view = viewOf(bytes);
      characters.forEach((character, nth) => view.setUint32(4 * nth, character.codePointAt(0) ?? 0, littleEndian));
      return bytes;
    },
  };
}
