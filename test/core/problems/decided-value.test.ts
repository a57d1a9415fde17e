import { describe, expect, test } from "vitest";
import { documentOf, fixSafely, problemsOf } from "../../support/documents";

const params = ["Red", "Green", "Gold", "Black, matte"].map((value, nth) => ({ id: nth + 1, value }));
const colors = (changes = {}) => ({
  flavor: { delimiter: ",", header: true },
  fields: [{ name: "color", type: "param", delimiters: [";"], params, ...changes }],
});
const feed = (...cells) => `sku,color\n${cells.map((cell, nth) => `A${nth},${cell}\n`).join("")}`;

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
