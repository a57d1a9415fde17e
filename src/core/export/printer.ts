/** Prints rows as JSON, JSON Lines or Markdown. No printer drops a cell, or lets a cell's text become markup. */
/** One output format. Each call gives the text to append. */
export interface Printer {
  start(): string;
  row(cells: readonly string[], row: number): string;
  end(): string;
}

/** The columns that are printed. */
export interface PrintedColumns {
  readonly width: number;
  /** As the file has them. Undefined if it has no header. */
  readonly headers: readonly string[] | undefined;
}
