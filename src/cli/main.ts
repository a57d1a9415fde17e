/** Runs the command line. Any failure ends as one line on standard error and status 2, never as a stack trace. */
import { isFixingThread, runFixingThread } from "./fix/fixing-thread";
import { COULD_NOT_RUN, finishMessages, printFailure } from "./output/messages";
import { isClosedPipe } from "./output/output";
import { run } from "./program";

// A failure of that thread reaches the command as an event.
if (isFixingThread()) void runFixingThread();
else run(process.argv.slice(2)).then(finishMessages, fail);

function fail(error: unknown): void {
  if (isClosedPipe(error)) return;
  process.exitCode = COULD_NOT_RUN;
  printFailure(error);
}
