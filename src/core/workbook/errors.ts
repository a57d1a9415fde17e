/** The refusals that every step of reading a workbook shares. Whoever opens the workbook puts its name before them. */
import { CsvError } from "../errors";
import { formatCount } from "../text/wording";
import { MAX_VALUE_LENGTH, MEGABYTE } from "./limits";

/** Its `predicate` follows the file's name, as in "book.xlsx is a damaged workbook". */
export class WorkbookError extends CsvError {
  constructor(readonly predicate: string) {
    super(`The file ${predicate}`);
  }
}

export function damaged(cause: string): WorkbookError {
  return new WorkbookError(`is a damaged workbook: ${cause}. Get a new copy, or let Excel repair it.`);
}

export function tooLarge(cause: string): WorkbookError {
  return new WorkbookError(`is too large a workbook: ${cause}. Save the sheet as CSV instead.`);
}

export function valueTooLong(): WorkbookError {
  return tooLarge(`one of its values is past the limit of ${megabytes(MAX_VALUE_LENGTH)}`);
}

export function megabytes(bytes: number): string {
  return `${formatCount(Math.ceil(bytes / MEGABYTE))} MB`;
}

export function withFileName(error: unknown, name: string): unknown {
  return error instanceof WorkbookError ? new CsvError(`${name} ${error.predicate}`) : error;
}
