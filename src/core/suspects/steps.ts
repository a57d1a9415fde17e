/** Lets a survey pause. Whatever loops over a column's values or rows is a generator, so that an editor never stalls. */

/** Work that may be paused at each `yield`, which comes about every millisecond. */
export type Steps<Result = void> = Generator<undefined, Result, void>;

const CHARACTERS_PER_STEP = 8 * 1024;
/** What it costs to visit a value at all, in characters. */
const COST_OF_VALUE = 24;

/** Visits each text, until `visit` gives false. */
export function* eachText(texts: readonly string[], visit: (text: string, nth: number) => unknown): Steps {
  for (let nth = 0, cost = 0; nth < texts.length; nth++) {
    const text = texts[nth] ?? "";
    if (text !== "" && visit(text, nth) === false) return;
    cost += COST_OF_VALUE + text.length;
    if (cost < CHARACTERS_PER_STEP) continue;
    cost = 0;
    yield;
  }
}
