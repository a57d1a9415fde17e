/**
 * The one rules model. Rules files, Table Schemas and rules given in code all become `Rules`, and the checker knows
 * nothing else. A rule is compiled once for its column, into a test that the row loop runs.
 */
import type { ValueType } from "../columns/value-type";
import type { DescribedFlavor } from "../syntax/flavor";
import type { JoinedHeader } from "../syntax/joined-header";
import type { BlindSpots } from "../text/blind-spots";
import type { Span } from "../text/span";
import type { ListSyntax } from "../values/list";
import type { NumberNotation } from "../values/number";
import type { ColumnConversion, Replacement } from "../values/replacement";
import type { Dictionary, ParamId } from "./dictionary";
import type { NearbyRules } from "./load/recognition";
import type { Bindings } from "./header-pattern";

/** What a file must satisfy, whether it was said in a rules file, in a Table Schema or in code. */
export interface Rules {
  readonly flavor: DescribedFlavor;
  /** Whether rules check a cell without its outer spaces. */
  readonly trim: boolean;
  readonly skipRows: readonly SkippedRow[];
  /** Suspects that the user has looked at and found right. */
  readonly dismissed?: readonly Dismissal[] | undefined;
  /** A field's name per column. Without it, fields are matched to headers. */
  readonly fieldsOrder: readonly (string | null)[] | undefined;
  readonly fields: readonly Field[];
  /** The columns by which a file is known to be one of these. Of each inner list, the file needs one. */
  readonly recognize?: Signature | undefined;
  /** Set only in place of rules, for a file that has none but lies near rules files. */
  readonly nearby?: NearbyRules | undefined;
  /** The column whose value makes rows a group. */
  readonly groupBy?: string | undefined;
  /** Rows may end before the header does: see `layout/short-rows.ts`. */
  readonly shortRows?: boolean | undefined;
  /** A file of more bytes gets a warning. */
  readonly maxBytes?: number | undefined;
  /** Checks of each cell of the header row. */
  readonly headerChecks?: readonly FieldCheck[] | undefined;
  /** Checks of several cells at once, such as a key of two columns. */
  readonly rowRules: readonly RowRule[];
  /** Under a Table Schema a blank row is an error, and no quick-fix writes to the rules. */
  readonly isTableSchema: boolean;
  /** Whether a column without a field is an error. */
  readonly forbidsExtraColumns: boolean;
  /** Whether columns must stand in the order of `fields`. */
  readonly requiresColumnOrder?: boolean | undefined;
  /** Whether a file with a column for none of the fields is an error. */
  readonly requiresSomeColumn?: boolean | undefined;
  /** Set if the header is written on several rows. */
  readonly joinedHeader?: JoinedHeader | undefined;
}

export const NO_RULES: Rules = {
  flavor: {},
  trim: true,
  skipRows: [],
  fieldsOrder: undefined,
  fields: [],
  rowRules: [],
  isTableSchema: false,
  forbidsExtraColumns: false,
};

export type Signature = readonly (readonly string[])[];

export const CLEAN_STEPS = ["trim", "collapse", "lower", "upper", "title", "canonical"] as const;
export type CleanStep = (typeof CLEAN_STEPS)[number];

export interface Dismissal {
  /** A header, or a number from 1. */
  readonly column: string | number;
  /** Without one, the column has no suspects at all. */
  readonly value?: string | undefined;
}

export type SkippedRow = number | { readonly firstCell: string };

export interface Field {
  readonly name: string;
  /** It comes through `extends`, and the rules file itself has no entry for it. */
  readonly inherited?: boolean | undefined;
  /** It is a built-in set's, unchanged. A set knows many columns, of which any one file has few. */
  readonly builtIn?: boolean | undefined;
  readonly title?: string | undefined;
  readonly headers: readonly string[];
  /** It takes every column that matches, and its names may have placeholders. Each column gets a copy of the field. */
  readonly repeats?: boolean | undefined;
  /** In such a copy, what its header has for the placeholders. */
  readonly bindings?: Bindings | undefined;
  /** Set by the `required` key or rule. The checker enforces it, so that rule compiles to no test. */
  readonly required: boolean;
  /** The code to report, once, if the file has no column for the field. */
  readonly whenAbsent?: "missing-column" | "present" | undefined;
  /** Stop at a cell's first failed rule. */
  readonly bail?: boolean | undefined;
  readonly default?: string | undefined;
  readonly display?: "link" | "image" | "text" | undefined;
  /** The column is surveyed for suspect values, like one without a field. */
  readonly suspects?: boolean | undefined;
  /** Texts that count as an empty cell, such as `NA`. */
  readonly emptyValues?: readonly string[] | undefined;
  /** A cell without any text is checked as a value, since the schema's `missingValues` lack it. */
  readonly checksEmptyText?: boolean | undefined;
  /** Set by a Table Schema. In a rules file the type follows from `rules`: ask `declaredType`. */
  readonly valueType?: ValueType | undefined;
  readonly rules: readonly Rule[];
  /** Rules that give warnings, and only to a cell without an error. They declare no type. */
  readonly warn?: readonly Rule[] | undefined;
  /** What a failure of `rules` or `warn` says. */
  readonly message?: string | undefined;
  readonly checks?: readonly FieldCheck[] | undefined;
  /** The ways in which a cell may name another row. */
  readonly references?: readonly Reference[] | undefined;
  readonly compareAs?: Comparison | undefined;
  /** Wins over the `trim` of the rules. */
  readonly trim?: boolean | undefined;
  /** These three say how a cell is read: see `cell-reading.ts`. */
  readonly escapePrefix?: string | undefined;
  readonly anyDecimalMark?: boolean | undefined;
  readonly synonyms?: Readonly<Record<string, string>> | undefined;
  /** New spellings, by the exact text of a trimmed cell or of a list's item. They come before `clean`. */
  readonly replace?: ReadonlyMap<string, string> | undefined;
  /** A blank cell is read as the slug of the cell in this column. */
  readonly slugOf?: string | undefined;
  /** How a cell is tidied, in order. */
  readonly clean?: readonly CleanStep[] | undefined;
  /** Makes it a `param` field. */
  readonly list?: ListRules | undefined;
}

export type Comparison = "exact" | "lowercase" | "slug";

/** A cell names the row whose `column` holds what follows the prefix. */
export interface Reference {
  readonly prefix: string;
  readonly column: string;
}

/** Rules of a field, with the rows and items that they apply to, and the words for their failure. */
export interface FieldCheck {
  readonly rules: readonly Rule[];
  /** One of `when` must hold, if there are any, and none of `unless`. */
  readonly when: readonly CheckCondition[];
  readonly unless: readonly CheckCondition[];
  /** Of each group. */
  readonly row?: "first" | "later" | undefined;
  readonly items?: ItemChoice | undefined;
  readonly key?: UniqueKey | undefined;
  readonly compareAs?: Comparison | undefined;
  readonly message?: string | undefined;
  readonly suggest?: string | undefined;
}

/** Holds if each of the cells passes its rules. */
export type CheckCondition = readonly CellCondition[];

export interface CellCondition {
  readonly column: string;
  readonly rules: readonly Rule[];
}

export type ItemChoice = "each" | "first" | { readonly key: string };

/** What `unique` compares besides the cell, by the names of columns. `file/check-schema.ts` describes each. */
export interface UniqueKey {
  readonly with?: readonly string[] | undefined;
  readonly fallback?: string | undefined;
  readonly scope?: string | undefined;
  readonly owner?: string | undefined;
}

export interface ListRules extends ListSyntax {
  /** Without one, any token will do. */
  readonly dictionary: Dictionary | undefined;
  readonly missings: ReadonlyMap<string, Decision>;
  /** What a token is that the dictionary lacks. An error by default. */
  readonly unknown?: RuleSeverity | undefined;
}

export type Decision =
  { readonly kind: "replace"; readonly id: ParamId } | { readonly kind: "ignore" | "remove" | "undecided" };

/** One rule of a field, such as `min:3`. */
export interface Rule {
  readonly name: string;
  readonly params: readonly string[];
  /** An error by default. `compileField` hands it on to the test. */
  readonly severity?: "warning" | undefined;
  /** For a rule that names the type of the values, such as `integer`. */
  readonly type?: ((notation: NumberNotation) => ValueType) | undefined;
  /** Called once per column, and with index -1 for a field without one. Gives nothing if there is nothing to test. */
  compile(column: ColumnContext): CellTest | undefined;
}

export interface RowRule {
  /** The names of its fields, if the rule says that together they tell rows apart. */
  readonly key?: readonly string[];
  compile(table: TableContext): RowTest | undefined;
}

export interface TableContext extends NumberNotation {
  /** Each column's field, by index. */
  readonly fields: readonly (Field | undefined)[];
  /** The trimmed cells of a column in the first rows. They may bear on repairs, but never on whether a cell passes. */
  readonly sampleOf?: (index: number) => readonly string[];
  /** The index of the column with this field name or header, or -1. */
  indexOf(name: string): number;
  /** The column's name in a message. */
  labelOf(index: number): string;
}

export interface ColumnContext extends TableContext {
  readonly field: Field;
  readonly index: number;
  readonly label: string;
  readonly compareAs?: Comparison | undefined;
}

export type RuleSeverity = "error" | "warning";

export interface CellTest {
  readonly code: string;
  /** An error by default. */
  readonly severity?: RuleSeverity | undefined;
  /** Also runs on a blank cell, and stops the cell's other rules when it fails. */
  readonly implicit?: boolean;
  readonly blindSpots?: BlindSpots | undefined;
  /** The cell is `text` from `start` to `end`. This runs for every cell, so it should make no string. */
  passes(text: string, start: number, end: number, row: RowValues): boolean;
  /** Called only for a cell that failed, and only when someone asks. */
  explain(value: string, row: RowValues): RuleFailure;
}

export interface RowTest {
  readonly code: string;
  /** The column to mark, or -1 for the row. */
  readonly index: number;
  /** Also runs on a blank row. */
  readonly implicit?: boolean;
  passes(row: RowValues): boolean;
  explain(row: RowValues): RuleFailure;
}

/** The row under test. */
export interface RowValues {
  /** The cell as rules see it: trimmed unless `trim` is off, and empty if absent or among `emptyValues`. */
  value(index: number): string;
  isBlank(index: number): boolean;
  /**
   * Gives a key, and tells the first earlier row that gave it for the same `owner`, which is usually the asking test.
   * If there is none, `cells` is remembered with this row.
   */
  earlierRowWith(owner: object, key: string, cells?: () => string): number | undefined;
  /** Undefined where a row is checked alone. A rule that needs it then passes. */
  readonly others?: OtherRows | undefined;
}

/** What a rule may ask of the other rows. */
export interface OtherRows {
  /** The first earlier row that gave this key. */
  find(owner: object, key: string): EarlierRow | undefined;
  /** Whether any row of the file gives it. */
  has(owner: object, key: string): boolean;
  /** Counts this row for the key, and tells the `nth` row that was counted, if that is an earlier one. */
  nthRow(owner: object, key: string, nth: number): number | undefined;
  /** Gives a value, and tells the one that was given last. */
  previous(owner: object, value: string): string | undefined;
}

export interface EarlierRow {
  readonly row: number;
  readonly cells: string;
}

export interface RuleFailure {
  readonly message: string;
  /** The item of a list that failed, as a span of the value. */
  readonly part?: Span | undefined;
  /** New values for that part, or else for the whole cell, best first. */
  readonly replacements?: readonly Replacement[];
  /** Set when the replacements are equally likely, so that none may be taken unasked. */
  readonly ambiguous?: boolean;
  /** Ways to convert the whole column, if the cell suggests that all of it is in another notation. */
  readonly conversions?: readonly ColumnConversion[] | undefined;
  /** Another row that the message speaks of. */
  readonly relatedRow?: number | undefined;
}
