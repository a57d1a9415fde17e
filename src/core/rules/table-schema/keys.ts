/** A Table Schema's primary, unique and foreign keys, as rules on rows. Keys compare parsed values, not texts. */
import { quoteValue } from "../../text/wording";
import { duplicateFailure, formatList } from "../checks/check";
import type { TableLink } from "../checks/value-set";
import type { RowRule, RowValues, TableContext } from "../model";
import { cellKey, type FieldType } from "./field-type";

export interface KeyField {
  readonly name: string;
  readonly type: FieldType;
  readonly required: boolean;
}

/** The columns of a key, in one file. */
class KeyColumns {
  readonly label: string;
  readonly indexes: readonly number[];

  constructor(
    private readonly fields: readonly KeyField[],
    table: TableContext,
  ) {
    this.indexes = fields.map(({ name }) => table.indexOf(name));
    this.label = this.areAllThere
      ? formatList(
          this.indexes.map((index) => table.labelOf(index)),
          "with",
          String,
        )
      : "";
  }

  get areAllThere(): boolean {
    return !this.indexes.includes(-1);
  }

  get first(): number {
    return this.indexes[0] ?? -1;
  }

  hasBlank(row: RowValues): boolean {
    return this.indexes.some((index) => row.isBlank(index));
  }

  keyIn(row: RowValues): string {
    return keyOfCells(
      this.fields,
      this.indexes.map((index) => row.value(index)),
    );
  }

  shownIn(row: RowValues): string {
    return formatList(
      this.indexes.map((index) => row.value(index)),
      "with",
    );
  }
}

export function keyOfCells(fields: readonly KeyField[], cells: readonly string[]): string {
  const keys = fields.map(({ type }, nth) => cellKey(type, cells[nth] ?? ""));
  return keys.length === 1 ? keys.join() : JSON.stringify(keys);
}

/** Unique and never blank. Where a part is blank and `required` reports that, once is enough. */
export function primaryKey(fields: readonly KeyField[]): RowRule {
  return {
    key: fields.map(({ name }) => name),
    compile(table) {
      const key = new KeyColumns(fields, table);
      if (!key.areAllThere) return undefined;
      const isReportedElsewhere = (row: RowValues): boolean =>
        key.indexes.some((index) => !row.isBlank(index)) &&
        key.indexes.every((index, nth) => !row.isBlank(index) || fields[nth]?.required);
      return {
        code: "primary-key",
        index: key.first,
        implicit: true,
        passes: (row) =>
          key.hasBlank(row) ? isReportedElsewhere(row) : row.earlierRowWith(key, key.keyIn(row)) === undefined,
        explain: (row) =>
          key.hasBlank(row)
            ? { message: `The primary key, ${key.label}, must not be blank.` }
            : duplicateFailure(
                `The primary key, ${key.label},`,
                key.shownIn(row),
                row.earlierRowWith(key, key.keyIn(row)),
              ),
      };
    },
  };
}

/** As in SQL, a key with a blank part is not compared. */
export function uniqueKey(fields: readonly KeyField[]): RowRule {
  return {
    key: fields.map(({ name }) => name),
    compile(table) {
      const key = new KeyColumns(fields, table);
      if (!key.areAllThere) return undefined;
      return {
        code: "unique-key",
        index: key.first,
        passes: (row) => key.hasBlank(row) || row.earlierRowWith(key, key.keyIn(row)) === undefined,
        explain: (row) => duplicateFailure(key.label, key.shownIn(row), row.earlierRowWith(key, key.keyIn(row))),
      };
    },
  };
}

/** `tableName` is undefined for a key into the same file. */
export function foreignKey(fields: readonly KeyField[], link: TableLink, tableName: string | undefined): RowRule {
  return {
    compile(table) {
      const key = new KeyColumns(fields, table);
      const { keys, columns } = link;
      if (!keys || !key.areAllThere) return undefined;
      const where = `${formatList(columns, "with")} of ${tableName === undefined ? "this file" : quoteValue(tableName)}`;
      return {
        code: "foreign-key",
        index: key.first,
        passes: (row) => key.hasBlank(row) || keys.has(key.keyIn(row)),
        explain(row) {
          const message = `${key.label} must be in ${where}, but ${key.shownIn(row)} is not.`;
          // The key of a date or a number is not how it is written, and the nearest number is no guess.
          const isText = fields.length === 1 && fields[0]?.type.length?.unit === "character";
          return isText ? keys.suggestFor(row.value(key.first), message) : { message };
        },
      };
    },
  };
}
