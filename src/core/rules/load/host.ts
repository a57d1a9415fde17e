import { CsvError } from "../../errors";

/** The files around a CSV file. A location means something only to the host: it may be a path, or a URI. */
export interface RulesHost {
  /**
   * A file's bytes, or the text of a document that is open. Undefined if there is no such file. Rejects if it cannot
   * or may not be read, and with `tooLarge` if it has more than `limit` bytes.
   */
  read(file: string, limit: number): Promise<Uint8Array | string | undefined>;
  /** The names in a folder; none if it cannot or may not be listed. */
  list(folder: string): Promise<readonly string[]>;
  resolve(folder: string, relative: string): string;
  /** Undefined at the root. */
  parentOf(location: string): string | undefined;
  nameOf(location: string): string;
}

export function tooLarge(limit: number): CsvError {
  return new CsvError(`It is larger than ${limit / 2 ** 20} MB, the limit for such a file.`);
}
