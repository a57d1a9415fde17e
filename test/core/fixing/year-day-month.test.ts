import { expect, test } from "vitest";
import { fixSafely, resultsOf } from "../../support/documents";

const RULES = { fields: [{ name: "day", rules: "date_format:Y-m-d" }] };
const feed = (...days) => `id,day\n${days.map((day, nth) => `${nth + 1},${day}\n`).join("")}`;

test("a date that starts with the year is rewritten unasked", () => {
  expect(fixSafely(feed("2024/02/03", "2024/03/25"), RULES)).toBe(feed("2024-02-03", "2024-03-25"));
});

test("but not beside one that has its day before its month: both readings are offered", () => {
  const text = feed("2024/02/03", "2024/25/03");
  expect(fixSafely(text, RULES)).toBe(text);
  expect(Object.values(resultsOf(text, "date_format", RULES))).toEqual(
    expect.arrayContaining([feed("2024-03-02", "2024/25/03"), feed("2024-02-03", "2024/25/03")]),
  );
});
