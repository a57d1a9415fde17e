/** The records that a reader gives, and `ProblemError`. A record stays usable after its reader has moved on. */
import { CLEAN } from "../core/checking/check-result";
import type { CheckedRow } from "../core/checking/checked-row";
import { NO_KEYS } from "../core/checking/keys";
import { withPlace } from "../core/checking/reading-notes";
import type { RowChecker } from "../core/checking/row-checker";
import type { RowStream } from "../core/checking/row-stream";
import { CsvError } from "../core/errors";
import { type RowCell, toResultRow } from "../core/export/result-row";
import type { Problem } from "../core/problems/diagnosis";
import { checkCount } from "./arguments";
import type { RecordColumns } from "./record-columns";

/** A row below the header. `Values` and `Aliased` hold the types of the names whose values are not plain text. */
export interface CsvRecord<Values = unknown, Aliased = unknown> {
  /** From 1, as a spreadsheet shows it. */
  readonly row: number;
  /** A blank row holds nothing but delimiters and spaces. */
  readonly kind: "data" | "blank";
  /** As the file has them, without their quoting. An empty line has none. */
  readonly cells: readonly string[];
  /** The row has no error, and the file lacks no required column. */
  readonly valid: boolean;
  readonly problems: readonly Problem[];
  /** The cells as the rules see them, with each token's id. */
  readonly fields: readonly RowCell[];
  get<Name extends keyof (Values & Aliased)>(name: Name): (Values & Aliased)[Name];
  /** By the name of a column, field, alias, template or group, or by a number from 1. Throws for an unknown name. */
  get(column: string | number): string;
  /** Every column, template and group by name. A long row's extra cells are there too. */
  toObject(): Values & Record<string, string>;
}

/** An error in the data, thrown because the caller asked to stop at one. */
export class ProblemError extends CsvError {
  override readonly name: string = "ProblemError";

  constructor(readonly problem: Problem) {
    const { row, column, message } = problem;
    super(row === null ? message : withPlace(message, row, column ?? undefined));
  }
}

export function throwFirstError(problems: readonly Problem[]): void {
  const error = problems.find(({ severity }) => severity === "error");
  if (error) throw new ProblemError(error);
}

/** Copies the current row's cells at once, and builds its problems and fields on demand. */
export class StreamedRecord implements CsvRecord {
  readonly row: number;
  readonly kind: "data" | "blank";
  readonly cells: readonly string[];
  readonly valid: boolean;
  readonly #columns: RecordColumns;
  readonly #checker: RowChecker;
  /** For a row without faults, only its text. */
  #kept: CheckedRow | string;
  #problems: Problem[] | undefined;
  #fields: RowCell[] | undefined;

  constructor(stream: RowStream, columns: RecordColumns, lacksColumn: boolean) {
    const { cursor } = stream;
    const checked = stream.result === CLEAN ? undefined : stream.keep();
    this.row = cursor.row;
    this.kind = cursor.kind === "blank" ? "blank" : "data";
    this.cells = cursor.start === cursor.scanner.end ? [] : cursor.cellTexts();
    this.valid = !lacksColumn && (checked?.valid ?? true);
    this.#columns = columns;
    this.#checker = stream.checker;
    this.#kept = checked ?? cursor.rowSource();
  }

  static columnsOf(record: StreamedRecord): RecordColumns {
    return record.#columns;
  }

  get problems(): readonly Problem[] {
    const kept = this.#kept;
    return (this.#problems ??= typeof kept === "string" ? [] : kept.diagnoses.map((found) => found.toProblem()));
  }

  get fields(): readonly RowCell[] {
    if (typeof this.#kept === "string") {
      const cursor = this.#checker.cursorAt({ offset: 0, row: this.row, line: 1 });
      cursor.append(this.#kept);
      cursor.finish();
      cursor.next();
      this.#kept = this.#checker.keep(cursor, CLEAN, NO_KEYS);
    }
    return (this.#fields ??= toResultRow(this.#kept).fields);
  }

  get(key: PropertyKey): never {
    if (typeof key !== "number") return this.#columns.getterOf(String(key))(this.cells) as never;
    checkCount("A column's number", key, 1);
    return (this.cells[key - 1] ?? "") as never;
  }

  toObject(): Record<string, string> {
    return this.#columns.toObject(this.cells) as Record<string, string>;
  }
}
