/** Everything that a second thread can be started for. */
import { runComparingThread } from "../compare/second-thread";
import { runCheckingThread } from "./checking-thread";
import type { TaskName } from "./thread";

export const TASKS: Record<TaskName, () => Promise<void>> = {
  check: runCheckingThread,
  diff: runComparingThread,
};
