/** A rules file's content. `schema.ts` checks it, and holds the description of each key. */
export interface RulesFile {
  readonly $schema?: string;
  readonly files?: readonly string[];
  readonly flavor?: FlavorEntry;
  readonly trim?: boolean;
  readonly skipRows?: readonly (number | { readonly firstCell: string })[];
  readonly fieldsOrder?: readonly (string | null)[];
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
  readonly type?: "text" | "param";
  readonly required?: boolean;
  readonly rules?: string | readonly string[];
  readonly default?: string | number;
  readonly display?: "link" | "image" | "text";
  readonly delimiters?: string | readonly string[];
  readonly escape?: string;
  readonly params?: string | readonly ParamEntry[];
  readonly missings?: Readonly<Record<string, DecisionEntry>>;
}

export type ParamEntry =
  | string
  | number
  | { readonly id?: string | number; readonly value: string | number; readonly alias?: readonly (string | number)[] };

export type DecisionEntry =
  string | number | { readonly replace?: string | number; readonly ignore?: true; readonly remove?: true };
