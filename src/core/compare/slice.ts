/** How a comparison runs long work that reads no text. The editor pauses it, and nobody else needs to. */
import type { Work } from "../table/work";

export type Slice = <Result>(work: Work<Result>) => Promise<Result>;

export const runToEnd: Slice = (work) => {
  for (;;) {
    const step = work.next();
    if (step.done) return Promise.resolve(step.value);
  }
};
