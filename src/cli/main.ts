/** Runs the command line. Any failure ends as one line on standard error and status 2, never as a stack trace. */
import { COULD_NOT_RUN, finishMessages, printFailure } from "./output/messages";
import { isClosedPipe } from "./output/output";
import { run } from "./program";

run(process.argv.slice(2)).then(finishMessages, (error: unknown) => {
  if (isClosedPipe(error)) return;
  process.exitCode = COULD_NOT_RUN;
  printFailure(error);
});
