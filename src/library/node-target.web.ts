/** A browser has neither files nor Node streams to write to. */
import { CsvError } from "../core/errors";

function refuse(): never {
  throw new CsvError("In a browser, CSV is written to a WritableStream, or to a string with formatCsv.");
}

export { refuse as openFile, refuse as openNodeStream };
