import { expect, test } from "vitest";
import { assertUsable, mergeStated } from "../../../src/core/syntax/flavor";
import { headerKey } from "../../../src/core/syntax/header-key";
import { readPrologue } from "../../../src/core/syntax/prologue";
import { encodeCell } from "../../../src/core/syntax/quoting";
import { flavorWith } from "./scanning";

test("a later statement wins, unless it says nothing", () => {
  const merged = mergeStated({ delimiter: ";", header: 2 }, undefined, { delimiter: undefined, header: false });
  expect(merged).toEqual({ delimiter: ";", header: false });
});

test.each([
  [{ delimiter: "" }, 'The delimiter must be one character other than a line break, not "".'],
  [{ delimiter: "\n" }, "The delimiter must be one character"],
  [{ quote: "\r" }, "The quote must be one character"],
  [{ escape: "ab" }, "The escape must be one character"],
  [{ comment: "#\n" }, "The comment mark cannot hold a line break."],
  [{ delimiter: "'", quote: "'" }, `The delimiter and the quote cannot both be "'".`],
  [{ header: 0 }, "The header must be true, false or a row number from 1, not 0."],
  [{ header: 1.5 }, "not 1.5"],
])("%j is refused", (stated, message) => expect(() => assertUsable(stated)).toThrow(message));

test.each([{}, { delimiter: ";", quote: "", escape: null, comment: "//", header: 1 }, { header: false }])(
  "%j is usable",
  (stated) => {
    expect(() => assertUsable(stated)).not.toThrow();
  },
);

test.each([
  ["a,b\n", { length: 0, firstLine: 1, delimiter: undefined }],
  ["\uFEFFa", { length: 1, firstLine: 1, delimiter: undefined }],
  ["\uFEFFsep=;\r\na", { length: 8, firstLine: 2, delimiter: ";" }],
  ["SEP=|", { length: 5, firstLine: 2, delimiter: "|" }],
  ["sep=ab\n", { length: 0, firstLine: 1, delimiter: undefined }],
  ["asep=;\n", { length: 0, firstLine: 1, delimiter: undefined }],
])("the prologue of %j", (text, prologue) => expect(readPrologue(text)).toEqual(prologue));

test("headers match without case, spaces and punctuation", () => {
  expect([" Article-No. ", "Größe (cm)", "ＳＫＵ", " # ", "%"].map(headerKey)).toEqual([
    "articleno",
    "größecm",
    "sku",
    "#",
    "%",
  ]);
});

const MIDDLE = { first: false, last: false };
const FIRST = { first: true, last: false };

test.each([
  ["plain", {}, MIDDLE, "plain"],
  [" spaced ", {}, MIDDLE, " spaced "],
  ["a,b", {}, MIDDLE, '"a,b"'],
  ["a\nb", {}, MIDDLE, '"a\nb"'],
  ["a\rb", {}, MIDDLE, '"a\rb"'],
  ['12" wide', {}, MIDDLE, '12" wide'],
  ['say "hi"', {}, MIDDLE, 'say "hi"'],
  [' \t"a', {}, MIDDLE, '" \t""a"'],
  ['"a', { escape: "\\", doubleQuote: false }, MIDDLE, '"\\"a"'],
  ['"a', { doubleQuote: false }, MIDDLE, '"""a"'],
  ['"a', { escape: "\\" }, MIDDLE, '"""a"'],
  ["", {}, FIRST, ""],
  ["", {}, { first: false, last: true }, ""],
  ["", {}, { first: true, last: true }, '""'],
  ["", { spaceAfterDelimiter: true }, MIDDLE, ""],
  ["", { delimiter: " " }, MIDDLE, ""],
  [" a", { spaceAfterDelimiter: true }, MIDDLE, '" a"'],
  ["a ", { spaceAfterDelimiter: true }, MIDDLE, "a "],
  [" a", { spaceAfterDelimiter: true }, FIRST, " a"],
  ["#a", { comment: "#" }, FIRST, '"#a"'],
  ["#a", { comment: "#" }, MIDDLE, "#a"],
  ["a#", { comment: "#" }, FIRST, "a#"],
  ["\uFEFFa", {}, FIRST, '"\uFEFFa"'],
  ["sep=", {}, FIRST, '"sep="'],
  ["SEP=;", {}, FIRST, '"SEP=;"'],
  ["sep=ab", {}, FIRST, "sep=ab"],
  ["asep=", {}, FIRST, "asep="],
  ["```a", { fenced: true }, FIRST, '"```a"'],
  ["a```", { fenced: true }, FIRST, "a```"],
  ["```a", {}, FIRST, "```a"],
])("%j under %j is quoted only if it must be", (value, changes, place, written) => {
  expect(encodeCell(value, flavorWith(changes), place, false)).toBe(written);
});

test("quotes that are only wanted are left out where they cannot be had", () => {
  const encode = (value, changes) => encodeCell(value, flavorWith(changes), MIDDLE, true);
  expect([encode("a", {}), encode("a", { quote: "" }), encode("a\\", { escape: "\\" })]).toEqual(['"a"', "a", "a\\"]);
  expect(encode("a\\b\\\\", { escape: "\\" })).toBe('"a\\b\\\\"');
});

test.each([
  ["a,b", { quote: "" }, '"a,b" cannot be written in this flavor: it needs quotes, and there are none.'],
  ["a,b\\", { escape: "\\" }, 'its "\\" would escape a quote.'],
  ['a\\"b', { escape: "\\" }, 'its "\\" would escape a quote.'],
])("%j cannot be written under %j", (value, changes, message) => {
  expect(() => encodeCell(value, flavorWith(changes), MIDDLE, true)).toThrow(message);
});
