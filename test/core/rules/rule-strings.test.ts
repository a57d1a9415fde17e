import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { rowRules } from "../../../src/core/rules/across-rows/row-rules";
import { feedRules } from "../../../src/core/rules/feed-rules";
import { RULES } from "../../../src/core/rules/laravel/rule-string";
import { readRules } from "../../../src/core/rules/read-rules";
import { fixSafely, problemsOf, summaryOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";
import { messagesOf } from "../../support/memory-host";
import { readFixture } from "../../support/shared";

const quote = (cell) => `"${cell.replaceAll('"', '""')}"`;
const rulesFor = (rules, decimal = ".") => ({
  flavor: { delimiter: ",", header: 1, decimal },
  fields: [{ name: "Value", rules }],
});
const tableOf = (cell, other = "") => `Value,Other,Filler\n${quote(cell)},${quote(other)},x\n`;
const check = (rules, cell, other?, decimal?) =>
  problemsOf(tableOf(cell, other), rulesFor(rules, decimal), { suspects: false });

const cases = readFixture("rules/rule-cases.json");

describe("each rule", () => {
  test.each(cases)("$rule", ({ rule, other, decimal, passes, fails }) => {
    for (const cell of passes) expect(check(rule, cell, other, decimal), cell).toEqual([]);
    for (const [cell, message, ...suggestions] of fails) {
      expect(check(rule, cell, other, decimal)).toMatchObject([{ message, suggestions }]);
    }
  });

  test("that tests a cell has a case", () => {
    const tried = cases.flatMap(({ rule }) => rule.split("|").map((call) => call.split(":")[0]));
    // Those across rows and those for feeds are tested in checks.test.ts.
    const laravel = [...RULES].filter(([name]) => !(name in rowRules) && !(name in feedRules));
    const untried = laravel.filter(([name, { prepare }]) => prepare && !tried.includes(name));
    // These need a second row or file, and have tests of their own.
    expect(untried.map(([name]) => name)).toEqual(["unique", "distinct", "exists"]);
  });
});

test("unique points to the first occurrence, and lets blank cells be", () => {
  const problems = problemsOf("Value,b\nA,1\n,2\n,3\n A ,4\nA,5\na,6\n", rulesFor("unique"));
  expect(problems.map(({ row, message }) => [row, message])).toEqual([
    [5, 'Value must be unique, but "A" is already in row 2.'],
    [6, 'Value must be unique, but "A" is already in row 2.'],
  ]);
});

test("a label in a URL's host has at most 63 characters", () => {
  const faults = (length) => check("url", `https://${"a".repeat(length)}.example/page`).length;
  expect([9, 63, 64].map(faults)).toEqual([0, 0, 1]);
});

test("distinct may ignore letter case", () => {
  expect(summaryOf("Value,b\nÉ,1\né,2\n", rulesFor("distinct"))).toEqual([]);
  expect(summaryOf("Value,b\nÉ,1\né,2\n", rulesFor("distinct:ignore_case"))).toEqual(["3:1 distinct"]);
});

test("present_if asks for the column only in the rows where it applies", () => {
  expect(summaryOf("a,b\n1,2\n3,4\n", rulesFor("present_if:a,3"))).toEqual(["3:- present_if"]);
});

test("a field without a column is still required by another column, unless it is `sometimes`", () => {
  expect(summaryOf("a,b\n1,2\n", rulesFor("required_with:a"))).toEqual(["2:- required_with"]);
  expect(summaryOf("a,b\n1,2\n", rulesFor("sometimes|required_with:a"))).toEqual([]);
});

test("only the fixes that surely keep the meaning are safe", () => {
  const rules = {
    fields: [
      { name: "n", rules: "numeric" },
      { name: "d", rules: "date_format:Y-m-d" },
    ],
  };
  const text = 'n,d\n"1,234.5",15.01.2024\n12 kg,03/04/2024\n１２,45306\n';
  expect(fixSafely(text, rules)).toBe('n,d\n"1234.5",2024-01-15\n12 kg,03/04/2024\n12,45306\n');
});

describe("words for dates", () => {
  afterEach(() => vi.useRealTimers());

  test.each([
    ["today", "2024-03-15"],
    ["Yesterday", "2024-03-14"],
    ["now", "2024-03-15 12:30:00"],
    ["+2 weeks", "2024-03-29 12:30:00"],
    ["today -18 years", "2006-03-15"],
    ["3 months ago", "2023-12-15 12:30:00"],
    ["+2 hours", "2024-03-15 14:30:00"],
    ["1 day 90 min ago", "2024-03-14 11:00:00"],
    ["next week", "2024-03-18 12:30:00"],
    ["jan 2", "2024-01-02"],
    ["last year", "2023-03-15 12:30:00"],
    ["tomorrow noon", "2024-03-16 12:00:00"],
    ["yesterday 5pm", "2024-03-14 17:00:00"],
    ["friday", "2024-03-15"],
    ["next friday", "2024-03-22"],
    ["last mon", "2024-03-11"],
    ["monday this week", "2024-03-11"],
    ["+2 weekdays", "2024-03-19 12:30:00"],
    ["first day of next month", "2024-04-01 12:30:00"],
    ["last day of february 2024", "2024-02-29"],
    ["second tuesday of next month", "2024-04-09"],
    ["2024-01-31 +1 month", "2024-03-02"],
    ["@86400", "1970-01-02"],
  ])("%s is %s by the local clock", (words, date) => {
    vi.useFakeTimers({ toFake: ["Date"], now: new Date(2024, 2, 15, 12, 30) });
    expect(check(`date_equals:${words}`, date)).toEqual([]);
    expect(check(`before:${words}`, date)).toHaveLength(1);
  });
});

test("a pattern that makes backtracking engines hang is answered", () => {
  expect(check("regex:/^(a+)+$/", `${"a".repeat(100_000)}!`)).toMatchObject([{ code: "regex" }]);
});

test.each([
  ["requierd", 'error: Unknown rule "requierd". Did you mean "required"?'],
  ["constructor", 'error: Unknown rule "constructor".'],
  [["required|integer"], 'error: Unknown rule "required|integer". In a list, each rule is an item.'],
  ["between:1", 'error: This rule lacks a parameter. It is written "between:low,high".'],
  ["in:", 'error: This rule lacks a parameter. It is written "in:value,...".'],
  ["min:three", 'error: This rule needs a number, not "three".'],
  ["between:5,1", "error: No value can pass this rule, since 5 is more than 1."],
  ["email:rfc,dns", 'warning: "dns" is not supported, so it has no effect. This rule takes "rfc", "strict"'],
  ["json:strict", 'warning: "strict" has no effect. This rule is written "json".'],
  ["timezone:per_country,1", 'warning: No time zones are known for the country "1"'],
  ["active_url", `error: Laravel's rule "active_url" is not supported: rules never use the network.`],
  ["multiple_of:0", "error: No value can pass this rule, since nothing is a multiple of 0."],
  ["in:S, M", 'warning: No cell can be " M", since cells are judged without their outer spaces.'],
  ["min:1|".repeat(101), "error: This field has more than 100 rules, the limit."],
  ["regex:^a$", "error: A pattern stands between slashes, as in regex:/^A/i."],
  ["regex:/a/x", 'error: The pattern flag "x" is not supported; i, m, s and u are.'],
  ["regex:/(a/", 'error: The pattern "(a" cannot be used: missing closing ).'],
  ["regex:/(?=a)/", 'error: The pattern "(?=a)" cannot be used: lookarounds, backreferences and possessive repeats'],
  [`regex:/${"a".repeat(10_001)}/`, "error: This pattern is longer than 10,000 characters, the limit."],
  [
    "date_format:yyyy-mm-dd",
    'error: The date format "yyyy-mm-dd" repeats "y". Each part is one letter, as in "Y-m-d".',
  ],
])("fault %#", (rules, message) => {
  expect(messagesOf(readRules(rulesFor(rules)))).toEqual([expect.stringContaining(message)]);
});

test.each([
  [" required | int |", [["required"], ["integer"]]],
  ['in:,"a,""b""", c,"d', [["in", "", 'a,"b"', " c", '"d']]],
  [
    "regex:/^(a|b\\/|c)$/i|max:3",
    [
      ["regex", "/^(a|b\\/|c)$/i"],
      ["max", "3"],
    ],
  ],
  [
    "min:1|nope|max:3",
    [
      ["min", "1"],
      ["max", "3"],
    ],
  ],
])("%j is read as %j", (written, expected) => {
  const [field] = readRules(rulesFor(written)).rules.fields;
  expect(field.rules.map(({ name, params }) => [name, ...params])).toEqual(expected);
});

test("no rule string and no cell makes the checker throw, and every fix passes its rule", () => {
  const params = fc.oneof(
    fc.constantFrom(
      "",
      "1",
      "2,5",
      "-1",
      "1e9",
      "Other",
      "Other,a",
      "Y-m-d",
      "d/m/y g",
      "today",
      "/a|(b/",
      "/\\w+/u",
      '"',
    ),
    fc.string({ unit: fc.constantFrom(...'/\\[]()|,"dw^$1Y-'), maxLength: 8 }),
  );
  const calls = fc
    .tuple(fc.constantFrom(...RULES.keys()), params)
    .map(([name, text]) => (text ? `${name}:${text}` : name));
  const cells = fc.oneof(
    fc.string({ unit: "binary", maxLength: 6 }),
    fc.string({ unit: fc.constantFrom(..."0112590.,-/: aT$"), maxLength: 12 }),
    fc.constantFrom("1/2/2024", "45306", "1,200", "a.b/c d", "\uD800@a.com"),
  );
  fuzz(fc.tuple(calls, cells, cells), ([call, cell, other]) => {
    const { rules } = readRules(rulesFor(call));
    const failures = (value) =>
      problemsOf(tableOf(value, other), undefined, { rules, suspects: false }).filter(({ code }) => RULES.has(code));
    for (const { message, suggestions } of failures(cell)) {
      expect(message).not.toMatch(/undefined|NaN|\p{Cc}/u);
      for (const value of suggestions.filter((text) => text && text === text.trim()))
        expect(failures(value)).toEqual([]);
    }
  });
});

test.each([
  [{ rules: "in:1000,2000" }, "-1000"],
  [{ rules: "in:1000,2000" }, "1000k"],
  [{ rules: "in:0,1" }, "'-1"],
  [{ type: "param", params: ["19.99", "5"] }, "19.99 DR"],
  [{ type: "param", params: ["19.99", "5"] }, "(19.99)"],
])("a did-you-mean under %j keeps the sign and scale of %j", (field, cell) => {
  const [problem] = problemsOf(`v\n${cell}\n`, { flavor: { delimiter: "\t" }, fields: [{ name: "v", ...field }] });
  expect(problem).toMatchObject({ text: cell, suggestions: [] });
});

test("a date is compared with another column in that column's own format", () => {
  const fields = [
    { name: "from", rules: "date_format:d/m/Y" },
    { name: "to", rules: "date_format:Y-m-d|after:from" },
  ];
  const problems = problemsOf("from,to\n01/03/2024,2024-02-01\n03/01/2024,2024-02-01\n", { fields });
  expect(problems).toMatchObject([{ row: 2, code: "after" }]);
});
