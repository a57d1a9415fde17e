/**
 * The format of a rules file, as types and as the zod schema that validates it and describes each key. Files of every
 * release must open whole, so keys are only ever added, and are optional.
 */
import * as z from "zod/mini";
import type { Shape } from "../json/valid-parts";
import { CLEAN_STEPS, type SkippedRow } from "../model";
import { type CheckEntry, checkSchema, compareAsKey, messageKey } from "./check-schema";
import { described, filledString, key, stringOrList } from "./schema-parts";

/** A rules file's content. */
export interface RulesFile {
  readonly $schema?: string;
  readonly extends?: string;
  readonly files?: readonly string[];
  readonly recognize?: readonly (string | readonly string[])[];
  readonly flavor?: FlavorEntry;
  readonly trim?: boolean;
  readonly skipRows?: readonly (number | { readonly firstCell: string })[];
  readonly dismissed?: readonly { readonly column: string | number; readonly value?: string }[];
  readonly fieldsOrder?: readonly (string | null)[];
  readonly groupBy?: string;
  readonly shortRows?: boolean;
  readonly maxBytes?: number;
  readonly headerChecks?: readonly CheckEntry[];
  readonly fields?: readonly FieldEntry[];
}

export interface FlavorEntry {
  readonly delimiter?: string;
  readonly quote?: string;
  readonly escape?: string | null;
  readonly comment?: string | null;
  readonly header?: boolean | number;
  readonly footer?: boolean;
  readonly encoding?: string;
  readonly decimal?: "." | ",";
}

export interface FieldEntry {
  readonly name: string;
  readonly title?: string;
  readonly headers?: readonly string[];
  readonly repeats?: boolean;
  readonly type?: "text" | "param";
  readonly required?: boolean;
  readonly rules?: string | readonly string[];
  readonly warn?: string | readonly string[];
  readonly message?: string;
  readonly checks?: readonly CheckEntry[];
  readonly references?: readonly string[];
  readonly compareAs?: "exact" | "lowercase" | "slug";
  readonly trim?: boolean;
  readonly escapePrefix?: string;
  readonly anyDecimalMark?: boolean;
  readonly slugOf?: string;
  readonly synonyms?: Readonly<Record<string, string>>;
  readonly replace?: Readonly<Record<string, string>>;
  readonly clean?: readonly ("trim" | "collapse" | "lower" | "upper" | "title" | "canonical")[];
  readonly emptyValues?: readonly string[];
  readonly default?: string | number;
  readonly display?: "link" | "image" | "text";
  readonly suspects?: boolean;
  readonly delimiters?: string | readonly string[];
  readonly escape?: string;
  readonly params?: string | readonly ParamEntry[];
  readonly unknown?: "error" | "warning";
  readonly missings?: Readonly<Record<string, DecisionEntry>>;
}

export type ParamEntry =
  | string
  | number
  | { readonly id?: string | number; readonly value: string | number; readonly alias?: readonly (string | number)[] };

export type DecisionEntry =
  string | number | { readonly replace?: string | number; readonly ignore?: true; readonly remove?: true };

/** A stream is read ahead as far as `maxBytes`, so that must fit in memory. */
const LARGEST_SIZE_LIMIT = 100_000_000;

const stringOrNumber = (): Shape<string | number> => z.union([z.string(), z.number()]);
const rowNumber = (): Shape<number> =>
  z.number().check(z.gte(1), z.multipleOf(1), z.meta({ title: "a row number from 1" }));

/** The shape of a rules file. Building it takes milliseconds, so it is a function and its rarer parts are lazy. */
export function rulesFileSchema(): Shape<RulesFile> {
  return z.strictObject({
    $schema: key(z.string(), "A JSON Schema for other editors. It has no effect on checking."),
    extends: key(
      filledString(),
      "A built-in set, or the path of a rules file, to add to. A field of the same name is merged, key by key.",
    ),
    files: key(
      z.array(filledString()),
      "Globs, relative to this file, for the CSV files that it applies to. x.csvrules.json applies to x.csv without one.",
    ),
    recognize: key(
      z.array(z.union([filledString(), z.array(filledString())])),
      "Also applies to any file in this folder or below that has these columns. Of an inner list, one is enough.",
    ),
    flavor: key(z.lazy(flavorSchema), "How the files are written. What is not stated is sniffed."),
    trim: key(z.boolean(), "Whether rules judge a cell without its outer spaces. True by default."),
    skipRows: key(
      z.lazy(() => z.array(skippedRowSchema())),
      "Rows whose problems are never reported, each by its number or by its first cell.",
    ),
    dismissed: key(
      z.lazy(() => z.array(dismissalSchema())),
      "Suspect values that are right, and are not pointed out again.",
    ),
    fieldsOrder: key(
      z.array(z.union([z.string(), z.null()])),
      "A field's name for each column; null leaves a column unchecked. Without it, fields are matched to headers.",
    ),
    groupBy: key(
      filledString(),
      "Rows with the same value in this column are a group, such as one product's variants.",
    ),
    shortRows: key(z.boolean(), "Rows may end early, as where an exporter adds columns while it writes."),
    maxBytes: key(
      z.number().check(z.gte(1), z.lte(LARGEST_SIZE_LIMIT), z.meta({ title: "a number from 1 to 100,000,000" })),
      "The most that the importer takes. A larger file gets a warning.",
    ),
    headerChecks: key(
      z.lazy(() => z.array(checkSchema())),
      "Checks of each header, written like a field's checks.",
    ),
    fields: key(z.array(fieldSchema()), "What each column must hold."),
  });
}

function skippedRowSchema(): Shape<SkippedRow> {
  const firstCell = described(z.string(), "The text of the row's first cell, or of the first that is not empty.");
  return z.union([rowNumber(), z.strictObject({ firstCell })]);
}

function dismissalSchema(): Shape<NonNullable<RulesFile["dismissed"]>[number]> {
  return z.strictObject({
    column: described(stringOrNumber(), "The column's header, or its number from 1."),
    value: key(z.string(), "The value that is right. Without it, the column has no suspects at all."),
  });
}

function flavorSchema(): Shape<FlavorEntry> {
  return z.strictObject({
    delimiter: key(z.string(), "The character between cells."),
    quote: key(z.string(), "The character around a cell. Empty if quotes are ordinary text."),
    escape: key(z.union([z.string(), z.null()]), "The character that shields a quote inside quotes."),
    comment: key(z.union([z.string(), z.null()]), "What a comment line starts with."),
    header: key(z.union([z.boolean(), rowNumber()]), "Whether there is a header row, or its number."),
    footer: key(z.boolean(), "Whether notes below the table are skipped without a word, or checked as data."),
    encoding: key(z.string(), "Such as utf-8, windows-1252 or shift_jis."),
    decimal: key(z.enum([".", ","]), "The decimal mark of numbers."),
  });
}

function fieldSchema(): Shape<FieldEntry> {
  return z.strictObject({
    name: described(filledString(), "Matched to a header, ignoring letter case, spaces and punctuation."),
    title: key(z.string(), "The column's name in the table and in messages. It is matched to headers too."),
    headers: key(z.array(z.string()), "Other headers that the column may have."),
    repeats: key(z.boolean(), "Takes every column that matches. In its names, {n} is any number and {word} any text."),
    type: key(z.enum(["text", "param"]), "A param cell is a list, whose items are looked up in params."),
    required: key(z.boolean(), "The file must have the column, and no cell in it may be blank."),
    rules: key(stringOrList(), 'Rules joined by "|", as in "integer|min:0", or a list.'),
    warn: key(stringOrList(), "Like rules, but a cell that fails gets a warning."),
    message: messageKey(),
    checks: key(
      z.lazy(() => z.array(checkSchema())),
      "Rules for some rows or items only, or with a message of their own.",
    ),
    references: key(
      z.lazy(() => z.array(filledString())),
      'The columns by which a cell names another row: "SKU", or "id:{ID}" for a prefix.',
    ),
    compareAs: compareAsKey(),
    trim: key(z.boolean(), "Whether rules judge this field's cells without their outer spaces."),
    escapePrefix: key(filledString(), "Dropped before a leading =, +, - or @, as the apostrophe in '-1."),
    anyDecimalMark: key(z.boolean(), "Reads both 9.90 and 9,90 as a number."),
    slugOf: key(filledString(), "A blank cell is read as the slug of the cell in this column: Blue Cap as blue-cap."),
    synonyms: key(
      z.lazy(() => z.record(z.string(), z.string())),
      "Texts that rules read as another, without a word.",
    ),
    replace: key(
      z.lazy(() => z.record(z.string(), z.string())),
      "A new spelling for each of these cells, or items of a list. Writing it is a safe fix.",
    ),
    clean: key(
      z.array(z.enum(CLEAN_STEPS)),
      "Steps that tidy a cell, in order. A cell that they change gets a safe fix.",
    ),
    emptyValues: key(z.array(z.string()), "Texts that count as an empty cell, such as NA."),
    default: key(stringOrNumber(), "Offered as the fix for a blank required cell."),
    display: key(z.enum(["link", "image", "text"]), "How the table shortens the cell."),
    suspects: key(z.boolean(), "Whether values that are unlike the column are still pointed out."),
    delimiters: key(
      z.union([filledString(), z.array(filledString())]),
      'What may part the items of a param cell; each cell uses its most frequent. ";" and "," by default.',
    ),
    escape: key(filledString(), "Before a delimiter in a param cell, makes that delimiter part of the item."),
    params: key(
      z.union([filledString(), z.array(paramSchema(z.strictObject))]),
      "The dictionary: a list of entries, or the path of a JSON or CSV file that holds them.",
    ),
    unknown: key(z.enum(["error", "warning"]), "What an item that the dictionary lacks is. An error by default."),
    missings: key(
      z.lazy(() => z.record(z.string(), decisionSchema())),
      "What to do with items that the dictionary lacks.",
    ),
  });
}

function paramSchema(objectOf: typeof z.strictObject | typeof z.object): Shape<ParamEntry> {
  const entry = objectOf({
    id: key(stringOrNumber(), "What decisions and exports call the entry. Its value by default."),
    value: described(stringOrNumber(), "The proper spelling."),
    alias: key(z.array(stringOrNumber()), "Other spellings that are accepted."),
  });
  return z.union([z.string(), z.number(), entry]);
}

/** A dictionary file is often another system's export, so its entries may have other keys too. */
export function dictionarySchema(): Shape<readonly ParamEntry[]> {
  return z.array(paramSchema(z.object));
}

function decisionSchema(): Shape<DecisionEntry> {
  return z.union([
    z.strictObject({
      replace: key(stringOrNumber(), "The id of the entry that the item stands for."),
      ignore: key(z.literal(true), "Lets the item pass."),
      remove: key(z.literal(true), "Lets the item pass, with a safe fix that deletes it."),
    }),
    described(z.number(), "An id replaces the item, -1 ignores it, and 0 leaves it undecided."),
    z.string(),
  ]);
}
