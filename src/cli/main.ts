/** Runs the command line. Any failure ends as one line on standard error and status 2, never as a stack trace. */
import { setFastText } from "../core/text/text-page";
import { FAST_TEXT } from "../io/fast-text";
import { COULD_NOT_RUN, finishMessages, printFailure } from "./output/messages";
import { isClosedPipe } from "./output/output";
import { run } from "./program";
import { TASKS } from "./threads/tasks";
import { ownTask } from "./threads/thread";

setFastText(FAST_TEXT);
const task = Object.entries(TASKS).find(([name]) => name === ownTask())?.[1];
// A failure of a second thread reaches the command as an event.
if (task) void task();
else run(process.argv.slice(2)).then(finishMessages, fail);

function fail(error: unknown): void {
  if (isClosedPipe(error)) return;
  process.exitCode = COULD_NOT_RUN;
  printFailure(error);
}
