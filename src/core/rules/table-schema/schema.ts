/** The shape of a Table Schema and of a Table Dialect, as types and as the zod schemas that validate them. */
import * as z from "zod/mini";
import type { Shape } from "../json/valid-parts";

type Names = string | readonly string[];
type Labelled<Value> = Value | { readonly value: Value };

/** The parts of a Table Schema, version 1 or 2, that bear on checking. */
export interface TableSchema {
  readonly fields: readonly FieldDescriptor[];
  /** It may be a list, as the published profile of version 2.0 has it by mistake. */
  readonly fieldsMatch?: FieldsMatch | readonly FieldsMatch[];
  readonly missingValues?: readonly Labelled<string>[];
  readonly primaryKey?: Names;
  readonly uniqueKeys?: readonly Names[];
  readonly foreignKeys?: readonly ForeignKey[];
}

const FIELDS_MATCHES = ["exact", "equal", "subset", "superset", "partial"] as const;
type FieldsMatch = (typeof FIELDS_MATCHES)[number];

export interface ForeignKey {
  readonly fields: Names;
  readonly reference: { readonly resource?: string; readonly fields: Names; readonly package?: string };
}

export interface FieldDescriptor {
  readonly name: string;
  /** A text, or by a common extension its translations. Anything else is passed over, as it has no bearing. */
  readonly title?: unknown;
  readonly type?: string;
  readonly format?: string;
  readonly missingValues?: readonly Labelled<string>[];
  readonly categories?: string | readonly Labelled<string | number>[];
  readonly constraints?: Constraints;
  /** Not in the standard, but a common slip. */
  readonly required?: unknown;
  readonly decimalChar?: string;
  readonly groupChar?: string;
  readonly bareNumber?: boolean;
  readonly trueValues?: readonly string[];
  readonly falseValues?: readonly string[];
  readonly delimiter?: string;
  readonly itemType?: string;
}

export interface Constraints {
  readonly required?: boolean;
  readonly unique?: boolean;
  readonly minLength?: number;
  readonly maxLength?: number;
  readonly minimum?: string | number;
  readonly maximum?: string | number;
  readonly exclusiveMinimum?: string | number;
  readonly exclusiveMaximum?: string | number;
  readonly pattern?: string;
  readonly enum?: readonly unknown[];
}

export interface Dialect {
  readonly header?: boolean;
  readonly headerRows?: readonly number[];
  readonly headerJoin?: string;
  readonly commentRows?: readonly number[];
  readonly commentChar?: string;
  readonly delimiter?: string;
  readonly lineTerminator?: string;
  readonly quoteChar?: string;
  readonly doubleQuote?: boolean;
  readonly escapeChar?: string;
  readonly nullSequence?: string;
  readonly skipInitialSpace?: boolean;
  readonly caseSensitiveHeader?: boolean;
}

const text = (): z.ZodMiniOptional<z.ZodMiniString<string>> => z.optional(z.string());
const flag = (): z.ZodMiniOptional<z.ZodMiniBoolean<boolean>> => z.optional(z.boolean());
const names = (): Shape<Names> => z.union([z.string(), z.array(z.string())]);
const missingValues = (): Shape<readonly Labelled<string>[]> =>
  z.array(z.union([z.string(), z.object({ value: z.string() })]));

/** The standard lets a schema or a field have any other key. Other constraints and dialect keys get a warning. */
export function tableSchemaShape(): Shape<TableSchema> {
  const reference = z.object({ resource: text(), package: text(), fields: names() });
  return z.object({
    fields: z.array(fieldShape()),
    fieldsMatch: z.optional(z.union([z.enum(FIELDS_MATCHES), z.array(z.enum(FIELDS_MATCHES))])),
    missingValues: z.optional(missingValues()),
    primaryKey: z.optional(names()),
    uniqueKeys: z.optional(z.array(names())),
    foreignKeys: z.optional(z.array(z.object({ fields: names(), reference }))),
  });
}

function fieldShape(): Shape<FieldDescriptor> {
  const scalar = z.union([z.string(), z.number()]);
  return z.object({
    name: z.string(),
    title: z.optional(z.unknown()),
    type: text(),
    format: text(),
    missingValues: z.optional(missingValues()),
    categories: z.optional(z.union([z.string(), z.array(z.union([scalar, z.object({ value: scalar })]))])),
    decimalChar: text(),
    groupChar: text(),
    bareNumber: flag(),
    trueValues: z.optional(z.array(z.string())),
    falseValues: z.optional(z.array(z.string())),
    delimiter: text(),
    itemType: text(),
    required: z.optional(z.unknown()),
    constraints: z.optional(
      z.looseObject({
        required: flag(),
        unique: flag(),
        minLength: z.optional(z.number()),
        maxLength: z.optional(z.number()),
        minimum: z.optional(scalar),
        maximum: z.optional(scalar),
        exclusiveMinimum: z.optional(scalar),
        exclusiveMaximum: z.optional(scalar),
        pattern: text(),
        enum: z.optional(z.array(z.unknown())),
      }),
    ),
  });
}

export function dialectShape(): Shape<Dialect> {
  const withoutBearing = z.optional(z.unknown());
  return z.looseObject({
    header: flag(),
    headerRows: z.optional(z.array(z.number())),
    headerJoin: text(),
    commentRows: z.optional(z.array(z.number())),
    commentChar: text(),
    delimiter: text(),
    lineTerminator: text(),
    quoteChar: text(),
    doubleQuote: flag(),
    escapeChar: text(),
    nullSequence: text(),
    skipInitialSpace: flag(),
    caseSensitiveHeader: flag(),
    $schema: withoutBearing,
    csvddfVersion: withoutBearing,
    // The standard says to ignore the keys for JSON files and databases.
    property: withoutBearing,
    itemType: withoutBearing,
    itemKeys: withoutBearing,
    table: withoutBearing,
  });
}
