/**
 * Starts a second thread of the command line. It runs the same file as the first, and `main.ts` sends it to its task.
 * A task prints nothing and writes no file, and a command gives the same results without it.
 */
import type { MessagePort, Worker } from "node:worker_threads";
import { CsvError } from "../../core/errors";
import { isStream, tryStat } from "../input/find-files";
import type { CommonOptions } from "../options";

export type TaskName = "check" | "diff";

/** In a thread's environment, the name of its task. */
const TASK_VARIABLE = "CSV_DRAWER_THREAD";

/** A task makes little that lasts. V8 would give it four times this for new objects, and be no faster. */
const resourceLimits = { maxYoungGenerationSizeMb: 12 };

/** Whether a thread would help with this input. It reads the file and the rules again, which a pipe does not allow. */
export function isWorthAThread(path: string, { rules }: CommonOptions, smallest: number): boolean {
  if (isStream(path) || (rules !== undefined && isStream(rules))) return false;
  return (tryStat(path)?.size ?? 0) >= smallest;
}

/** Undefined where there is one core, or no thread can be had. End with `terminate`. */
export async function startThread(
  task: TaskName,
  job: object,
  transferList: MessagePort[] = [],
): Promise<Worker | undefined> {
  if ((await import("node:os")).availableParallelism() < 2) return undefined;
  const { Worker } = await import("node:worker_threads");
  const env = { ...process.env, [TASK_VARIABLE]: task };
  try {
    return new Worker(__filename, { workerData: job, transferList, execArgv: [], env, resourceLimits });
  } catch {
    // Node's permission model may forbid threads.
    return undefined;
  }
}

/** Undefined on the first thread. */
export function ownTask(): string | undefined {
  return process.env[TASK_VARIABLE];
}

/** For a task: what it was started with, and its port to the first thread. */
export async function ownJob(): Promise<{ readonly job: unknown; readonly port: MessagePort }> {
  const threads = await import("node:worker_threads");
  if (!threads.parentPort) throw new CsvError(`The environment must not set ${TASK_VARIABLE}.`);
  return { job: threads.workerData, port: threads.parentPort };
}
