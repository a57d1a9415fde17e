/** The options of `readCsv`, their check, and the types that give each name of a record its value's type. */
import { checkOptions, expectOneOf } from "./arguments";
import type { FlavorInput } from "./flavor";
import type { RulesInput } from "./rules";

/** All but `exact` keep only letters, digits and `_`: `Phone Number` gives PhoneNumber, phonenumber or phoneNumber. */
export type HeaderNames = "exact" | "clean" | "lower" | "camel";

/** Columns that are read together as one object, or as what `build` makes of that object. */
export type Group = readonly string[] | BuiltGroup;

export interface BuiltGroup {
  readonly columns: readonly string[];
  readonly build: (values: Record<string, unknown>) => unknown;
}

export type Transforms = Readonly<Record<string, (text: string) => unknown>>;
export type Groups = Readonly<Record<string, Group>>;
export type Aliases = Readonly<Record<string, string>>;

export interface ReadOptions<
  T extends Transforms = Transforms,
  G extends Groups = Groups,
  A extends Aliases = Aliases,
> {
  /** What it leaves out comes from the rules, or is sniffed. */
  readonly flavor?: FlavorInput | undefined;
  readonly rules?: RulesInput | undefined;
  /** The sheet to read, if the source is an Excel workbook. By default the first. */
  readonly sheet?: string | undefined;
  /** Throw a `ProblemError` at the first error in the data. */
  readonly stopAtError?: boolean | undefined;
  /** Also report values that are unlike their column, as the editor does. */
  readonly suspects?: boolean | undefined;
  /** Also report the suspects that are less certain. It turns `suspects` on. */
  readonly thorough?: boolean | undefined;
  /** Leave out `empty` lines, or all `blank` rows: those of nothing but delimiters and spaces too. */
  readonly skip?: "empty" | "blank" | undefined;
  readonly headerNames?: HeaderNames | undefined;
  readonly requiredHeaders?: readonly string[] | undefined;
  /** A second name for a column: `{ alias: name }`. */
  readonly aliases?: A | undefined;
  /** By column name. Each runs whenever its column is read. */
  readonly transforms?: (T & Transforms) | undefined;
  /** New columns of text, such as `{ name: "{first} {last}" }`. */
  readonly templates?: Readonly<Record<string, string>> | undefined;
  readonly groups?: (G & Groups) | undefined;
  readonly signal?: AbortSignal | undefined;
}

type Transformed<T extends Transforms> = { [Name in keyof T]: ReturnType<T[Name]> };

/** The values that are not plain text, by name. */
export type ValuesOf<T extends Transforms, G extends Groups> = Transformed<T> & {
  [Name in keyof G]: G[Name] extends { build(values: never): infer Built } ? Built : Record<string, unknown>;
};

export type AliasedValuesOf<T extends Transforms, A extends Aliases> = {
  [Name in keyof A]: A[Name] extends keyof T ? Transformed<T>[A[Name]] : string;
};

export function checkReadOptions(options: ReadOptions): void {
  checkOptions("option", options, {
    flavor: ["a string", "an object"],
    rules: ["a string", "an object"],
    sheet: ["a string"],
    stopAtError: ["a boolean"],
    suspects: ["a boolean"],
    thorough: ["a boolean"],
    skip: expectOneOf("empty", "blank"),
    headerNames: expectOneOf("exact", "clean", "lower", "camel"),
    requiredHeaders: ["a list"],
    aliases: ["an object"],
    transforms: ["an object"],
    templates: ["an object"],
    groups: ["an object"],
    signal: ["a signal"],
  });
}
