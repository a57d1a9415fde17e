/** A Table Schema field's constraints, as rules. They compare parsed values, so `01` equals `1` in an integer field. */
import { type Value, valueKey } from "../../columns/value-type";
import { CsvError } from "../../errors";
import { counted, makeVisible, quoteValue } from "../../text/wording";
import { type CheckMaker, formatList, mustBe, ruleOf, uniqueCheck } from "../checks/check";
import { compilePattern } from "../checks/pattern";
import { oneOfCheck } from "../checks/value-set";
import type { JsonLocation } from "../json/json-location";
import type { ValidParts } from "../json/valid-parts";
import type { Rule } from "../model";
import { cellKey, type FieldType, isOrdered, parseWhole } from "./field-type";
import type { Constraints } from "./schema";
import { TEXT } from "./types";

/** Takes the result of comparing a value with the limit. */
type Order = (order: number) => boolean;

const BOUNDS = [
  ["minimum", "at least", (order) => order >= 0],
  ["maximum", "at most", (order) => order <= 0],
  ["exclusiveMinimum", "more than", (order) => order > 0],
  ["exclusiveMaximum", "less than", (order) => order < 0],
] as const satisfies [keyof Constraints, string, Order][];

/** A rule for each constraint but `required`. Its code is the constraint's name. */
export function constraintRules(constraints: ValidParts<Constraints>, type: FieldType, location: JsonLocation): Rule[] {
  const rule = <Stated>(
    name: keyof Constraints,
    value: Stated | undefined,
    prepare: (value: Stated) => CheckMaker,
  ): Rule[] => {
    const makeCheck = value === undefined ? undefined : location.at(name).tryOrReport(() => prepare(value), "warning");
    return makeCheck ? [ruleOf(name, value === true ? [] : [value].flat().map(written), makeCheck)] : [];
  };
  return [
    ...rule("minLength", constraints.minLength, (limit) =>
      lengthCheck(type, "at least", limit, (length) => length >= limit),
    ),
    ...rule("maxLength", constraints.maxLength, (limit) =>
      lengthCheck(type, "at most", limit, (length) => length <= limit),
    ),
    ...BOUNDS.flatMap(([name, relation, holds]) =>
      rule(name, constraints[name], (limit) => boundCheck(type, relation, limit, holds)),
    ),
    ...rule("pattern", constraints.pattern, patternCheck),
    ...rule("enum", constraints.enum, (values) => enumCheck(type, values)),
    ...rule("unique", constraints.unique ? true : undefined, () => uniqueCheck((value) => cellKey(type, value))),
  ];
}

function written(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value ?? null);
}

/** A constraint's value is a JSON value, or a string that is written as the cells are. */
function constraintValue(type: FieldType, value: unknown): Value {
  if (typeof value === "boolean") return value;
  if (typeof value === "number" && isOrdered(type)) return value;
  const parsed = parseWhole(type, written(value)) ?? type.parseDefaultForm?.(written(value));
  if (parsed !== undefined) return parsed;
  throw new CsvError(`This constraint is not checked, since ${quoteValue(written(value))} is not ${type.wanted}.`);
}

/** A cell of the wrong type passes, since its type already gave an error. */
function valueCheck(type: FieldType, holds: (value: Value) => boolean, wanted: string): CheckMaker {
  return ({ label }) => ({
    passes(text, start, end) {
      const value = type.parse(text, start, end);
      return value === undefined || holds(value);
    },
    explain: (value) => mustBe(label, wanted, value),
  });
}

function boundCheck(type: FieldType, relation: string, stated: string | number, holds: Order): CheckMaker {
  if (!isOrdered(type)) throw new CsvError("This constraint is not checked, since the field's type has no order.");
  const limit = constraintValue(type, stated);
  // NaN sorts last, but is within no bounds.
  const isWithin = (value: Value): boolean => !Number.isNaN(value) && holds(type.compare(value, limit));
  return valueCheck(type, isWithin, `${relation} ${makeVisible(String(stated))}`);
}

function enumCheck(type: FieldType, values: readonly unknown[]): CheckMaker {
  if (type === TEXT) return oneOfCheck(values.map(written));
  const keys = new Set(values.map((value) => valueKey(constraintValue(type, value))));
  return valueCheck(type, (value) => keys.has(valueKey(value)), formatList(values.map(written)));
}

function lengthCheck(type: FieldType, relation: string, limit: number, holds: (length: number) => boolean): CheckMaker {
  const { length } = type;
  if (!length) throw new CsvError("This constraint is not checked, since the field's type has no length.");
  return ({ label }) => ({
    passes: (text, start, end) => holds(length.of(text.slice(start, end))) || !type.accepts(text, start, end),
    explain: (value) => ({
      message: `${label} must have ${relation} ${counted(limit, length.unit)}, but ${quoteValue(value)} has ${length.of(value)}.`,
    }),
  });
}

function patternCheck(source: string): CheckMaker {
  if (/(?<!\\)\[[^[\]]*-\[/.test(source.slice(0, 10_000))) {
    throw new CsvError("This pattern is not checked, since subtracting one class from another is not supported.");
  }
  const pattern = compilePattern(source, "u");
  return ({ label }) => ({
    passes: (text, start, end) => pattern.testExact(text.slice(start, end)),
    explain: (value) => ({ message: `${label} must match ${makeVisible(source)}, but is ${quoteValue(value)}.` }),
  });
}
