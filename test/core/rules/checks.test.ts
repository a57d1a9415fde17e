import { describe, expect, test } from "vitest";
import { allDiagnoses } from "../../../src/core/document/marked-rows";
import { readsOtherRows } from "../../../src/core/rules/across-rows/reads-other-rows";
import { readRules } from "../../../src/core/rules/read-rules";
import { documentOf, fixSafely, problemsOf, resultsOf, rulesOf, summaryOf } from "../../support/documents";
import { messagesOf } from "../../support/memory-host";

const flavor = { delimiter: ",", header: true, decimal: "." };
const withField = (field, more = {}) => ({ flavor, fields: [{ name: "a", ...field }], ...more });
const messages = (text, rules) => problemsOf(text, rules).map(({ severity, message }) => `${severity}: ${message}`);

describe("warn", () => {
  test("gives a warning, and only to a cell without an error", () => {
    expect(messages("a,b\n12,x\n1.5e9,x\n,x\n", withField({ rules: "integer", warn: "required|max:9" }))).toEqual([
      'warning: a should be at most 9, not "12".',
      expect.stringMatching(/^error: a must be a whole number/),
      "warning: a should have a value, but the cell is empty.",
    ]);
  });

  test("tells rules that the values are numbers", () => {
    expect(summaryOf("a\n12\n", withField({ rules: "max:9", warn: "integer" }))).toEqual(["2:1 max"]);
  });

  test("asks for no column, and has no safe fix", () => {
    expect(summaryOf("b,c\n1,2\n", withField({ warn: "required" }))).toEqual([]);
    expect(fixSafely("a\n9.5\n", withField({ rules: "decimal:2" }))).toBe("a\n9.50\n");
    expect(fixSafely("a\n9.5\n", withField({ warn: "decimal:2" }))).toBe("a\n9.5\n");
  });

  test("can be what a dictionary does", () => {
    const field = { type: "param", params: ["Red"], unknown: "warning" };
    expect(problemsOf("a\nBlue\n", withField(field))).toMatchObject([{ code: "unknown-value", severity: "warning" }]);
  });
});

describe("a check", () => {
  test.each([
    [{ when: { b: "in:x" } }, [2, 3]],
    [{ when: { b: "in:x", c: "filled" } }, [2]],
    [{ when: [{ b: "in:y" }, { c: "filled" }] }, [2, 4]],
    [{ unless: { b: "in:x" } }, [4, 5]],
    [{ when: { b: "not_in:x" } }, [4, 5]],
    [{ when: { b: "prohibited" } }, [5]],
    [{ when: { b: "present" } }, [2, 3, 4, 5]],
    [{ when: { zzz: "present" } }, []],
  ])("with %j applies to the rows %j", (condition, rows) => {
    const rules = withField({ checks: [{ ...condition, rules: "integer" }] });
    expect(problemsOf("a,b,c\nq,x,1\nq,x,\nq,y,\nq,,\n", rules).map(({ row }) => row)).toEqual(rows);
  });

  test("is not cached where a condition decided it", () => {
    const rules = withField({ checks: [{ when: { b: "in:x" }, rules: "integer" }] });
    expect(summaryOf(`a,b\n${"q,y\n".repeat(300)}q,x\n`, rules, { suspects: false })).toEqual(["302:1 integer"]);
  });

  test("has its own message and fix, and a cell gets its first error alone", () => {
    const checks = [
      { warn: "max:1" },
      { rules: "in:0", suggest: "0", message: "{column} is {value}. {problem}" },
      { rules: "integer" },
    ];
    expect(messages("a\nno\n", withField({ checks }))).toEqual(['error: a is "no". a must be "0", not "no".']);
    expect(resultsOf("a\nno\n", "in", withField({ checks }))).toEqual({ 'Replace with "0"': "a\n0\n" });
  });

  test("of items looks each up in its own row's other list, by slug", () => {
    const rules = withField({ checks: [{ items: "each", rules: "in_array:b", compareAs: "slug" }] });
    const rows = ["Light blue; red,-light_BLUE!; RED", "Light blue; red,red", "creme brulee; red,Crème brûlée; red"];
    expect(summaryOf(`a,b\n${rows.join("\n")}\n`, rules)).toEqual(["3:1 in_array"]);
  });

  test("of items marks and mends the item alone", () => {
    const rules = withField({ checks: [{ items: "each", rules: "in:red,blue" }] });
    expect(problemsOf("a\n red; bleu\n", rules)).toMatchObject([{ text: "bleu", character: 7 }]);
    expect(resultsOf("a\n red; bleu\n", "in", rules)).toEqual({ 'Replace with "blue"': "a\n red; blue\n" });
  });

  test.each([
    [{ when: { b: "integr" }, rules: "integer" }, 'error: Unknown rule "integr". Did you mean "integer"?'],
    [{ when: 3, rules: "integer" }, 'error: "when" must be an object or a list, not 3.'],
    [{ row: "first", rules: "integer" }, 'error: "row" needs "groupBy" in the rules file.'],
    [{ when: { "first.b": "filled" }, rules: "integer" }, 'error: "first." needs "groupBy" in the rules file.'],
    [{ rules: "same_in_group" }, 'error: The rule "same_in_group" needs "groupBy" in the rules file.'],
    [{ warn: "exists_above" }, 'error: The rule "exists_above" needs "references" in the field.'],
    [{ rules: "max_repeats:0" }, "error: This rule needs a whole number from 1."],
    [{ when: { b: "filled" } }, 'warning: This check has no effect without "rules" or "warn".'],
    [{ key: { with: ["b"] }, rules: "max:5" }, 'warning: "key" has no effect without the rule "unique".'],
    [
      { when: { colour: "filled" }, rules: "integer" },
      'warning: There is no field named "colour". Did you mean "color"?',
    ],
  ])("%j is a fault, and faults no cell", (check, message) => {
    const read = readRules({ flavor, fields: [{ name: "a", checks: [check] }, { name: "color" }] });
    expect(messagesOf(read)).toEqual([message]);
    expect(summaryOf("a,b\nq,q\n", undefined, read)).toEqual([]);
  });
});

describe("across rows", () => {
  const rules = {
    flavor,
    groupBy: "order",
    fields: [
      { name: "order", rules: "consecutive|max_repeats:3" },
      { name: "customer", rules: "same_in_group" },
      { name: "line", checks: [{ rules: "unique", key: { with: ["order"] } }] },
      { name: "of", references: ["line"], rules: "exists_above" },
      { name: "qty", rules: "integer|lte:of.qty" },
    ],
  };
  const text = "order,customer,line,of,qty\nA,Ann,1,,5\nA,Bo,1,,5\nB,Cy,2,9,7\nA,,3,1,6\nA,Ann,4,1,5\n";

  test("each problem names and links the other row", () => {
    const found = [...allDiagnoses(documentOf(text, rules))].map(({ row, relatedRow, message }) => [
      row,
      relatedRow,
      message,
    ]);
    expect(found).toEqual([
      [3, 2, 'customer is "Bo", but row 2, the first of its group, has "Ann".'],
      [3, 2, 'line and order together must be unique, but "1", "A" is already in row 2.'],
      [4, undefined, 'of names "9", which no row above has.'],
      [5, 2, 'order "A" starts in row 2, and other rows stand between.'],
      [5, 2, 'qty must be at most of\'s qty ("5"), not "6". See row 2.'],
      [6, 5, 'order may be the same in 3 rows at most, and "A" reached that in row 5.'],
    ]);
  });

  test("a skipped row starts no group", () => {
    expect(summaryOf("order,customer\nA,Ann\nA,Bo\n", { ...rules, skipRows: [2] })).toEqual([]);
  });

  test("a safe fix that would change a group's key is not taken", () => {
    const fields = [
      { name: "order", rules: "decimal:2" },
      { name: "customer", rules: "same_in_group" },
    ];
    expect(fixSafely("order,customer\n1.5,Ann\n", { flavor, groupBy: "order", fields })).toBe(
      "order,customer\n1.5,Ann\n",
    );
  });

  test("rules tell whether they read other rows", () => {
    expect(readsOtherRows(rulesOf(rules))).toBe(true);
    expect(readsOtherRows(rulesOf(withField({ checks: [{ warn: "unique" }] })))).toBe(true);
    expect(readsOtherRows(rulesOf(withField({ rules: "integer" })))).toBe(false);
  });
});

describe("a field that repeats", () => {
  test("takes each matching column, and its number binds its siblings", () => {
    const fields = [{ name: "Phone {n}", repeats: true, required: true, rules: "digits:3|different:Fax {n}" }];
    expect(messages("Phone 1,Fax 1,phone_2,Fax 2,Phone x\n123,456,456,456,q\n", { flavor, fields })).toEqual([
      'error: phone_2 must differ from Fax 2, but both are "456".',
    ]);
    expect(summaryOf("Fax 1,b\n1,2\n", { flavor, fields })).toEqual(["-:- missing-column"]);
  });

  test("is the only kind in whose names braces are placeholders", () => {
    expect(summaryOf("Phone 1,Phone {n}\nq,q\n", withField({ name: "Phone {n}", rules: "integer" }))).toEqual([
      "2:2 integer",
    ]);
  });
});

test.each([
  ["money", "EUR 15.00", ["15.00 EUR"]],
  ["money", "€15", ["15 EUR"]],
  ["money", "$15", []],
  ["iso8601", "2026-02-24 11:07", ["2026-02-24T11:07"]],
  ["gtin", "4006381333932", []],
])("%s fails %j, and suggests %j", (rules, cell, suggestions) => {
  expect(problemsOf(`a\n${cell}\n`, withField({ rules }))).toMatchObject([{ code: rules, suggestions }]);
});
