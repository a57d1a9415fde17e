import { describe, expect, test } from "vitest";
import { guessedEncoding, misreadEncoding } from "../../../src/core/problems/encoding";
import { documentOf, problemsOf, resultsOf, summaryOf } from "../../support/documents";

describe("bytes that could not be decoded", () => {
  const rules = { fields: [{ name: "name", type: "param", params: ["Café"] }] };

  test("are reported at their place, and nothing else about their cell", () => {
    const text = "sku,name\nA1,Caf\uDCE9\nA2,😀\uDC81\uDC82\uDC83\uDC84\uDC85\n";
    expect(
      problemsOf(text, rules).map(({ code, row, column, character, message }) => [
        code,
        row,
        column,
        character,
        message,
      ]),
    ).toEqual([
      ["encoding", 2, 2, 7, "The byte 0xE9 is not valid UTF-8."],
      ["encoding", 3, 2, 6, "The bytes 0x81 0x82 0x83 0x84 … are not valid UTF-8."],
    ]);
    expect(Object.values(resultsOf(text, "encoding", rules))[0]).toContain("A1,Café\n");
  });

  test("in a skipped row too", () => {
    expect(summaryOf("Caf\uDCE9\nsku,name\n", { flavor: { header: 2 } })).toEqual(["1:1 encoding"]);
  });

  test("stand as U+FFFD in an editor", () => {
    const text = "sku,name\nA1,Caf\uFFFD\n";
    expect(summaryOf(text, undefined, { lostBytes: true, suspects: false })).toEqual(["2:2 encoding"]);
    expect(summaryOf(text, undefined, { suspects: false })).toEqual([]);
  });
});

const titles = (fixes) => fixes.map(({ title }) => title);

test("doubts about the encoding belong to the file", () => {
  const { layout } = documentOf("sku,name\n");
  const guess = guessedEncoding(layout, "windows-1252");
  expect(guess.toProblem()).toMatchObject({ code: "encoding", severity: "info", row: null, line: null });
  expect(guess.fixes()[0].change).toEqual({ kind: "set-flavor", flavor: { encoding: "windows-1252" } });
  const misread = misreadEncoding(documentOf("").layout, "UTF-8", ["windows-1251"]);
  expect([misread.severity, misread.range.end, titles(misread.fixes())]).toEqual([
    "error",
    { line: 1, character: 1 },
    ["Reopen as windows-1251"],
  ]);
});
