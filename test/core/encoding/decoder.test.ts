import fc from "fast-check";
import { encode } from "iconv-lite";
import { describe, expect, test } from "vitest";
import { joinBytes } from "../../../src/core/encoding/codec";
import { decodeFile, Decoder } from "../../../src/core/encoding/decoder";
import { encodeText } from "../../../src/core/encoding/encoder";
import { encodingNamed, ENCODINGS } from "../../../src/core/encoding/names";
import { fuzz } from "../../support/fuzz";

const raw = (text) => Buffer.from(text, "latin1");
const read = (bytes, options = {}) => {
  const { text, encoding } = decodeFile(bytes, options);
  return { text, name: encoding.name, basis: encoding.basis };
};

/** Feeds the bytes through one reused buffer, as a file reader does. */
function readInChunks(bytes, sizes, options = {}) {
  const decoder = new Decoder(options);
  const buffer = Buffer.alloc(Math.max(...sizes));
  const parts = [];
  for (let at = 0, nth = 0; at < bytes.length; nth++) {
    const length = Buffer.from(bytes.subarray(at, at + sizes[nth % sizes.length])).copy(buffer);
    parts.push(decoder.write(buffer.subarray(0, length)));
    at += length;
  }
  parts.push(decoder.end());
  return { parts, result: { text: parts.join(""), name: decoder.encoding.name, basis: decoder.encoding.basis } };
}

describe("choosing the encoding", () => {
  const text = "id,name\r\n1,Łódź 東京 😀\r\n";

  test.each(["utf-8", "utf-16le", "utf-16be", "utf-32le", "utf-32be"])("%s by its mark, which stays", (name) => {
    expect(read(encode(`\uFEFF${text}`, name))).toEqual({ text: `\uFEFF${text}`, name, basis: "mark" });
  });

  test.each(["utf-16le", "utf-16be"])("%s without a mark", (name) => {
    for (const sample of [
      text,
      "a,b",
      "商品番号一覧表,商品名称説明\n上下左右前後,東京大阪京都\n",
      "товар;цена\nмолоко;пять\n",
    ]) {
      expect(read(encode(sample, name))).toEqual({ text: sample, name, basis: "content" });
    }
  });

  test.each(["", "a,b\n1,2\n", "a,b\n1,\0\n", "a\x01b\n1\x012\n\x1A", `a,b\n1,2\n${"\0".repeat(500)}`, "PK,name\n"])(
    "ASCII is UTF-8: %j",
    (ascii) => expect(read(raw(ascii))).toEqual({ text: ascii, name: "utf-8", basis: "content" }),
  );

  test("a stated encoding wins, and only its byte order is left to the file", () => {
    expect(read(Buffer.from("é"), { encoding: "latin1" })).toEqual({ text: "Ã©", name: "iso-8859-1", basis: "stated" });
    expect(read(encode("\uFEFFa", "utf-16be"), { encoding: "UTF-16" }).name).toBe("utf-16be");
    expect(read(encode("\uFEFFa", "utf-16be"), { encoding: "utf-16le" }).name).toBe("utf-16le");
  });

  test("a bad byte among good UTF-8 stays at its place", () => {
    expect(read(raw("caf\xC3\xA9,b\xFFd\n"))).toEqual({ text: "café,b\uDCFFd\n", name: "utf-8", basis: "content" });
    expect(read(Buffer.from("東京大阪京都名古屋").subarray(0, -1)).text).toBe("東京大阪京都名古\uDCE5\uDCB1");
  });

  test("overlong forms, surrogates and numbers past Unicode are bad bytes", () => {
    const bytes = raw("\xC0\x80\xE0\x80\x80\xED\xA0\x80\xF0\x80\x80\x80\xF4\x90\x80\x80\xF5\xE2\x82");
    const expected = String.fromCharCode(...Array.from(bytes, (byte) => 0xdc00 + byte));
    expect(read(bytes, { encoding: "utf-8" }).text).toBe(expected);
  });

  test("a guess says that it is one", () => {
    expect(read(raw("name\nCaf\xE9 6 \x80\n"))).toEqual({
      text: "name\nCafé 6 €\n",
      name: "windows-1252",
      basis: "guess",
    });
  });
});

describe("a first non-ASCII byte far into the file", () => {
  const ascii = "1,plain\n".repeat(40_000);

  test.each(["utf-8", "windows-1251", "shift_jis"])("is read as %s, and the ASCII before it is not held", (name) => {
    const text = `${ascii}2,${name === "shift_jis" ? "電子レンジでは使えません" : "Молоко и хлеб"}\n${ascii}`;
    const { parts, result } = readInChunks(encode(text, name), [8000]);
    expect(result).toMatchObject({ text, name });
    expect(parts[0]).toHaveLength(8000);
  });

  test("a bad byte long before the first good character does not make the file a code page", () => {
    const bytes = joinBytes([raw("a\xFF\n"), Buffer.from(`${ascii}café\nnaïve\n`)]);
    expect(readInChunks(bytes, [5000]).result.name).toBe("utf-8");
  });

  test("the wait for more evidence is bounded", () => {
    const decoder = new Decoder();
    decoder.write(raw("caf\xE9\n"));
    const megabyte = Buffer.alloc(2 ** 20, "plain\n");
    for (let count = 0; count < 8; count++) decoder.write(megabyte);
    expect([decoder.settled, decoder.encoding.name]).toEqual([true, "windows-1252"]);
  });
});

describe("text that will be written back", () => {
  test.each([
    ["shift_jis", "ab\xEE\xE0", "ab髙", "at byte 3 that Shift_JIS"],
    ["utf-16le", "a\0b", "a\uFFFD", "at byte 3 that UTF-16LE"],
    ["utf-32le", "a\0\0\0\0\0\x11\0b", "a\uFFFD\uFFFD", "at byte 5 that UTF-32LE"],
  ])("is refused if %s would change its bytes", (encoding, bytes, text, message) => {
    expect(read(raw(bytes), { encoding }).text).toBe(text);
    expect(() => read(raw(bytes), { encoding, exact: true })).toThrow(message);
  });

  test.each(ENCODINGS.filter(({ longest }) => longest === 1))("keeps every byte in $name", ({ name }) => {
    for (let byte = 0; byte < 256; byte++) {
      expect([...encodeText(read(Uint8Array.of(byte), { encoding: name }).text, name)]).toEqual([byte]);
    }
  });
});

describe("binary files", () => {
  test.each([
    ["PK\x03\x04....[Content_Types].xml....xl/workbook.xml", "is an Excel workbook (.xlsx), not CSV text. Save the"],
    ["PK\x03\x04mimetypeapplication/vnd.oasis.opendocument.spreadsheet", "is an OpenDocument spreadsheet"],
    ["PK\x03\x04data.csv", "is a ZIP archive"],
    ["\xD0\xCF\x11\xE0\xA1\xB1\x1A\xE1", "is an Excel workbook (.xls)"],
    ["\x1F\x8B\x08\0", "is a gzip archive"],
    ["%PDF-1.7\n", "is a PDF document, not CSV text."],
    ["\x7FELF\x02\x01\x01\0\0\0\0\0\x03\0>\0\x10\x05", "holds binary data"],
    ["\0".repeat(64), "holds binary data"],
    [String.fromCharCode(...Array(256).keys()), "holds binary data"],
  ])("%j is named", (bytes, message) => {
    expect(() => read(raw(bytes), { name: "x.csv" })).toThrow(`x.csv ${message}`);
  });
});

test("encodings go by many names", () => {
  const names = ["UTF8", "utf8bom", "cp1252", "ANSI", "Shift-JIS", "windows-932", "GB2312", "IBM850", "cp950"];
  expect(names.map((name) => encodingNamed(name).editorId).join(" ")).toBe(
    "utf8 utf8 windows1252 windows1252 shiftjis shiftjis gbk cp850 cp950",
  );
  expect(encodingNamed("utf-32").editorId).toBeUndefined();
  for (const name of ["base64", "constructor", ""]) expect(() => encodingNamed(name)).toThrow("is unknown");
});

describe("any bytes", () => {
  const piece = fc.oneof(
    fc.uint8Array({ min: 0x20, maxLength: 6 }),
    fc.constantFrom("é", "東京", "😀", "\r\n", "a,b\n".repeat(1100)).map((text) => Buffer.from(text)),
    fc.constantFrom("\x81\x30\x81\x30", "\x8F\xB0\xA1", "\x83\x5C", "\x3D\xD8\0\xDE", "\xD8\x3D\xDE\0").map(raw),
  );
  const bytes = fc.array(piece, { maxLength: 12 }).map(joinBytes);
  const names = ENCODINGS.filter(({ longest }) => longest > 1).map(({ name }) => name);
  const encoding = fc.option(fc.constantFrom("windows-1252", ...names), { nil: undefined, freq: 3 });
  const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 5 }), fc.integer({ min: 1, max: 6000 })), { minLength: 1 });

  test("read the same however they are cut, and are written back as they were or refused", () => {
    fuzz(fc.tuple(bytes, encoding, sizes), ([bytes, encoding, sizes]) => {
      const whole = read(bytes, { encoding });
      const { parts, result } = readInChunks(bytes, sizes, { encoding });
      expect(result).toEqual(whole);
      expect(parts.flatMap((part) => [...part])).toHaveLength([...whole.text].length);

      const written = () => Buffer.from(encodeText(read(bytes, { encoding, exact: true }).text, whole.name));
      try {
        expect(written().equals(bytes)).toBe(true);
      } catch (error) {
        expect(error.message).toContain("would write back as other bytes");
      }
    });
  });
});
