/** What the web builds do in place of anything that takes a path. */
import { CsvError } from "../core/errors";

export function noFileSystem(): never {
  throw new CsvError("A browser has no files by path. Pass the content itself: text, bytes, a stream or a response.");
}
