/**
 * Concludes each column's rules from its profile. They are a prediction of the next file: what is sure goes under
 * `rules`, and what is merely likely under `warn`. Every value that was seen passes both, suspects aside.
 */
import type { GuessedColumn } from "../columns/guess-column";
import { LIST_ESCAPE } from "../columns/list-tally";
import type { FieldEntry } from "../rules/file/schema";
import type { ColumnProfile } from "./column-profile";
import type { Vocabulary } from "./dictionary-finder";
import { type Certainty, chooseKeys } from "./keys";
import type { Prediction } from "./type-finder";

export type FieldRules = Omit<FieldEntry, "name" | "headers">;

/** Fewer cells than this may all be filled by chance. */
const MIN_REQUIRED_VALUES = 30;
/** In a column that is mostly blank, fewer values than this may share a type by chance. */
const MIN_SPARSE_VALUES = 5;
const OPPOSITES = ["true false", "True False", "TRUE FALSE", "yes no", "Yes No", "YES NO", "Y N"].map((pair) =>
  pair.split(" "),
);
const FULL_NAME = /^\p{Lu}[\p{L}'.-]*(?: \p{Lu}[\p{L}'.-]*){1,2}$/u;

/** What all columns together say of how the next file will be written. */
interface TableTraits {
  readonly files: number;
  /** Some column has both values and gaps, so whoever writes these files leaves cells out. */
  readonly hasGaps: boolean;
  readonly nullValues: readonly string[];
}

export function concludeFields(columns: readonly ColumnProfile[], files: number): FieldRules[] {
  const keys = chooseKeys(columns);
  const types = columns.map((column) => column.types.conclude(column.hints));
  const nullValues = [...new Set(columns.flatMap((column, nth) => (types[nth] ? [...column.types.nullValues] : [])))];
  const hasGaps = nullValues.length > 0 || columns.some(({ values, blanks }) => values > 0 && blanks > 0);
  return columns.map((column, nth) =>
    column.values === 0 ? {} : concludeField(column, types[nth], keys.get(column), { files, hasGaps, nullValues }),
  );
}

function concludeField(
  column: ColumnProfile,
  type: Prediction | undefined,
  key: Certainty | undefined,
  table: TableTraits,
): FieldRules {
  const display = column.allImages ? "image" : column.allLinks ? "link" : undefined;
  const vocabulary = type || display || key ? undefined : vocabularyOf(column);
  const hasNulls = type !== undefined && column.types.nullValues.size > 0;
  const isFilled = column.blanks === 0 && !hasNulls && !vocabulary?.hasEmptyLists;
  const isSurelyFilled = key === "sure" || (!table.hasGaps && column.values >= MIN_REQUIRED_VALUES);
  const required = isFilled && isSurelyFilled && column.files === table.files;

  const rules: Record<Certainty, string[]> = { sure: [], likely: isFilled && !required ? ["required"] : [] };
  const isSparse = column.values < Math.min(MIN_SPARSE_VALUES, column.blanks);
  rules[isSparse ? "likely" : "sure"].push(...(type?.sure ?? []));
  rules.likely.push(...(type?.likely ?? []));
  const isClosed = vocabulary !== undefined && closes(vocabulary);
  // `in` cannot split tags, nor remember what the user decides about a slip.
  const hasParams =
    vocabulary !== undefined && (isClosed || vocabulary.hasSuspects || vocabulary.delimiters.length > 0);
  if (vocabulary && !hasParams) rules.likely.push(listRule("in", sorted(vocabulary.spellings)));
  if (!type && !vocabulary) rules.likely.push(...textRules(column, key !== undefined));
  if (key) rules[key].push("unique");

  // The program that wrote NA in one column will write it in any other.
  const emptyValues = type && key !== "sure" ? table.nullValues : [];
  return {
    ...(hasParams && { type: "param" }),
    ...(required && { required }),
    ...(rules.sure.length > 0 && { rules: ruleString(rules.sure) }),
    ...(rules.likely.length > 0 && { warn: ruleString(rules.likely) }),
    ...(emptyValues.length > 0 && { emptyValues }),
    // No rule sees a misspelt word or a far number. Only a list of values says all that the suspects would.
    ...(!vocabulary && { suspects: true }),
    ...(display && { display }),
    ...(vocabulary && hasParams && listRules(vocabulary, isClosed)),
  };
}

function vocabularyOf({ hints, types, dictionary }: ColumnProfile): Vocabulary | undefined {
  const vocabulary = hints.individuals || isOpenEnded(types.guess) ? undefined : dictionary.conclude();
  return vocabulary && !isMostlyFigures(vocabulary.entries) ? vocabulary : undefined;
}

function closes({ entries, isClosed }: Vocabulary): boolean {
  return isClosed && !seemPeople(entries);
}

/** The next file has other dates and amounts, however often these repeat. Sizes such as `12 oz` may be a fixed set. */
function isOpenEnded({ type: { kind }, evidence }: GuessedColumn): boolean {
  const isAmount = (kind === "integer" || kind === "number") && evidence.numbers.unit === "";
  return (kind === "date" || isAmount) && evidence.matching === evidence.filled;
}

/** Figures with a word or two for a missing one are no vocabulary, however few they are so far. */
function isMostlyFigures(texts: readonly string[]): boolean {
  const words = texts.filter((text) => !/\d/.test(text) || text.toLowerCase() !== text.toUpperCase()).length;
  return words <= 2 && texts.length > 2 * words;
}

/** Categories of two words share some, as `Light Blue` and `Dark Blue` do. People's names seldom do. */
function seemPeople(texts: readonly string[]): boolean {
  const words = texts.flatMap((text) => text.split(" "));
  return texts.length > 3 && texts.every((text) => FULL_NAME.test(text)) && new Set(words).size > 0.8 * words.length;
}

function oppositesOf(texts: readonly string[]): string[] | undefined {
  return OPPOSITES.find((pair) => texts.every((text) => pair.includes(text)));
}

/** A column that says `true` throughout may say `false` in the next file. */
function sorted(texts: readonly string[]): string[] {
  return [...(oppositesOf(texts) ?? texts)].sort(new Intl.Collator("en", { numeric: true }).compare);
}

function listRules({ entries, delimiters, hasEscapes }: Vocabulary, isClosed: boolean): FieldRules {
  const params = sorted(entries);
  // Left unsaid, the delimiters are a semicolon and a comma.
  const needsDelimiters = delimiters.length > 0 || params.some((param) => /[;,]/.test(param));
  return {
    ...(needsDelimiters && { delimiters }),
    ...(hasEscapes && { escape: LIST_ESCAPE }),
    ...(!isClosed && { unknown: "warning" }),
    params,
  };
}

/** Free text has no type to break, but it can be damaged. The suspects that were seen are named, so as not to be lost. */
function textRules({ types, suspects }: ColumnProfile, isKey: boolean): string[] {
  const shape = (isKey ? ["alpha_dash", "intact"] : ["intact"]).find((rule) => types.holds(rule));
  const unnoticed = [...suspects].filter((value) => shape === undefined || types.passes(shape, value));
  return [...(shape ? [shape] : []), ...(unnoticed.length > 0 ? [listRule("not_in", unnoticed)] : [])];
}

function listRule(name: string, values: readonly string[]): string {
  return `${name}:${values.map((value) => (/[",]|\s$/.test(value) ? `"${value.replaceAll('"', '""')}"` : value)).join()}`;
}

function ruleString(rules: readonly string[]): string | readonly string[] {
  return rules.some((rule) => rule.includes("|")) ? rules : rules.join("|");
}
