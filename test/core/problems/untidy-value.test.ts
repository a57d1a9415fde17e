import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { CLEAN_STEPS } from "../../../src/core/rules/model";
import { fixSafely, problemsOf, summaryOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";

const rules = (field, more = {}) => ({
  flavor: { delimiter: ",", header: true },
  fields: [{ name: "v", ...field }],
  ...more,
});
const feed = (...cells) => `id,v\n${cells.map((cell, nth) => `${nth},${cell}\n`).join("")}`;
const params = ["Red", { id: "Gold", value: "Gold", alias: ["Golden"] }, "Black;matte"];
const list = { type: "param", delimiters: [";", "|"], params };

describe("clean", () => {
  test("reports the cell as information, with its tidy value", () => {
    expect(problemsOf(feed(" ab", "CD"), rules({ clean: ["trim", "upper"] }))).toMatchObject([
      { code: "untidy-value", severity: "info", row: 2, column: 2, text: " ab", suggestions: ["AB"], character: 3 },
    ]);
  });

  test.each([
    [["trim"], "\u00A0a b\t", "a b"],
    [["trim"], '" a, b "', '"a, b"'],
    [["trim"], "  ", ""],
    [["collapse"], '"a  b \t c\n\nd"', '"a b c\n\nd"'],
    [["lower"], '"É ""X"""', '"é ""x"""'],
    [["upper"], "straße", "STRASSE"],
    [["title"], "MEN'S t-shirt 3RD 'élan' ΟΣ", "Men's T-Shirt 3rd 'Élan' Ος"],
    [["upper", "lower"], "aB", "ab"],
    [["upper"], "5 µg of caf&eacute;&nbsp;μέλι", "5 µg OF CAF&eacute;&nbsp;ΜΈΛΙ"],
    [["title"], "see https://x.org/aB?c=d <a href=/aB>now</a>", "See https://x.org/aB?c=d <a href=/aB>Now</a>"],
    [["title"], "cr&egrave;me&nbsp;pot r&d; 5 µg", "Cr&egrave;me&nbsp;Pot R&D; 5 µg"],
    [["canonical"], "a;;a", "a;;a"],
  ])("%j makes %j into %j", (clean, cell, tidy) => {
    expect(fixSafely(feed(cell, "1"), rules({ clean }))).toBe(feed(tidy, "1"));
  });

  test.each([
    ["red; GOLDEN;; Red;", "Red; Gold"],
    [";Teal|x;red;Teal|x", "Teal|x;Red"],
    ["Gold|red", "Gold|Red"],
    // Alone, it would be read as two items.
    ["|black;matte|", "|black;matte|"],
  ])("canonical makes %j into %j", (cell, tidy) => {
    expect(fixSafely(feed(cell), rules({ ...list, clean: ["canonical"] }))).toBe(feed(tidy));
  });

  test("finds an untidy list of known tokens, however many rows came before", () => {
    const text = feed(...Array(500).fill("Red;Gold"), "Gold;Gold");
    expect(summaryOf(text, rules({ ...list, clean: ["canonical"] }))).toEqual(["502:2 untidy-value"]);
  });

  test("leaves skipped rows, empty values, and a cell that it would make invalid", () => {
    const text = feed("Skip", "NA", "Keep", "GO");
    const field = { clean: ["lower"], emptyValues: ["NA"], rules: "in:Keep,go" };
    expect(fixSafely(text, rules(field, { skipRows: [2] }))).toBe(feed("Skip", "NA", "Keep", "go"));
  });

  test.each([{ rules: "unique" }, { warn: "unique" }, { checks: [{ rules: "unique", key: { with: ["other"] } }] }])(
    "tidies values under %j, where those that would become equal clash already",
    (unique) => {
      const content = rules({ ...unique, clean: ["trim", "upper"] });
      const text = feed(" a1", "b2", "B2");
      expect(summaryOf(text, content)).toContain("4:2 unique");
      expect(fixSafely(text, content)).toBe(feed("A1", "B2", "B2"));
      expect(fixSafely(feed("\u00A0", "\u00A0"), content)).toBe(feed("", ""));
    },
  );

  test("works together with the decisions of a list", () => {
    const content = rules({ ...list, missings: { Mixed: -1, Rot: "Red", gold: "Gold" }, clean: ["lower"] });
    expect(fixSafely(feed("Rot;Mixed;Gold"), content)).toBe(feed("red;Mixed;Gold"));
  });
});

describe("replace", () => {
  test("respells a cell or an item, through a chain and before the steps", () => {
    const replace = { NYC: "New york", "New york": "New York, NY" };
    expect(summaryOf(feed("NYC", "NYC 2"), rules({ replace }))).toEqual(["2:2 replaced-value"]);
    expect(fixSafely(feed("NYC", "NYC 2"), rules({ replace }))).toBe(feed('"New York, NY"', "NYC 2"));
    const field = { type: "param", delimiters: [";"], replace: { a: "b" }, clean: ["canonical", "upper"] };
    expect(fixSafely(feed("a; c; b"), rules(field))).toBe(feed("B; C"));
  });

  test("leaves values that replace each other", () => {
    expect(summaryOf(feed("a", "b"), rules({ replace: { a: "b", b: "a" } }))).toEqual([]);
  });
});

test("any steps settle in one run, add no error, and touch no other column", () => {
  const pieces = ["red", "Red", "Golden", "Rot", "x", "ß", "İ", "ǆ", " ", "  ", "\u00A0", ";", "|", '""', ",", "\n"];
  const cell = fc.array(fc.constantFrom(...pieces), { maxLength: 6 }).map((parts) => `"${parts.join("")}"`);
  const field = fc.constantFrom(
    {},
    { rules: "unique" },
    { ...list, missings: { Rot: "Red" } },
    { replace: { x: "red" } },
  );
  const steps = fc.array(fc.constantFrom(...CLEAN_STEPS), { minLength: 1, maxLength: 4 });
  fuzz(
    fc.tuple(fc.array(cell, { minLength: 1, maxLength: 4 }), field, steps),
    ([cells, more, clean]) => {
      const content = rules({ ...more, clean });
      const errors = (text) => problemsOf(text, content).filter(({ severity }) => severity === "error").length;
      const fixed = fixSafely(feed(...cells), content);
      expect(fixSafely(fixed, content)).toBe(fixed);
      expect(errors(fixed)).toBeLessThanOrEqual(errors(feed(...cells)));
      expect(fixed.match(/^\d,/gm)).toEqual(cells.map((_, nth) => `${nth},`));
      if (!more.type) expect(summaryOf(fixed, content).join()).not.toContain("untidy-value");
    },
    150,
  );
});
