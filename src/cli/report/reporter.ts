/** The interface between the check of a run's files and each format of report. */
import type { Totals } from "../../core/checking/check-result";
import type { RowStream } from "../../core/checking/row-stream";
import type { Coverage } from "../../core/checking/summary";
import type { Layout } from "../../core/layout/layout";
import type { Diagnosis } from "../../core/problems/diagnosis";

export interface FileResult {
  readonly totals: Totals;
  readonly rulesPath: string | undefined;
  /** The number of rows that the suspects were learned from, if the file has more. */
  readonly suspectSample?: number | undefined;
  /** How many fixes were made before the check. */
  readonly fixed?: number | undefined;
  /** Why the check stopped before the end of the file. */
  readonly failure?: string | undefined;
}

export interface RunResult {
  /** Of all files together. */
  readonly totals: Totals;
  /** One for each file that was checked. */
  readonly files: readonly Coverage[];
  /** Why files could not be checked, or not to their end. */
  readonly failures: readonly string[];
}

/** Writes one format of report, as the problems come. It may not keep them all: there can be millions. */
export interface Reporter {
  beginFile(path: string, layout: Layout): void;
  /** Counts the current row's problems without building their messages. False if they must be reported in full. */
  tally?(stream: RowStream): boolean;
  problem(diagnosis: Diagnosis): void;
  endFile?(result: FileResult): void | Promise<void>;
  end?(result: RunResult): void;
}
