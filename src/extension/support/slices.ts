/**
 * Runs long work in short slices, since all extensions share one thread. One slice runs per turn of the event loop,
 * however many jobs there are.
 */
import type { CancellationToken } from "vscode";
import { cancelled } from "../../core/table/refused";
import { onNextTurn } from "../../io/next-turn";

const SLICE_MS = 6;
const PIECE_LENGTH = 32 * 1024;

/** Ends a job, by throwing between two slices. An `AbortSignal` is one. */
export interface Abortable {
  throwIfAborted(): void;
}

const waiting: (() => void)[] = [];

function wakeNext(): void {
  waiting.shift()?.();
  if (waiting.length > 0) onNextTurn(wakeNext);
}

/** Lets everything else run. */
export async function nextTurn(...stops: Abortable[]): Promise<void> {
  await new Promise<void>((resume) => {
    if (waiting.push(resume) === 1) onNextTurn(wakeNext);
  });
  for (const stop of stops) stop.throwIfAborted();
}

/** Calls `step` until `isDone`. The first slice runs at once. */
export async function stepUntil(isDone: () => boolean, step: () => void, ...stops: Abortable[]): Promise<void> {
  for (const stop of stops) stop.throwIfAborted();
  let deadline = performance.now() + SLICE_MS;
  while (!isDone()) {
    if (performance.now() < deadline) {
      step();
    } else {
      await nextTurn(...stops);
      deadline = performance.now() + SLICE_MS;
    }
  }
}

/** Runs a generator to its end, pausing only where it yields, and gives what it returns. */
export async function runInSlices<Result>(job: Iterator<unknown, Result>, ...stops: Abortable[]): Promise<Result> {
  let last: IteratorResult<unknown, Result> | undefined;
  const step = (): void => {
    last = job.next();
  };
  await stepUntil(() => last?.done === true, step, ...stops);
  return last?.value as Result;
}

export function abortableOf(token: CancellationToken): Abortable {
  return {
    throwIfAborted() {
      if (token.isCancellationRequested) throw cancelled();
    },
  };
}

/** A text for an asynchronous reader, in short pieces with a turn for everything else between them. */
export async function* inTurns(
  text: Iterable<string> | AsyncIterable<string>,
  ...stops: Abortable[]
): AsyncGenerator<string> {
  for await (const piece of text) {
    for (let at = 0; at < piece.length; at += PIECE_LENGTH) {
      yield piece.slice(at, at + PIECE_LENGTH);
      await nextTurn(...stops);
    }
  }
}
