import fc from "fast-check";
import { expect, test } from "vitest";
import { nativeTest } from "../../../src/core/rules/checks/native-pattern";
import { compilePattern } from "../../../src/core/rules/checks/pattern";
import { fuzz } from "../../support/fuzz";

test.each([
  [String.raw`^[A-Z]{2}-\d+$`, "AB-123", true],
  [String.raw`^[\pL\pM\pN-]+$`, "red shirt", false],
  [String.raw`^-?\d+(\.00?)?$`, "-12.0", true],
  [String.raw`\\pL`, String.raw`\pL`, true],
])("%s is simple, and says of %s: %s", (source, text, expected) => {
  expect(nativeTest(source, "")(text)).toBe(expected);
});

test.each([
  ["a repeated group", "^(a+)+$", "aa"],
  ["many repeats on a longer text", "a*a*a*a*a*b", "a".repeat(20)],
  ["many choices", "a?".repeat(30), "a"],
  ["a class that only RE2 knows", "[[:alpha:]]", "a"],
  ["a line break", "^a$", "a\nb"],
  ["another script", String.raw`\w`, "é"],
])("RE2 keeps %s", (_, source, text) => {
  expect(nativeTest(source, "")(text)).toBeUndefined();
});

test("whatever it answers, RE2 answers too", () => {
  const pieces = String.raw`a b K s 1 - . \. \- \\ \d \w \W \s \S \pL \pN [ [^ ] [a-k] [^a\d] ( (?: ) | ^ $ * + ? {2} {1,} {,2} {01}`;
  const source = fc.string({ unit: fc.constantFrom(" ", ...pieces.split(" ")), maxLength: 6 });
  const texts = fc.array(fc.string({ unit: fc.constantFrom(..."aabkKsS1 -.^]\\_{,"), maxLength: 4 }), {
    minLength: 20,
  });
  fuzz(
    fc.tuple(source, fc.constantFrom("", "i", "u", "ims"), texts),
    ([source, flags, texts]) => {
      let pattern;
      try {
        pattern = compilePattern(source, flags);
      } catch {
        return;
      }
      const quickly = nativeTest(source, flags);
      expect(texts.filter((text) => quickly(text) === !pattern.test(text))).toEqual([]);
    },
    1000,
  );
});
