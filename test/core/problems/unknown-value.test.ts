import { describe, expect, test } from "vitest";
import { tokenFixes } from "../../../src/core/document/document-fixes";
import { applyEdits } from "../../../src/core/edits/edit";
import { documentOf, fixSafely, fixesOf, problemsOf, resultsOf } from "../../support/documents";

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
