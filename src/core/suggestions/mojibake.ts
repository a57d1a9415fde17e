/**
 * Detects and repairs mojibake: UTF-8 that was once read as Windows-1252, Windows-1251 or Mac Roman, and saved so.
 * Suspects use the cautious `garbledRuns`. Suggestions use `redecodings`, and let the dictionary choose.
 */
import type { Span } from "../text/span";

/** The characters of bytes 0x80 to 0xFF, in the encodings that UTF-8 is most often mistaken for. */
const WINDOWS_1252 =
  "€\u0081‚ƒ„…†‡ˆ‰Š‹Œ\u008DŽ\u008F\u0090‘’“”•–—˜™š›œ\u009DžŸ\u00A0¡¢£¤¥¦§¨©ª«¬\u00AD®¯°±²³´µ¶·¸¹º»¼½¾¿" +
  "ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ";
const WINDOWS_1251 =
  "ЂЃ‚ѓ„…†‡€‰Љ‹ЊЌЋЏђ‘’“”•–—\u0098™љ›њќћџ\u00A0ЎўЈ¤Ґ¦§Ё©Є«¬\u00AD®Ї°±Ііґµ¶·ё№є»јЅѕї" +
  "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмнопрстуфхцчшщъыьэюя";
const MAC_ROMAN =
  "ÄÅÇÉÑÖÜáàâäãåçéèêëíìîïñóòôöõúùûü†°¢£§•¶ß®©™´¨≠ÆØ∞±≤≥¥µ∂∑∏π∫ªºΩæø" +
  "¿¡¬√ƒ≈∆«»…\u00A0ÀÃÕŒœ–—“”‘’÷◊ÿŸ⁄€‹›ﬁﬂ‡·‚„‰ÂÊÁËÈÍÎÏÌÓÔ\uF8FFÒÚÛÙıˆ˜¯˘˙˚¸˝˛ˇ";

const ENCODINGS = [WINDOWS_1252, WINDOWS_1251, MAC_ROMAN];

const FIRST_HIGH_BYTE = 0x80;
const FIRST_PRINTABLE_BYTE = 0xa0;
const NO_BYTE = -1;
const LONGEST_RUN = 2000;
const NON_ASCII_RUN = /[\u0080-\uFFFF]{2,}/g;
/** What a single garbled character is likely to be: an accented letter, punctuation, a symbol or an emoji. */
const EVERYDAY = /^[\u00A0-\u017F\u0218-\u021B\u1EA0-\u1EFF\u2000-\u27BF\uFEFF\uFFFD\u{1F000}-\u{1FAFF}]+$/u;
/** Several in a row may also be a word in one of the big scripts. */
const ANY_SCRIPT = /^[\u00A0-\u017F\u0386-\u045F\u05D0-\u064A\u08A0-\u0E7F\u2000-\u9FFF\uAC00-\uD7A3\uFF00-\uFFEF]+$/;

/** A run of characters that is UTF-8 read in another encoding. */
export interface GarbledRun extends Span {
  readonly repaired: string;
}

/** Per character, a bit for each encoding in which its byte has a role. These are the shifts of each role's bits. */
const [CONTINUES, STARTS_PAIR, STARTS_LONGER] = [0, 4, 8];
let byteRoles: Uint16Array | undefined;

/** A quick test, which every garbled run passes at its start. */
export function mayStartGarbledRun(text: string, at: number): boolean {
  const roles = (byteRoles ??= findByteRoles());
  const second = (roles[text.charCodeAt(at + 1) || 0] ?? 0) & 0xf;
  if (second === 0) return false;
  const first = roles[text.charCodeAt(at)] ?? 0;
  const third = roles[text.charCodeAt(at + 2) || 0] ?? 0;
  return (second & ((first >> STARTS_PAIR) | ((first >> STARTS_LONGER) & third))) !== 0;
}

/** Sound text can happen to be valid UTF-8 too, as `É®` is, so a run counts only if its repair is likely text. */
export function* garbledRuns(text: string): Generator<GarbledRun> {
  for (const { 0: run, index: start } of text.matchAll(NON_ASCII_RUN)) {
    const end = start + run.length;
    const repaired = repairRun(run, /[A-Za-z]/.test(text.charAt(start - 1) + text.charAt(end)));
    if (repaired !== undefined) yield { start, end, repaired };
  }
}

/** What a control character from U+0080 to U+009F was before Windows-1252 was read as Latin-1. */
export function asWindows1252(control: string): string {
  return WINDOWS_1252.charAt(control.charCodeAt(0) - FIRST_HIGH_BYTE);
}

/** `CafÃ©` as `Café`. Text that is not garbled stays as it is. */
function repairGarbled(text: string): string {
  let repaired = "";
  let copied = 0;
  for (const run of garbledRuns(text)) {
    repaired += text.slice(copied, run.start) + run.repaired;
    copied = run.end;
  }
  return repaired + text.slice(copied);
}

/** Every way in which the whole text may have been misread, likely or not. A dictionary can tell which was. */
export function redecodings(text: string): string[] {
  if (!/[\u0080-\uFFFF]/.test(text)) return [];
  // Trimming, or a careless program, turns the no-break space that ends a garbled `à` into a plain one, or nothing.
  const restored = text.replace(/Ã(?: |$)/g, "Ã\u00A0");
  const asUtf8 = ENCODINGS.flatMap((encoding) => readAsUtf8(restored, encoding) ?? []);
  const asCyrillic = text.replace(/[¨¸À-ÿ]/g, (letter) => WINDOWS_1251.charAt(WINDOWS_1252.indexOf(letter)));
  const isCyrillic = /[À-ÿ]{3}/.test(text) && asUtf8.length === 0;
  return [repairGarbled(text), ...asUtf8, ...(isCyrillic ? [asCyrillic] : [])];
}

function findByteRoles(): Uint16Array {
  const roles = new Uint16Array(0x10000).fill(0b111, FIRST_HIGH_BYTE, FIRST_PRINTABLE_BYTE);
  ENCODINGS.forEach((encoding, nth) => {
    for (let index = 0; index < encoding.length; index++) {
      const code = encoding.charCodeAt(index);
      const byte = FIRST_HIGH_BYTE + index;
      const role = byte < 0xc0 ? CONTINUES : byte < 0xe0 ? STARTS_PAIR : STARTS_LONGER;
      roles[code] = (roles[code] ?? 0) | (1 << (role + nth));
    }
  });
  return roles;
}

function repairRun(run: string, touchesLatin: boolean): string | undefined {
  if (run.length > LONGEST_RUN) return undefined;
  for (const encoding of ENCODINGS) {
    const repaired = readAsUtf8(run, encoding);
    if (repaired === undefined) continue;
    // Text may have been garbled more than once.
    const again = repairRun(repaired, touchesLatin);
    if (again !== undefined) return again;
    const isWestern = encoding === WINDOWS_1252;
    if (EVERYDAY.test(repaired) && (isWestern || touchesLatin || /^[\u2010-\u2122]/.test(repaired))) return repaired;
    if (ANY_SCRIPT.test(repaired) && (repaired.length > 1 || (isWestern && /^[ÐÑ]/.test(run) && !touchesLatin))) {
      return repaired;
    }
  }
  return undefined;
}

/** The text's bytes in the encoding, decoded as UTF-8. Nothing if they are not that. */
function readAsUtf8(text: string, encoding: string): string | undefined {
  let decoded = "";
  for (let at = 0; at < text.length;) {
    const lead = byteOf(text, at++, encoding);
    if (lead === NO_BYTE || (lead >= FIRST_HIGH_BYTE && lead < 0xc2) || lead > 0xf3) return undefined;
    const following = lead < FIRST_HIGH_BYTE ? 0 : Math.clz32(~lead << 24) - 1;
    let codePoint = following === 0 ? lead : lead & (0x3f >> following);
    for (const end = at + following; at < end; at++) {
      const byte = byteOf(text, at, encoding);
      if ((byte & 0xc0) !== FIRST_HIGH_BYTE) return undefined;
      codePoint = (codePoint << 6) | (byte & 0x3f);
    }
    decoded += String.fromCodePoint(codePoint);
  }
  return decoded;
}

function byteOf(text: string, at: number, encoding: string): number {
  const code = text.charCodeAt(at);
  // Latin-1 reads the bytes below 0xA0 as the control characters of the same number.
  if (code < FIRST_PRINTABLE_BYTE) return code;
  const index = at < text.length ? encoding.indexOf(text.charAt(at)) : -1;
  return index < 0 ? NO_BYTE : FIRST_HIGH_BYTE + index;
}
