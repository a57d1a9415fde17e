/** What a run says besides its output: notes and failures on standard error, and its exit status. */
import { writeSync } from "node:fs";
import { CsvError } from "../../core/errors";
import { makeVisible } from "../../core/text/wording";
import { clearProgress } from "./progress";
import { terminalOf } from "./terminal";

/** The exit statuses other than 0. */
export const ERRORS_IN_DATA = 1;
export const FILES_DIFFER = 1;
export const COULD_NOT_RUN = 2;

const notes = new Set<string>();

/** A remark for standard error. It is held until the end, because a run that fails prints only the cause. */
export function note(message: string): void {
  notes.add(message);
}

export function finishMessages(): void {
  notes.forEach(print);
}

export function printFailure(error: unknown): void {
  print(error instanceof CsvError ? error.message : `Unexpected failure: ${String(error)}`);
}

function print(message: string): void {
  const line = `csv-drawer: ${makeVisible(message)}\n`;
  const terminal = terminalOf("stderr");
  clearProgress();
  try {
    if (terminal) terminal.write(line);
    else writeSync(2, line);
  } catch {
    // There is nowhere left to say so.
  }
}
