/** Runs the command `diff`, which loads this file only when it is asked for. */
import { compareWithOld } from "../../core/compare/comparison";
import { readOldFile } from "../../core/compare/first-reading";
import { FILES_DIFFER } from "../output/messages";
import { writeOutput } from "../output/output";
import { Changes } from "./changes";
import { ComparedInput, type PairOptions } from "./compared-input";
import { ComparingThread } from "./comparing-thread";
import { WRITERS } from "./writers";

export interface DiffOptions extends PairOptions {
  readonly format: keyof typeof WRITERS;
  readonly maxRows?: number;
}

export async function runDiff(paths: readonly [old: string, path: string], options: DiffOptions): Promise<void> {
  const started = await ComparingThread.start(paths, options);
  try {
    await ComparedInput.useBoth(paths, options, async (old, input) => {
      // A second thread would have to unpack each workbook again.
      const thread = old.input.isWorkbook || input.input.isWorkbook ? undefined : started;
      if (!thread) started?.stop();
      const files = await ComparedInput.open(old, input, options, thread !== undefined);
      const oldReading = thread ? thread.takeOldFile(files, old) : Promise.resolve(await readOldFile(files));
      const comparison = await compareWithOld(files, oldReading);
      // Set before the output, so that it stands if a closed pipe ends the run.
      if (comparison.differs) process.exitCode = FILES_DIFFER;
      const changes = new Changes(comparison, thread);
      await writeOutput({ path: options.output }, (output) =>
        WRITERS[options.format](comparison, changes, output, options.maxRows),
      );
      await old.noteReading();
      await input.noteReading();
    });
  } finally {
    started?.stop();
  }
}
