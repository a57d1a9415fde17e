/** Everything that a second thread can be started for. */
import { runCheckingThread } from "./checking-thread";
import { runFixingThread } from "./fixing-thread";

export const TASKS = {
  check: runCheckingThread,
  fix: runFixingThread,
  diff: async (): Promise<void> => (await import("../compare/second-thread")).runComparingThread(),
};
