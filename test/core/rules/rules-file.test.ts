import { readFileSync } from "node:fs";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { MAX_RULES_LENGTH } from "../../../src/core/limits";
import { describeFault } from "../../../src/core/rules/json/fault";
import { NO_RULES } from "../../../src/core/rules/model";
import { readRules } from "../../../src/core/rules/read-rules";
import { problemsOf } from "../../support/documents";
import { fuzz } from "../../support/fuzz";
import { messagesOf } from "../../support/memory-host";
import { fixturePath } from "../../support/shared";

const field = (rest) => `{ "fields": [{ "name": "a", ${rest} }] }`;
const param = (rest) => field(`"type": "param", ${rest}`);

test.each([
  // The text, what is underlined, and the fault.
  ['{ "feilds": [] }', '"feilds"', 'error: Unknown key "feilds". Did you mean "fields"?'],
  ['{ "owner": "sales" }', '"owner"', 'warning: Unknown key "owner". It has no effect.'],
  ['{ "files": ["*a*a*a*a*a*a*"] }', '"*a*a*a*a*a*a*"', "error: This glob is too long, or has more than 6 wildcards."],
  ['{ "trim": "no" }', '"no"', 'error: "trim" must be true or false, not "no".'],
  ['{ "fields": {} }', '"fields"', 'error: "fields" must be a list.'],
  ['{ "skipRows": [0] }', "0", "error: This item must be a row number from 1 or an object, not 0."],
  ['{ "flavor": { "decimal": ";" } }', '";"', 'error: "decimal" must be "." or ",", not ";".'],
  ['{ "flavor": { "delimiter": "ab" } }', '"ab"', "error: The delimiter must be one character"],
  ['{ "flavor": { "encoding": "klingon" } }', '"klingon"', "klingon"],
  ['{ "fields": [{ "title": "A" }] }', "{", 'error: The key "name" is missing here.'],
  ['{ "fields": [{ "name": "a" }, { "name": "a" }] }', '"a"', 'error: There is already a field named "a".'],
  [
    '{ "fieldsOrder": ["skus"], "fields": [{ "name": "sku" }] }',
    '"skus"',
    'warning: There is no field named "skus". Did you mean "sku"?',
  ],
  [
    field('"display": "lnik"'),
    '"lnik"',
    'error: "display" must be "link", "image" or "text", not "lnik". Did you mean "link"?',
  ],
  [field('"rules": "in:intger|intger|max:3"'), "intger", 'error: Unknown rule "intger". Did you mean "integer"?'],
  [field('"rules": ["required", "min:x"]'), '"min:x"', "error: This rule needs a number"],
  [field('"rules": "\\u006eope"'), '"\\u006eope"', 'error: Unknown rule "nope".'],
  [
    field('"rules": "exists:b.csv"'),
    "exists:b.csv",
    'error: "b.csv" cannot be read, since these rules were not loaded',
  ],
  [field('"params": ["Red"]'), '"params"', 'warning: "params" has no effect unless the field has "type": "param".'],
  [param('"params": "colors.json"'), '"colors.json"', 'error: "colors.json" cannot be read'],
  [
    param('"params": [{ "id": 1, "value": "A" }, { "id": "1", "value": "B" }]'),
    "{",
    'warning: "B" has the same id as this.',
  ],
  [param('"params": ["A"], "missings": { "x": 9 }'), "9", 'warning: The dictionary has no entry with the id "9".'],
  [param('"missings": { "x": true }'), "true", 'error: "x" must be an object, a number or a string.'],
  [param('"missings": { "x": { "ignore": true, "remove": true } }'), '"x"', 'Only "ignore" counts here.'],
  ["[]", "[", "error: The content must be an object."],
  ['{ "trim": true "fields": 3 }', '"fields"', "error: Not valid JSON: a comma is missing before this."],
  ['{ "trim": 1e }', "1e", "error: Not valid JSON: this cannot be read."],
  ["\uFEFF{ 'trim': true }", "'trim'", "error: Not valid JSON: text must stand in double quotes."],
])("%s", (text, underlined, message) => {
  const read = readRules(text);
  expect(messagesOf(read)).toEqual([expect.stringContaining(message)]);
  expect(text.slice(read.faults[0].start, read.faults[0].end)).toBe(underlined);
});

test("a fault is placed by line in a text, and by path in an object", () => {
  const [inText] = readRules('{\r\n  "fields": [\r\n    { "name": "a", "rules": "in:a|nope" }]}').faults;
  expect(inText).toMatchObject({ from: { line: 3, character: 35 }, to: { line: 3, character: 39 } });
  expect(describeFault({ ...inText, file: "x\u001B.json" })).toBe('x<U+001B>.json:3:35: Unknown rule "nope".');
  const described = [{ fields: [{ name: "a", rules: "nope" }] }, 7].map((content) =>
    describeFault(readRules(content).faults[0]),
  );
  expect(described).toEqual(['fields[0].rules: Unknown rule "nope".', "The content must be an object, not 7."]);
});

test.each(["", "// nothing yet", "{}", {}])("%j is no rules", (content) => {
  expect(readRules(content)).toEqual({ rules: NO_RULES, faults: [] });
});

test("what is sound is kept", () => {
  const { rules, faults } = readRules({
    flavor: { delimiter: "ab", header: false },
    fieldsOrder: [5, "b"],
    fields: [null, { name: "b", required: "yes", rules: "nope|integer", type: "param", params: [[], "1"] }],
  });
  expect(faults).toHaveLength(6);
  expect(rules).toMatchObject({ flavor: { header: false }, fieldsOrder: [null, "b"], fields: [{ required: false }] });
  expect(problemsOf("1,1\n2,x\n", undefined, { rules }).map(({ code }) => code)).toEqual(["integer", "unknown-value"]);
});

test("rules survive a missing comma", () => {
  expect(readRules('{ "fields": [{ "name": "a" } { "name": "b" }] }').rules.fields).toHaveLength(2);
});

test("a token may be named like a member of Object", () => {
  const text = `// With a comment.\n${param('"missings": { "__proto__": -1, "constructor": {} }')}`;
  for (const content of [text, text.split("\n")[1]]) {
    const { missings } = readRules(content).rules.fields[0].list;
    expect([...missings]).toEqual([
      ["__proto__", { kind: "ignore" }],
      ["constructor", { kind: "undecided" }],
    ]);
  }
});

describe("a limit is named", () => {
  const cyclic = { fields: [] };
  cyclic.fields.push(cyclic);

  test.each([
    ["plain JSON", "[".repeat(200_000) + "]".repeat(200_000)],
    ["unclosed JSON", "// deep\n" + '{"a":['.repeat(200_000)],
    ["a cycle", cyclic],
  ])("for nesting in %s", (_, content) => {
    expect(messagesOf(readRules(content))).toEqual([
      "error: This is nested more than 64 levels deep, the limit for rules.",
    ]);
  });

  test("but 64 levels are read", () => {
    const nested = `{ "note": ${"[".repeat(63)}${"]".repeat(63)} }`;
    for (const text of [nested, `${nested} // deep`])
      expect(readRules(text).faults).toMatchObject([{ severity: "warning" }]);
  });

  test("for length", () => {
    expect(messagesOf(readRules(" ".repeat(MAX_RULES_LENGTH + 1)))).toEqual([
      "error: This is longer than 32 MB, the limit for rules.",
    ]);
  });

  test("and warnings never crowd out an error", () => {
    const { faults } = readRules({ fieldsOrder: Array(500).fill("x"), fields: [{ name: "a", rules: "nope" }] });
    expect([faults.length, faults.at(-1).severity]).toEqual([101, "error"]);
  });
});

describe("nothing throws", () => {
  const check = (content) => {
    const { rules, faults } = readRules(content);
    for (const { start, end } of faults) expect(0 <= start && start <= end && end <= (content?.length ?? 0)).toBe(true);
    problemsOf("a,sku,b\n1,x;y,\n1,{},2024-01-01\n", undefined, { rules });
  };

  test("on a damaged rules file", () => {
    const sound = readFileSync(fixturePath("rules/version-1/every-key.csvrules.json"), "utf8");
    const damage = fc.tuple(
      fc.nat(sound.length),
      fc.nat(12),
      fc.constantFrom(...'{}[]",:\\/*0', "", "null", "[[", "/*"),
    );
    fuzz(fc.array(damage, { maxLength: 4 }), (cuts) => {
      check(cuts.reduce((text, [at, length, put]) => text.slice(0, at) + put + text.slice(at + length), sound));
    });
  });

  test("on known keys with any values", () => {
    const keys = `name type format rules params missings delimiters constraints enum minimum pattern minLength unique
      categories itemType missingValues value id fields reference decimalChar bareNumber delimiter`.split(/\s+/);
    const words = "a sku b param list date number integer object geopoint any %Y%j , [ min:1".split(" ");
    const { value, object } = fc.letrec((tie) => ({
      value: fc.oneof(
        { maxDepth: 3 },
        fc.constantFrom(...words, "", 0, -1, 1.5, true, false, null),
        fc.array(tie("value"), { maxLength: 3 }),
        tie("object"),
      ),
      object: fc.dictionary(fc.constantFrom(...keys), tie("value"), { maxKeys: 4 }),
    }));
    const fields = fc
      .tuple(fc.constantFrom("a", "sku", "b"), fc.constantFrom(...words), object)
      .map(([name, type, rest]) => ({ name, type, ...rest }));
    const others = fc.dictionary(
      fc.constantFrom("flavor", "skipRows", "fieldsOrder", "primaryKey", "uniqueKeys", "foreignKeys", "fieldsMatch"),
      value,
      { maxKeys: 2 },
    );
    fuzz(fc.tuple(fc.array(fields, { maxLength: 3 }), others, object), ([list, rest, dialect]) => {
      check(JSON.stringify({ fields: list, ...rest }));
      check({ schema: { fields: list, ...rest }, dialect });
    });
  });
});
