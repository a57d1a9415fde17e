/** A Table Schema field's constraints, as rules. They compare parsed values, so `01` equals `1` in an integer field. */
import type { Value } from "../../columns/value-type";
import { CsvError } from "../../errors";
import { counted, makeVisible, quoteValue } from "../../text/wording";
import { compareExactly, EXACT_LENGTH } from "../../values/exact-number";
import { type CheckMaker, formatList, mustBe, ruleOf, uniqueCheck } from "../checks/check";
import { compilePattern } from "../checks/pattern";
import { oneOfCheck } from "../checks/value-set";
import type { JsonLocation } from "../json/json-location";
import type { ValidParts } from "../json/valid-parts";
import type { Rule } from "../model";
import { cellKey, type FieldType, isOrdered, keyOf, numeralIn, parseWhole } from "./field-type";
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
  const rule = <Written>(
    name: keyof Constraints,
    value: Written | undefined,
    prepare: (value: Written) => CheckMaker,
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
      rule(name, constraints[name], (limit) => boundCheck(type, relation, limit, holds, location.at(name))),
    ),
    ...rule("pattern", constraints.pattern, patternCheck),
    ...rule("enum", constraints.enum, (values) => enumCheck(type, values, location.at("enum"))),
    ...rule("unique", constraints.unique ? true : undefined, () => uniqueCheck((value) => cellKey(type, value))),
  ];
}

function written(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value ?? null);
}

/** What a constraint names. A finite number also has its digits, which a double may have lost. */
interface Stated {
  readonly value: Value;
  readonly numeral?: string | undefined;
}

/** A constraint's value is a JSON value, or a string that is written as the cells are. */
function constraintValue(type: FieldType, stated: unknown, location: JsonLocation): Stated {
  if (typeof stated === "boolean") return { value: stated };
  if (typeof stated === "number" && isOrdered(type) && type.kind !== "date")
    return { value: stated, numeral: type.numeralOf && numeralAt(location, stated) };
  const text = written(stated);
  const value = parseWhole(type, text);
  if (value !== undefined) return { value, numeral: numeralIn(type, text, value) };
  const usual = type.parseDefaultForm?.(text);
  if (usual !== undefined)
    return { value: usual, numeral: type.numeralOf && Number.isFinite(Number(usual)) ? text : undefined };
  throw new CsvError(`This constraint is not checked, since ${quoteValue(text)} is not ${type.wanted}.`);
}

/** A JSON number as the descriptor writes it. Only a long one is looked up, since that needs the whole syntax tree. */
function numeralAt({ source, path }: JsonLocation, number: number): string | undefined {
  if (!Number.isFinite(number)) return undefined;
  const node = String(number).length > EXACT_LENGTH ? source.nodeNear(path) : undefined;
  return node?.type === "number" ? source.text.slice(node.offset, node.offset + node.length) : String(number);
}

/** A cell of the wrong type passes, since its type already gave an error. */
function valueCheck(
  type: FieldType,
  holds: (value: Value, text: string, start: number, end: number) => boolean,
  wanted: string,
): CheckMaker {
  return ({ label }) => ({
    passes(text, start, end) {
      const value = type.parse(text, start, end);
      return value === undefined || holds(value, text, start, end);
    },
    explain: (value) => mustBe(label, wanted, value),
  });
}

function boundCheck(
  type: FieldType,
  relation: string,
  stated: string | number,
  holds: Order,
  location: JsonLocation,
): CheckMaker {
  if (!isOrdered(type)) throw new CsvError("This constraint is not checked, since the field's type has no order.");
  const limit = constraintValue(type, stated, location);
  const isWithin = (value: Value, text: string, start: number, end: number): boolean => {
    // NaN sorts last, but is within no bounds.
    if (Number.isNaN(value)) return false;
    if (limit.numeral === undefined || Number(value) !== Number(limit.value))
      return holds(type.compare(value, limit.value));
    return holds(compareExactly(numeralIn(type, text.slice(start, end), value) ?? limit.numeral, limit.numeral));
  };
  const shown = typeof stated === "number" ? (limit.numeral ?? String(stated)) : stated;
  return valueCheck(type, isWithin, `${relation} ${makeVisible(shown)}`);
}

function enumCheck(type: FieldType, values: readonly unknown[], location: JsonLocation): CheckMaker {
  if (type === TEXT) return oneOfCheck(values.map(written));
  const choices = values.map((value, nth) => constraintValue(type, value, location.at(nth)));
  const keys = new Set(choices.map(({ value, numeral }) => keyOf(value, numeral)));
  return valueCheck(
    type,
    (value, text, start, end) => keys.has(keyOf(value, numeralIn(type, text.slice(start, end), value))),
    formatList(values.map(written)),
  );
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
