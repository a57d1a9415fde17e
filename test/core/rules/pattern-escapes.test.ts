import { expect, test } from "vitest";
import { compilePattern } from "../../../src/core/rules/checks/pattern";

test.each([
  // A pattern, its flags, texts that match it whole, and texts that do not.
  [String.raw`[^\W\d_]+`, "u", ["Éa", "я"], ["a1", "a_", "a-", "a b", "€"]],
  [String.raw`[^\W\d_]+`, "", ["a"], ["é"]],
  [String.raw`[^\D]`, "u", ["٣"], ["a"]],
  [String.raw`[^\S\n]`, "u", [" ", "\t", "\u00A0"], ["\n", "é", "!"]],
  [String.raw`[\s\S]+`, "u", ["é\n\u0001😀\u200B\u{E0080}"], [""]],
  [String.raw`[\w\W]+`, "u", ["é\n\u0001😀\u200B\u{E0080}"], [""]],
  [String.raw`[\u00C0-\u00FF]\U0001F600`, "u", ["é😀"], ["e😀"]],
  [String.raw`\\u00C0`, "u", ["\\u00C0"], ["À"]],
  [String.raw`\A\H\h[\h,]\R\Z`, "", ["a\t,\r\n", "a  \n"], ["a\n,\n", "  ,\n"]],
  [String.raw`\Q\d[\E\d`, "u", ["\\d[٣"], ["1[1"]],
])("%s with the flags %j", (source, flags, matching, others) => {
  const pattern = compilePattern(source, flags);
  expect([...matching, ...others].filter((text) => pattern.testExact(text))).toEqual(matching);
});

test("an escaped surrogate is refused, since it could match nothing", () => {
  expect(() => compilePattern(String.raw`\uD83D\uDE00`, "u")).toThrow("invalid escape sequence");
});
