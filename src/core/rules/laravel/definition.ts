/** What it takes to define a rule for rule strings, and the helpers that read its parameters. */
import type { ValueType } from "../../columns/value-type";
import { CsvError } from "../../errors";
import { IGNORES_DIGITS } from "../../text/blind-spots";
import { trimEdges } from "../../text/characters";
import { quoteValue } from "../../text/wording";
import { type NumberNotation, readNumber } from "../../values/number";
import { type Check, type CheckMaker, formatList, typeCheck } from "../checks/check";
import type { TableLink } from "../checks/value-set";
import type { JsonLocation } from "../json/json-location";
import type { ColumnContext, RowValues } from "../model";

/** One rule as it is written, such as `between:1,5`. */
export interface RuleCall {
  readonly name: string;
  readonly params: readonly string[];
  readonly location: JsonLocation;
}

export interface FieldSetting {
  readonly fieldName: string;
  /** Whether cells are checked without their outer spaces. */
  readonly trim: boolean;
  readonly links: TableLink[];
  /** Rules of the field that are written elsewhere, as `integer` in `rules` is to `max:9` in `warn`. */
  readonly alongside?: readonly RuleCall[];
}

export interface RuleSetting extends FieldSetting {
  readonly location: JsonLocation;
  /** All of the field's rules, this one too. */
  readonly calls: readonly RuleCall[];
}

export interface RuleDefinition {
  /** Shown in completion and hover. */
  readonly summary: string;
  /** Names the parameters, and so counts them: `a,b` is two, `a,b?` one or two, and `a,...` one or more. */
  readonly params?: string | undefined;
  /** All that follows the colon is one parameter, commas and all. */
  readonly takesRest?: boolean;
  /** Also runs on a blank cell. */
  readonly implicit?: boolean;
  /** Reads the parameters, and throws a `CsvError` if they make no sense. A rule that is only a marker has none. */
  readonly prepare?: (params: readonly string[], setting: RuleSetting) => CheckMaker;
  /** For a rule that names the type of the values. See `typeRule`. */
  readonly type?: (params: readonly string[], notation: NumberNotation) => ValueType;
  /** For a rule that turns off those after it, in the rows where this holds. */
  readonly excludes?: Condition;
  /**
   * For a marker that the checker enforces in every row: what stands for it where some rows are excluded. It goes by
   * another name, so that the field does not count as marked.
   */
  readonly afterExclusion?: RuleDefinition & { readonly name: string };
}

/** The "if" of a rule such as `required_if`. */
export interface Condition {
  /** Ends the rule's summary: " when …". */
  readonly words: string;
  readonly params?: string;
  readonly prepare: (params: readonly string[], setting: RuleSetting) => (column: ColumnContext) => RowCondition;
}

export interface RowCondition {
  readonly holds: (row: RowValues) => boolean;
  /** Ends a message: ` when Status is "active"`. */
  readonly reason: (row: RowValues) => string;
}

export type RuleFamily = Readonly<Record<string, RuleDefinition>>;

/** A rule that declares its column's type, and passes what that type accepts. `wanted` completes "must be …". */
export function typeRule(
  type: (params: readonly string[], notation: NumberNotation) => ValueType,
  wanted: (params: readonly string[], value: string, notation: NumberNotation) => string,
): Pick<RuleDefinition, "type" | "prepare"> {
  return {
    type,
    prepare(params) {
      // Faulty parameters must throw now, while the rules are being read.
      type(params, { decimal: "." });
      return (column) => {
        const own = type(params, column);
        const blindSpots = own.kind === "integer" || own.kind === "number" ? IGNORES_DIGITS : undefined;
        return { ...typeCheck(own, column, (value) => wanted(params, value, column)), blindSpots };
      };
    },
  };
}

/** A comma and the parameter after it, which is written as a CSV cell. */
const PARAM = /,(?:"([^"]*(?:""[^"]*)*)"(?=,|$)|([^,]*))/g;

export function splitAtCommas(written: string): string[] {
  return Array.from(`,${written}`.matchAll(PARAM), ([, quoted, bare = ""]) => quoted?.replaceAll('""', '"') ?? bare);
}

/** Those of the parameters that are among `known`. Any other gets a warning, and the rule applies without it. */
export function optionParams(params: readonly string[], known: readonly string[], { location }: RuleSetting): string[] {
  const options = params.map((param) => param.trim().toLowerCase());
  for (const option of options.filter((option) => !known.includes(option)))
    location.warn(`${quoteValue(option)} is not supported, so it has no effect. This rule takes ${formatList(known)}.`);
  return options.filter((option) => known.includes(option));
}

/** A limit in a rule. It is written with a point whatever the file's decimal mark, as commas separate parameters. */
export function numberParam(param = ""): number {
  const number = readNumber(param, 0, param.length, ".");
  if (Number.isNaN(number)) throw new CsvError(`This rule needs a number, not ${quoteValue(param)}.`);
  return number;
}

/** The first two parameters as limits. With only one, it is both. */
export function rangeParams([first, second = first]: readonly string[]): [low: number, high: number] {
  const [low, high] = [numberParam(first), numberParam(second)];
  if (low > high) throw new CsvError(`No value can pass this rule, since ${low} is more than ${high}.`);
  return [low, high];
}

/** Values for a cell to equal. `in:S, M` is a common slip, since the space is part of the value. */
export function valueParams(values: readonly string[], { trim, location }: RuleSetting): readonly string[] {
  const padded = trim ? values.find((value) => value !== trimEdges(value)) : undefined;
  if (padded !== undefined)
    location.warn(`No cell can be ${quoteValue(padded)}, since cells are judged without their outer spaces.`);
  return values;
}

/** Compares with another column. If the file has none of that name, every cell fails. */
export function againstColumn(name: string, compare: (other: number, column: ColumnContext) => Check): CheckMaker {
  return (column) => {
    const other = column.indexOf(name);
    if (other >= 0) return compare(other, column);
    const message = `${column.label} cannot be compared with ${quoteValue(name)}: the file has no such column.`;
    return { passes: () => false, explain: () => ({ message }) };
  };
}
