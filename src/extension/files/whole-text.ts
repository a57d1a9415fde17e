import type { Task } from "../support/progress";
import { inTurns } from "../support/slices";
import type { CsvFile } from "./csv-file";

/** A file's text for work that reads all of it. It reports its progress, and throws if the file changes. */
export function wholeText({ document: { text }, untilChanged }: CsvFile, task: Task): AsyncIterable<string> {
  function* pieces(): Generator<string> {
    let read = 0;
    for (const chunk of text.chunks()) {
      yield chunk.read();
      task.fraction = (read += chunk.length) / text.knownLength;
    }
  }
  return inTurns(pieces(), untilChanged, task);
}
