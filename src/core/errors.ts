/** Something the user can act on: bad input, a limit, a value that cannot be written. Its message stands alone. */
export class CsvError extends Error {
  override readonly name: string = "CsvError";
}
