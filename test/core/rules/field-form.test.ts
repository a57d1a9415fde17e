import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { keysFor, readForm } from "../../../src/core/rules-edits/field-form";
import { CHECKS, usedParts } from "../../../src/core/rules-edits/form-model";
import { readRules } from "../../../src/core/rules/read-rules";
import { fuzz } from "../../support/fuzz";

const read = (keys) => readForm({ name: "c", ...keys });
const written = (keys, changes) => keysFor({ name: "c", ...keys }, { ...read(keys).form, ...changes });

describe("a field is shown", () => {
  test.each([
    [{ rules: "required|int|between:1,5" }, { type: "integer", required: true, min: "1", max: "5" }],
    [{ rules: "size:4" }, { type: "text", minLength: "4", maxLength: "4", min: "" }],
    [
      { rules: "numeric|decimal:0,2", warn: "min:1" },
      { type: "number", places: "0-2", min: "1", warnings: ["range"] },
    ],
    [{ rules: "date_format:D, j M|after_or_equal:today" }, { type: "date", dateFormat: "D, j M", min: "today" }],
    [{ rules: "regex:/^a|b$/" }, { pattern: "^a|b$" }],
    [{ rules: "regex:/a/i" }, { pattern: "/a/i" }],
    [{ warn: ['in:S,"L, tall"'] }, { values: "listed", listed: ["S", "L, tall"], warnings: ["values"] }],
    [{ type: "param" }, { values: "any", delimiters: "; ," }],
    [
      { type: "param", params: "c.csv", delimiters: [" ", "|"], unknown: "warning" },
      { values: "dictionary", dictionaryFile: "c.csv", delimiters: "space |", warnings: ["values"] },
    ],
  ])("%j", (keys, form) => {
    expect(read(keys)).toMatchObject({ form, others: [] });
    expect(written(keys, {})).toEqual({});
  });

  test("with the rules that the form has no place for", () => {
    const keys = { rules: "bail|max:9|regex:#a#|gt:cost|mystery", warn: "max:5" };
    expect(read(keys).others).toEqual(["bail", "regex:#a#", "gt:cost", "mystery", "max:5"]);
  });
});

describe("only what changed is written", () => {
  test.each([
    [{}, { type: "number", min: "0", max: "9,5", unique: true }, { rules: "numeric|unique|min:0|max:9.5" }],
    [{}, { required: true, default: "n/a" }, { required: true, default: "n/a" }],
    [{ required: true }, { warnings: ["required"] }, { required: undefined, warn: "required" }],
    [{ warn: "required" }, { warnings: [] }, { required: true, warn: undefined }],
    [{ rules: "required|alpha" }, { required: false }, { rules: "alpha" }],
    [{ rules: "bail|int|between:1,5|gt:cost" }, { max: "7" }, { rules: "bail|int|min:1|max:7|gt:cost" }],
    [{ rules: "int|between:1,5" }, { warnings: ["range"] }, { rules: "int", warn: "between:1,5" }],
    [{ rules: ["alpha", "max:5"] }, { maxLength: "" }, { rules: ["alpha"] }],
    // The same rule would now limit the value, which nobody asked for.
    [{ rules: "max:5" }, { type: "integer" }, { rules: "integer" }],
    [{ rules: "numeric|min:5" }, { type: "text" }, { rules: undefined }],
    [{}, { pattern: "a/b|c" }, { rules: "regex:/a\\/b|c/" }],
    [{}, { values: "listed", listed: ["a|b", 'c,"d"'] }, { rules: ['in:a|b,"c,""d"""'] }],
    [{ suspects: true }, { values: "dictionary" }, { type: "param", delimiters: [], params: [], suspects: undefined }],
    [{}, { delimiters: "; newline" }, { type: "param", delimiters: [";", "\n"] }],
    [{ type: "param", params: ["a"] }, { warnings: ["values"] }, { unknown: "warning" }],
    [{ type: "param", params: ["a"] }, { dictionaryFile: "c.csv" }, { params: "c.csv" }],
  ])("%j with %j", (keys, changes, wanted) => expect(written(keys, changes)).toStrictEqual(wanted));

  test.each([
    [{ type: "integer", min: "5", max: "1" }, "No value can have this range, since 5 is more than 1."],
    [{ type: "number", max: "1,000" }, 'A limit of the range must be a plain number, such as 1200.5, not "1,000".'],
    [{ maxLength: "2.5" }, 'A limit of the length must be a count of characters, not "2.5".'],
    [{ type: "number", places: "two" }, "Decimal places are a count such as 2, or a range such as 0-2."],
  ])("%j is refused", (changes, message) => expect(() => written({}, changes)).toThrow(message));
});

test("any form reads back as it was written, from sound rules that keep the others", () => {
  const of = fc.constantFrom;
  const forms = fc.record({
    type: of("text", "integer", "number", "date", "boolean", "email", "url", "uuid"),
    places: of("", "2", "0-2"),
    dateFormat: of("", "d/m/Y", "D, j M Y"),
    required: fc.boolean(),
    unique: fc.boolean(),
    min: of("", "1"),
    max: of("", "9"),
    minLength: of("", "1"),
    maxLength: of("", "9"),
    pattern: of("", "^a|b$", "/x/i", "a\\/|b"),
    values: of("any", "listed", "dictionary"),
    listed: fc.subarray(["S", "a|b", 'L, "tall"'], { minLength: 1 }),
    dictionaryFile: of(""),
    delimiters: of("", "; ,", "space"),
    default: of("", "0"),
    suspects: fc.boolean(),
    warnings: fc.subarray([...CHECKS]),
  });
  fuzz(fc.array(forms, { minLength: 1, maxLength: 3 }), (steps) => {
    let entry = { name: "c", rules: "bail|ends_with:x", warn: ["alpha"] };
    for (const form of steps) {
      entry = JSON.parse(JSON.stringify({ ...entry, ...keysFor(entry, form) }));
      expect(readRules({ fields: [entry], trim: true }).faults).toEqual([]);
      expect(usedParts(readForm(entry).form)).toEqual(usedParts(form));
      expect(readForm(entry).others).toEqual(["bail", "ends_with:x", "alpha"]);
    }
  });
});
