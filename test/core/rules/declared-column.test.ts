import { expect, test } from "vitest";
import { valueIn } from "../../../src/core/columns/value-type";
import { declaredColumn } from "../../../src/core/rules/declared-column";
import { readRules } from "../../../src/core/rules/read-rules";

const columnOf = (field, decimal = ".", more = {}) =>
  declaredColumn(readRules({ fields: [{ name: "a", ...field }], ...more }).rules.fields[0], 0, { decimal });
const inSchema = (field) => columnOf(field, ".", { missingValues: ["", "NA"] });

test.each(
  [
    [columnOf({ rules: "numeric" }, ","), "number", ["-1", "2,5", "10"]],
    [columnOf({ rules: "numeric|decimal:2" }), "number", ["9.50", "10.00"]],
    [columnOf({ rules: "numeric|integer" }), "integer", ["2", "9007199254740992", "9007199254740993"]],
    [columnOf({ rules: "boolean" }), "boolean", ["0", "1"]],
    [columnOf({ rules: "date" }), "date", ["2024-01-02", "2024-01-02 08:30:00"]],
    [columnOf({ rules: 'date|date_format:"j M, Y"' }), "date", ["2 Jan, 2024", "1 Feb, 2024"]],
    [columnOf({ type: "param" }), "list", ["a", "a;b2", "a;b10", "b"]],
    [inSchema({ type: "string" }), "text", ["a2", "a10", "B"]],
    [inSchema({ type: "date", format: "%d/%m/%Y" }), "date", ["02/01/2024", "01/02/2024"]],
    [inSchema({ type: "datetime" }), "date", ["2024-01-02T09:00:00", "2024-01-02T10:00:00"]],
    [inSchema({ type: "time" }), "date", ["09:00:00", "10:00:00"]],
    [inSchema({ type: "year" }), "integer", ["-0044", "0800", "2024"]],
    [inSchema({ type: "duration" }), "number", ["-PT5S", "PT9S", "PT10S"]],
    [inSchema({ type: "integer", groupChar: "," }), "integer", ["2", "1,200", "12,345,678,901,234,567,890"]],
    [inSchema({ type: "number", groupChar: ".", decimalChar: "," }), "number", ["-1.000", "2,5", "1.200,1234"]],
    [inSchema({ type: "number" }), "number", ["1", "2", "NaN"]],
    [inSchema({ type: "boolean", trueValues: ["ja"], falseValues: ["nein"] }), "boolean", ["nein", "ja"]],
    [inSchema({ type: "list", itemType: "integer" }), "list", ["2,3", "2,10", "10"]],
  ].map(([column, kind, texts]) => [texts, kind, column]),
)("%j are of the kind %s, sort in that order, and are written as they were read", (texts, kind, column) => {
  const { type } = column;
  const values = texts.toReversed().map((text) => valueIn(column, text));
  expect(values.toSorted((a, b) => type.compare(a, b)).map((value) => type.format(value))).toEqual(texts);
  expect([type.kind, column.source]).toEqual([kind, "declared"]);
});

test("rules that name no type, or no order of day and month, leave the column to be guessed", () => {
  const columns = [columnOf({ rules: "required|max:5" }), inSchema({}), inSchema({ type: "date", format: "any" })];
  expect(columns).toEqual([undefined, undefined, undefined]);
});

test("a schema's missing values have no value", () => {
  expect(["NA", "", "na"].map((text) => valueIn(inSchema({ type: "string" }), text))).toEqual([
    undefined,
    undefined,
    "na",
  ]);
});

test.each([
  [{ type: "number", decimalChar: "," }, "19.99", [{ value: "19,99", safe: true }]],
  [{ type: "number", decimalChar: "·" }, "19.99", [{ value: "19·99", safe: true }]],
  [{ type: "number", groupChar: "." }, "1.5 kg", []],
  [{ type: "integer", decimalChar: "," }, "12,00", [{ value: "12", safe: true }]],
  [{ type: "boolean" }, "Yes", [{ value: "true", safe: false }]],
  [{ type: "datetime" }, "2024-01-05 10:30 +02:00", [{ value: "2024-01-05T10:30:00+02:00", safe: true }]],
  [{ type: "date", format: "%d/%m/%Y" }, "2/19/2024", [{ value: "19/02/2024", safe: false, ambiguous: true }]],
])("a field %j repairs %j in its own notation", (field, text, expected) => {
  expect(inSchema(field).type.repairs(text)).toEqual(expected);
});
