import { expect, test } from "vitest";
import { Encoder, encodeText } from "../../../src/core/encoding/encoder";

const hex = (bytes) => Buffer.from(bytes).toString("hex");

test.each([
  ["utf-8", "\uFEFFé\uDCFF😀", "efbbbfc3a9fff09f9880"],
  ["utf-16be", "\uFEFFé", "feff00e9"],
  ["utf-32le", "😀", "00f60100"],
  ["windows-1252", "€?\uDC81", "803f81"],
  ["shift_jis", "ソｱ", "835cb1"],
  ["gb18030", "😀a", "9439fc3661"],
])("%s writes %j", (encoding, text, expected) => {
  expect(hex(encodeText(text, encoding))).toBe(expected);
});

test.each([
  ["windows-1252", "Łódź", 'Windows-1252 cannot hold "Ł" (U+0141) in "Łódź".'],
  ["windows-1252", "\uFFFD", "U+FFFD"],
  ["windows-1251", "😀", '"😀" (U+1F600)'],
  ["shift_jis", "¥5", "U+00A5"],
  ["utf-8", "a\uD800", "U+D800"],
  ["utf-32be", "a\uDC80", "U+DC80"],
])("%s refuses %j", (encoding, text, message) => {
  expect(() => encodeText(text, encoding)).toThrow(message);
});

test("a refusal names the line and character, however the text is cut", () => {
  const text = "a\r\nb\rc\n\r\néé東";
  for (let cut = 0; cut < text.length; cut++) {
    const encoder = new Encoder("windows-1252");
    encoder.write(text.slice(0, cut));
    encoder.write("");
    expect(() => encoder.end(text.slice(cut))).toThrow('cannot hold "東" (U+6771), on line 5, character 3.');
  }
});

test("a pair of surrogates may be cut in two, but not left unfinished", () => {
  const encoder = new Encoder("utf-8");
  expect([encoder.write("a\uD83D"), encoder.write("\uDE00\uD83D")].map(hex)).toEqual(["61", "f09f9880"]);
  expect(() => encoder.end()).toThrow("U+D83D");
});
