/** Checks the arguments of public functions, so that a wrong one throws a `CsvError` that says what was expected. */
import { CsvError } from "../core/errors";
import { didYouMean } from "../core/rules/json/fault";
import { quoteValue } from "../core/text/wording";

/** What a value must be: one of these types, or one of these values. */
export type Expected = readonly (
  "a string" | "a number" | "a boolean" | "a function" | "an object" | "a list" | "a signal" | Exactly
)[];

interface Exactly {
  readonly is: string | null;
}

export function expectOneOf(...values: readonly (string | null)[]): Expected {
  return values.map((is) => ({ is }));
}

/** Callers in plain JavaScript have no compiler to tell them, and a mistyped option would silently do nothing. */
export function checkOptions<Options extends object>(
  what: string,
  options: Options,
  expected: Readonly<Record<keyof NoInfer<Options>, Expected>>,
): void {
  checkValue(`The ${what}s`, options, ["an object"]);
  for (const [key, value] of Object.entries(options)) {
    if (!Object.hasOwn(expected, key)) {
      throw new CsvError(`Unknown ${what} ${quoteValue(key)}.${didYouMean(key, Object.keys(expected))}`);
    }
    if (value !== undefined) checkValue(`The ${what} "${key}"`, value, expected[key as keyof Options]);
  }
}

export function checkValue(subject: string, value: unknown, expected: Expected): void {
  const kind = describeArgument(value);
  if (expected.includes("a signal") && isSignal(value)) return;
  if (expected.some((one) => (typeof one === "string" ? one === kind : one.is === value))) return;
  const wanted = expected.map((one) => (typeof one === "string" ? one : JSON.stringify(one.is))).join(" or ");
  throw new CsvError(`${subject} must be ${wanted}, not ${typeof value === "string" ? quoteValue(value) : kind}.`);
}

/** Not by `instanceof`, which a signal from another realm would fail. */
function isSignal(value: unknown): boolean {
  return typeof (value as Partial<AbortSignal> | null | undefined)?.throwIfAborted === "function";
}

export function checkCount(subject: string, value: number, least: number): void {
  if (Number.isInteger(value) && value >= least) return;
  const given = typeof value === "number" ? value : describeArgument(value);
  throw new CsvError(`${subject} must be a whole number from ${least}, not ${given}.`);
}

export function describeArgument(value: unknown): string {
  if (value === null || value === undefined) return String(value);
  if (Array.isArray(value)) return "a list";
  if (value instanceof Promise) return "a promise";
  return typeof value === "object" ? "an object" : `a ${typeof value}`;
}
