import { encode } from "iconv-lite";
import { decodeFile } from "../../../src/core/encoding/decoder";

/** The languages that each code page is used for. */
export const LANGUAGES = {
  "windows-1252": "fr de es pt it sv da fi is",
  "windows-1250": "pl cs hu sk hr",
  "windows-1251": "ru uk bg",
  "windows-1253": "el",
  "windows-1254": "tr",
  "windows-1255": "he",
  "windows-1256": "ar",
  "windows-1257": "lt lv",
  "windows-874": "th",
  "iso-8859-2": "pl cs",
  "koi8-r": "ru",
  cp866: "ru",
  cp850: "de fr",
  macroman: "de fr",
  shift_jis: "ja",
  "euc-jp": "ja",
  gbk: "zh",
  big5: "zh-Hant",
  "euc-kr": "ko",
};

const CODES = Array.from({ length: 26 * 26 }, (_, nth) => String.fromCharCode(97 + nth / 26, 97 + (nth % 26)));

/** Names of countries, languages and currencies from Node's own locale data, of those that go past ASCII. */
export function namesIn(language) {
  const names = (type, codes) => {
    const display = new Intl.DisplayNames(language, { type, fallback: "none" });
    return codes.map((code) => display.of(code));
  };
  const all = [
    ...names(
      "region",
      CODES.map((code) => code.toUpperCase()),
    ),
    ...names("language", CODES),
    ...names("currency", Intl.supportedValuesOf("currency")),
  ];
  return [...new Set(all)].filter((name) => name && /[^ -~]/.test(name));
}

/** Of `count` files that each hold `rows` of the words, the texts that are read wrongly, with what was read. */
export function misread(encoding, words, rows, count) {
  const usable = words.filter((word) => !encode(word, encoding).includes("?"));
  return Array.from({ length: count }, (_, file) => {
    const lines = Array.from(
      { length: rows },
      (_, row) => `${row + 1};${usable[((file * rows + row) * 7919) % usable.length]};4,50\n`,
    );
    const text = `id;name;price\n${lines.join("")}`;
    return { text, read: decodeFile(encode(text, encoding)) };
  }).filter(({ text, read }) => read.text !== text);
}
