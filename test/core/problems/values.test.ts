import { describe, expect, test } from "vitest";
import { toResultRow } from "../../../src/core/checking/result-row";
import { tokenFixes } from "../../../src/core/document/document-fixes";
import { applyEdits } from "../../../src/core/edits/edit";
import { guessedEncoding, misreadEncoding } from "../../../src/core/problems/encoding";
import { documentOf, fixesOf, fixSafely, problemsOf, resultsOf, summaryOf } from "../../support/documents";

const params = ["Red", "Green", "Gold", "Black, matte"].map((value, nth) => ({ id: nth + 1, value }));
const colors = (changes = {}) => ({
  flavor: { delimiter: ",", header: true },
  fields: [{ name: "color", type: "param", delimiters: [";"], params, ...changes }],
});
const feed = (...cells) => `sku,color\n${cells.map((cell, nth) => `A${nth},${cell}\n`).join("")}`;
const titles = (fixes) => fixes.map(({ title }) => title);

describe("an unknown value", () => {
  test("is underlined alone, on its own line of the cell", () => {
    expect(problemsOf(feed('"Red;\r\n 😀; Gren"'), colors())[1]).toEqual({
      code: "unknown-value",
      severity: "error",
      message: '"Gren" is not a known color. Did you mean "Green"?',
      row: 2,
      column: 2,
      field: "color",
      text: "Gren",
      line: 3,
      character: 6,
      endLine: 3,
      endCharacter: 10,
      suggestions: ["Green"],
    });
  });

  test("offers the best suggestion first, then every other way out", () => {
    const text = feed("Red; Gren", "Gren", "Gren; Gold");
    const fixes = fixesOf(text, "unknown-value", colors());
    expect(titles(fixes)).toEqual([
      'Replace with "Green"',
      'Replace all 3 "Gren" in this column with "Green"',
      "Choose from the dictionary…",
      'Remove "Gren"',
      'Always replace "Gren" with "Green"',
      'Ignore "Gren"',
      'Add "Gren" as an alias of "Green"',
      'Add "Gren" to the dictionary',
    ]);
    expect(Object.values(resultsOf(text, "unknown-value", colors()))).toEqual([
      feed("Red; Green", "Gren", "Gren; Gold"),
      feed("Red", "Gren", "Gren; Gold"),
    ]);
    expect(applyEdits(text, fixes[2].choose(params[3]).edits)).toBe(feed('"Red; Black, matte"', "Gren", "Gren; Gold"));
    expect(fixes.slice(4).map(({ change }) => change)).toEqual([
      { kind: "decide", field: "color", text: "Gren", decision: { kind: "replace", id: 2 } },
      { kind: "decide", field: "color", text: "Gren", decision: { kind: "ignore" } },
      { kind: "add-alias", field: "color", id: 2, alias: "Gren" },
      { kind: "add-param", field: "color", value: "Gren" },
    ]);
    expect(fixSafely(text, colors())).toBe(text);
  });

  test("that is close to nothing lets the user choose", () => {
    const fixes = fixesOf(feed("Umbrella", "Umbrella"), "unknown-value", colors());
    const chosen = fixes.filter(({ kind }) => kind === "choose").map((fix) => fix.choose(params[0]));
    expect(titles(chosen)).toEqual([
      'Replace all 2 "Umbrella" in this column with "Red"',
      'Replace with "Red"',
      'Always replace "Umbrella" with "Red"',
      'Add "Umbrella" as an alias of "Red"',
    ]);
    expect(problemsOf(feed("Umbrella"), colors())).toMatchObject([
      { message: '"Umbrella" is not a known color.', suggestions: [] },
    ]);
    expect(titles(fixesOf(feed("x"), "unknown-value", colors({ params: [] })))).toEqual([
      'Remove "x"',
      'Ignore "x"',
      'Add "x" to the dictionary',
    ]);
  });

  test("is not one that a bare delimiter has shifted into the column", () => {
    const document = documentOf("sku,color\nA, 1,Red\nA2,1\n", colors());
    const fixes = [...tokenFixes(document, [{ index: 1, text: "1", value: "Gold" }])];
    expect(fixes.flatMap(({ edits }) => edits)).toEqual([{ start: 22, end: 23, text: "Gold" }]);
    expect(document.missingValues().values).toEqual([{ index: 1, text: "1", count: 1, row: 3 }]);
  });

  test("is replaced or removed throughout its column, and nowhere else", () => {
    const text = "note,color\nGren,Gren; Red; Gren\nx,x; Red ;x; x\nx,x;x\nx,Gold; Mat\nx,gren\n";
    const replacements = [
      ["Gren", "Green"],
      ["x", null],
      ["Mat", "Black, matte"],
    ].map(([text, value]) => ({ index: 1, text, value }));
    const fixes = [...tokenFixes(documentOf(text, colors()), replacements)];
    const edits = fixes.flatMap((fix) => fix.edits);
    expect(applyEdits(text, edits)).toBe(
      'note,color\nGren,Green; Red; Green\nx,Red\nx,\nx,"Gold; Black, matte"\nx,gren\n',
    );
    expect(fixes.reduce((sum, { count }) => sum + count, 0)).toBe(8);
  });
});

describe("a decision in the rules", () => {
  const missings = { Golden: 3, Junk: { remove: true }, Orange: -1, Gold: 3 };

  test("is information, and is carried out by Fix All", () => {
    const text = feed("Junk; Golden; Junk; Junk; Orange", "Gold");
    expect(
      problemsOf(text, colors({ missings }))
        .map(({ code, severity }) => `${severity} ${code}`)
        .slice(0, 2),
    ).toEqual(["info removed-value", "info replaced-value"]);
    expect(fixSafely(text, colors({ missings }))).toBe(feed("Gold; Orange", "Gold"));
    expect(problemsOf(feed("Gold; Orange", "Gold"), colors({ missings }))).toEqual([]);
  });

  test("is not carried out if the result would be replaced in turn", () => {
    const text = feed("Red", "Green");
    expect(fixSafely(text, colors({ missings: { Red: 2, Green: 1 } }))).toBe(text);
  });

  test("nor if the result would be an error, though the others are", () => {
    const rules = colors({ delimiters: [";", ","], missings: { Mat: 4, Golden: 3 } });
    expect(fixSafely(feed("Mat", '"Mat, Golden"'), rules)).toBe(feed("Mat", '"Mat, Gold"'));
  });

  test("counts among the missing values", () => {
    const document = documentOf(feed("Red", "Orange; Gren", "Gren; Golden"), colors({ missings }));
    document.row(9);
    expect(document.missingValues()).toEqual({
      isComplete: true,
      values: [
        { index: 1, text: "Orange", count: 1, row: 3 },
        { index: 1, text: "Gren", count: 2, row: 3 },
        { index: 1, text: "Golden", count: 1, row: 4 },
      ],
    });
  });
});

describe("an empty required cell", () => {
  const rules = colors({ required: true, default: "Red", missings: { Orange: -1 } });

  test("takes the default, the value above, or a choice", () => {
    const text = feed("Gold; Red", " ");
    expect(resultsOf(text, "required", rules)).toEqual({
      'Use the default, "Red"': feed("Gold; Red", "Red"),
      'Use the value above, "Gold; Red"': feed("Gold; Red", "Gold; Red"),
    });
    expect(applyEdits(text, fixesOf(text, "required", rules)[2].choose(params[1]).edits)).toBe(
      feed("Gold; Red", "Green"),
    );
    expect(fixSafely(text, rules)).toBe(feed("Gold; Red", "Red"));
  });

  test("offers the values of an `in` rule, and never the header", () => {
    const sizes = { ...rules, fields: [{ name: "color", rules: "required|in:S,M" }] };
    const [choice, ...others] = fixesOf(feed(""), "required", sizes);
    expect([choice.choose(choice.choices[1]).title, others]).toEqual(['Use "M"', []]);
  });

  test("is also a list in which nothing counts, which is not overwritten unasked", () => {
    const text = feed("Orange", ";", "Gren");
    expect(summaryOf(text, rules)).toEqual(["2:2 required", "3:2 required", "4:2 unknown-value"]);
    expect(fixSafely(text, rules)).toBe(text);
  });

  test("in a short row gets no default unasked, since its value may be lost", () => {
    expect(fixSafely("sku,color,note\nA1\n", rules)).toBe("sku,color,note\nA1\n");
  });

  test("gets no default that would repeat a unique key, or break a rule", () => {
    const text = feed("Red", "");
    for (const also of ["unique", "min:9"]) {
      expect(
        fixSafely(text, { ...rules, fields: [{ name: "color", rules: `required|${also}`, default: "Red" }] }),
      ).toBe(text);
    }
  });
});

describe("a skipped row", () => {
  test("is judged, but never reported, counted as missing, or taken for a key", () => {
    const rules = { ...colors({ rules: "unique" }), skipRows: [2, { firstCell: "A1" }] };
    const text = feed("Gren", "Red", "Red");
    const document = documentOf(text, rules);
    const rows = [2, 3, 4].map((row) => toResultRow(document.row(row)));
    expect(rows.map(({ kind, valid, skip }) => [kind, valid, skip])).toEqual([
      ["data", false, true],
      ["data", true, true],
      ["data", true, false],
    ]);
    expect([problemsOf(text, rules), document.missingValues().values]).toEqual([[], []]);
  });
});

test("a failed rule is underlined without the cell's outer spaces, unless they are judged", () => {
  const rules = { flavor: { delimiter: ",", header: true }, fields: [{ name: "color", rules: "alpha" }] };
  const spans = (rules) =>
    problemsOf(feed(" a1 "), rules).map(({ character, endCharacter, text }) => [character, endCharacter, text]);
  expect([spans(rules), spans({ ...rules, trim: false })]).toEqual([[[5, 7, "a1"]], [[4, 8, " a1 "]]]);
});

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
