/** Something the user can act on: bad input, a limit, a value that cannot be written. Its message stands alone. */
export class CsvError extends Error {
  override readonly name: string = "CsvError";
}

/** The text is plainly something else, such as JSON or a web page. Nothing may be read from it or written to it. */
export class NotATableError extends CsvError {
  /** `format` follows "This is", as in "JSON" or "a web page". */
  constructor(readonly format: string) {
    super(`This is ${format}, not CSV. To read it as a table anyway, state its delimiter.`);
  }
}
