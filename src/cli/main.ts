import { errorCode } from "../io/file-errors";
import { finishMessages, printFailure } from "./output/messages";
import { run } from "./program";
import { COULD_NOT_RUN } from "./status";

/** A reader that has seen enough, as `head` does, is no failure. */
function isClosedPipe(error: unknown): boolean {
  return error instanceof Error && errorCode(error.cause ?? error) === "EPIPE";
}

run(process.argv.slice(2)).then(finishMessages, (error: unknown) => {
  if (isClosedPipe(error)) return;
  process.exitCode = COULD_NOT_RUN;
  printFailure(error);
});
