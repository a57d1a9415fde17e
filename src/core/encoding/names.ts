/** Lists the encodings that can be read and written, and finds one by any usual spelling of its name. */
import { CsvError } from "../errors";
import { quoteValue } from "../text/wording";

export interface Encoding {
  /** As reports and rules files spell it. iconv-lite knows it by this name too. */
  readonly name: string;
  /** As a message names it. */
  readonly title: string;
  /** VS Code's id, if VS Code can read it. */
  readonly editorId: string | undefined;
  /** The most bytes that one character takes. */
  readonly longest: number;
}

const NOT_IN_EDITOR = /^(utf-32..|us-ascii)$/;
const EDITOR_IDS: Readonly<Record<string, string>> = { Big5: "cp950" };

/** Grouped by the most bytes that a character takes. */
const TITLES: readonly (readonly [number, string])[] = [
  [4, "UTF-8 UTF-16LE UTF-16BE UTF-32LE UTF-32BE GB18030"],
  [3, "EUC-JP"],
  [2, "Shift_JIS GBK Big5 Big5-HKSCS EUC-KR"],
  [1, [1250, 1251, 1252, 1253, 1254, 1255, 1256, 1257, 1258, 874].map((page) => `Windows-${page}`).join(" ")],
  [1, [1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 13, 14, 15, 16].map((part) => `ISO-8859-${part}`).join(" ")],
  [1, "KOI8-R KOI8-U KOI8-RU KOI8-T MacRoman CP437 CP850 CP852 CP857 CP865 CP866 CP1125 US-ASCII"],
];

/** Other names in use, by their keys. */
const ALIASES: Readonly<Record<string, string>> = {
  utf8bom: "utf8",
  utf8sig: "utf8",
  utf16: "utf16le",
  ucs2: "utf16le",
  utf32: "utf32le",
  ansi: "windows1252",
  ascii: "usascii",
  latin1: "iso88591",
  latin2: "iso88592",
  latin5: "iso88599",
  latin9: "iso885915",
  tis620: "windows874",
  macintosh: "macroman",
  sjis: "shiftjis",
  cp932: "shiftjis",
  windows31j: "shiftjis",
  gb2312: "gbk",
  cp936: "gbk",
  cp950: "big5",
  cp949: "euckr",
  ksc56011987: "euckr",
};

const keyOf = (name: string): string => name.toLowerCase().replace(/[^a-z\d]/g, "");

export const ENCODINGS: readonly Encoding[] = TITLES.flatMap(([longest, titles]) =>
  titles.split(" ").map((title) => {
    const name = title.toLowerCase();
    const editorId = NOT_IN_EDITOR.test(name) ? undefined : (EDITOR_IDS[title] ?? keyOf(name));
    return { name, title, editorId, longest };
  }),
);

/** Takes any usual spelling, and VS Code's ids. Throws if there is no such encoding. */
export function encodingNamed(name: string): Encoding {
  const spelled = keyOf(name)
    .replace(/^(?:cp|win)(125\d|874)$/, "windows$1")
    .replace(/^(?:ibm|ms|windows)(437|8[56]\d|9\d\d)$/, "cp$1");
  const key = Object.hasOwn(ALIASES, spelled) ? ALIASES[spelled] : spelled;
  const encoding = ENCODINGS.find((known) => keyOf(known.name) === key);
  if (encoding) return encoding;
  throw new CsvError(
    `The encoding ${quoteValue(name)} is unknown. Try a name such as utf-8, windows-1252 or shift_jis.`,
  );
}

/** `utf-16` and `utf-32` leave the byte order to the file. */
export function leavesOrderOpen(name: string): boolean {
  return /^(utf16|utf32|ucs2)$/.test(keyOf(name));
}
