import { describe, expect, test } from "vitest";
import { applyEdits } from "../../../src/core/edits/edit";
import { fixSafely, fixesOf, resultsOf, summaryOf } from "../../support/documents";

const params = ["Red", "Green", "Gold", "Black, matte"].map((value, nth) => ({ id: nth + 1, value }));
const colors = (changes = {}) => ({
  flavor: { delimiter: ",", header: true },
  fields: [{ name: "color", type: "param", delimiters: [";"], params, ...changes }],
});
const feed = (...cells) => `sku,color\n${cells.map((cell, nth) => `A${nth},${cell}\n`).join("")}`;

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
