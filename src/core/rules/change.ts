/** What a quick-fix or the table may ask to have written to the rules. `rules-edits/` turns these requests into edits. */
import type { StatedFlavor } from "../syntax/flavor";
import type { ParamId } from "./dictionary";
import type { FieldEntry } from "./file/schema";
import type { Decision, Dismissal, Field, Rules, SkippedRow } from "./model";

/** New values for some keys of a field. A key that is undefined here is taken out. */
export type FieldKeys = { readonly [Key in Exclude<keyof FieldEntry, "name">]?: FieldEntry[Key] | undefined };

/** An id is the one that the entry has after the changes before this one. */
export type DictionaryChange =
  | { readonly kind: "add-param"; readonly value: string }
  | { readonly kind: "rename-param"; readonly id: ParamId; readonly value: string }
  | { readonly kind: "remove-param"; readonly id: ParamId }
  | { readonly kind: "add-alias"; readonly id: ParamId; readonly alias: string }
  | { readonly kind: "remove-alias"; readonly id: ParamId; readonly alias: string };

/** Something to remember in a rules file, or in a dictionary that it names. */
export type RulesChange =
  | { readonly kind: "decide"; readonly field: string; readonly text: string; readonly decision: Decision }
  | {
      /** Makes offered rules apply to a file. */
      readonly kind: "adopt";
      readonly extends?: string | undefined;
      readonly recognize?: readonly (string | readonly string[])[] | undefined;
      /** The file's path from the rules file, to be added to `files`. */
      readonly path?: string | undefined;
      /** The new header of each field whose column was renamed. */
      readonly headers: readonly { readonly field: string; readonly header: string }[];
    }
  | (DictionaryChange & { readonly field: string })
  | { readonly kind: "set-field"; readonly field: string; readonly keys: FieldKeys }
  | { readonly kind: "skip-row"; readonly row: SkippedRow }
  | { readonly kind: "dismiss"; readonly dismissal: Dismissal }
  | { readonly kind: "set-flavor"; readonly flavor: StatedFlavor }
  | Assignment;

export interface Assignment {
  readonly kind: "assign-column";
  readonly index: number;
  /** The field that the column gets, which is made if the rules lack it. Null leaves the column unchecked. */
  readonly field: string | null;
  /** The file's headers (none without a header row), and each column's field before the change. */
  readonly headers: readonly string[];
  readonly order: readonly (string | null)[];
  /** A rule string for the field to gain. */
  readonly rule?: string;
  /** The column to group rows by, for a rule that needs one. */
  readonly groupBy?: string;
}

/** What a `Layout` knows of the columns. */
interface Columns {
  readonly width: number;
  readonly headers: readonly string[];
  readonly fields: readonly (Field | undefined)[];
  readonly rules: Rules;
}

/** A field's name for each column. */
export function orderOf({ fields, width }: Columns): (string | null)[] {
  return Array.from({ length: width }, (_, index) => fields[index]?.name ?? null);
}

/** The change that gives a column a field of its own, named after it. */
export function newFieldFor(columns: Columns, index: number): Assignment & { readonly field: string } {
  const { headers, rules } = columns;
  const field = newFieldName(headers, index, new Set(rules.fields.map(({ name }) => name)));
  return { kind: "assign-column", index, field, headers, order: orderOf(columns) };
}

export function newFieldName(headers: readonly string[], index: number, taken: ReadonlySet<string>): string {
  let name = headers[index] || `column_${index + 1}`;
  while (taken.has(name)) name += `_${index + 1}`;
  return name;
}
