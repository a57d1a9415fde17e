import { describe, expect, test } from "vitest";
import { toResultRow } from "../../../src/core/export/result-row";
import { documentOf, problemsOf } from "../../support/documents";

const params = ["Red", "Green", "Gold", "Black, matte"].map((value, nth) => ({ id: nth + 1, value }));
const colors = (changes = {}) => ({
  flavor: { delimiter: ",", header: true },
  fields: [{ name: "color", type: "param", delimiters: [";"], params, ...changes }],
});
const feed = (...cells) => `sku,color\n${cells.map((cell, nth) => `A${nth},${cell}\n`).join("")}`;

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
